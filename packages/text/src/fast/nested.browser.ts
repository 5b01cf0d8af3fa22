// A page gains more from a smaller bundle than from quicker JSON, and its policy often forbids generated code anyway.
import type * as Nested from "./nested.js";

export const withFastLane: typeof Nested.withFastLane = (general) => general;
export const withSteps: typeof Nested.withSteps = (coder) => coder;
export const readLongPart: typeof Nested.readLongPart = () => undefined;
export const parseInSteps: typeof Nested.parseInSteps | undefined = undefined;
export const printInSteps: typeof Nested.printInSteps | undefined = undefined;
export const fastReader: typeof Nested.fastReader = () => undefined;
export const untypedRowReader: typeof Nested.untypedRowReader = () => undefined;
export const fastWriter: typeof Nested.fastWriter = () => undefined;
