// The fast lane of JSON and JSV, as `#fast-nested`. Browsers get nested.browser.ts in its place.
export { withFastLane } from "./document.js";
export { parseInSteps, readLongPart, withSteps } from "./long-document.js";
export { printInSteps } from "./long-write.js";
export { fastReader } from "./read-nested.js";
export { untypedRowReader } from "./read-untyped-rows.js";
export { fastWriter } from "./write-nested.js";
