import type { $ZodType, input, output } from "zod/v4/core";
import type { TextOptions } from "./options.js";

/** Any zod 4 schema, from `zod` or `zod/mini`. */
export type Schema = $ZodType;

/** What reading gives: the schema's output, with defaults and transforms applied. */
export type Output<S extends Schema> = output<S>;

/** What writing takes. Defaults may be left out, and a one-way transform is written as its input. */
export type Writable<S extends Schema> = input<S> | output<S>;

/** Converts the values of one schema to one format and back. */
export interface Codec<S extends Schema = Schema> {
  /** Writes the fields that the schema declares, as UTF-8. */
  encode(value: Writable<S>): Uint8Array;
  /** Reads and validates. Throws a `TextError` that names the place and the cause. */
  decode(input: string | Uint8Array): Output<S>;
}

/** A text format. Custom formats have the same shape as the built-in ones. */
export interface Format<Options extends TextOptions = TextOptions> {
  /** The short name, as used in a file suffix: `csv`. */
  readonly name: string;
  /** The media type without parameters: `text/csv`. */
  readonly mediaType: string;
  /** Makes a codec, or throws if the format cannot carry the schema. */
  codec<S extends Schema>(schema: S, options?: Options): Codec<S>;
}

/** Text that arrives in chunks: a web stream, a Node stream, or any iterable of bytes or strings. */
export type TextSource =
  ReadableStream<Uint8Array | string> | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string> | Uint8Array;

/** Rows to write, taken only as fast as the text is read. */
export type RowSource<Row> = Iterable<Row> | AsyncIterable<Row>;

/** Validated rows, read as they are asked for. Leaving the loop early closes the source. */
export interface RowStream<Row> extends AsyncIterableIterator<Row> {
  /** The line on which the row returned last begins. */
  readonly line: number;
}
