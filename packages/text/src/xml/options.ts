import type { TextOptions } from "../core/options.js";

/** Options of XML. Unlike in other formats, `textCase` is `PascalCase` and `includeNullValues` is on by default. */
export interface XmlOptions extends TextOptions {
  /** The name of the root element when writing. By default that of the schema's type. Reading takes any. */
  root?: string;
  /** The namespace of the root, and of every type whose name gives none, when writing. Reading takes any. */
  namespace?: string;
}
