export { metadata } from "./plugin.js";
export type { MetadataOptions } from "./site/options.js";
