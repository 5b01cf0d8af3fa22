import type { CsvOptions, JsonOptions } from "@aerogram/text";
import type { XmlOptions } from "@aerogram/text/xml";

/** The options of all the built-in formats. Each format takes those that it knows. */
export type FormatOptions = CsvOptions & JsonOptions & XmlOptions;
