// Every feature in zod's API reference.
import { CONVERSIONS, REFINEMENTS, WRAPPERS } from "./effects.js";
import { SCALARS } from "./scalars.js";
import { STRINGS } from "./strings.js";
import { STRUCTURES } from "./structures.js";

export const FEATURES = { ...STRINGS, ...SCALARS, ...STRUCTURES, ...WRAPPERS, ...REFINEMENTS, ...CONVERSIONS };
