export type { MetadataOptions } from "./site/options.js";
export { metadata } from "./plugin.js";
