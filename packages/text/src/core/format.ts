import type { $ZodType, input, output } from "zod/v4/core";
import type { TextOptions } from "./options.js";

/** Any zod 4 schema, from `zod` or `zod/mini`. */
export type Schema = $ZodType;

/** What reading returns: the schema's output, with defaults and transforms applied. */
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

/**
 * A format. Custom formats have the same shape as the built-in ones. Hosts, clients and the command read the optional
 * properties, which spreading a built-in format leaves out.
 */
export interface Format<Options extends TextOptions = TextOptions> {
  /** The short name, as used in a file suffix: `csv`. */
  readonly name: string;
  /** The media type without parameters: `text/csv`. */
  readonly mediaType: string;
  /** Makes a codec, or throws if the format cannot carry the schema. */
  codec<S extends Schema>(schema: S, options?: Options): Codec<S>;
  /** Other media types that mean this format. */
  readonly aliases?: readonly string[];
  /** File extensions other than its name. */
  readonly extensions?: readonly string[];
  /** Whether an object with a `rows` field is written as those rows alone, as in CSV. */
  readonly rowsOnly?: boolean;
  /** Whether it is bytes and not text, so that it has no charset. Hosts send errors as JSON instead. */
  readonly binary?: boolean;
  /** Whether hosts send it as an attachment, with a file name. */
  readonly download?: boolean;
  /** How programs speak the format to each other, where that is not how it is written for people. */
  readonly exact?: { readonly contentType: string; readonly options: Options };
  /** Reads a list row by row. Without it, a stream is read whole. */
  readRows?(row: Schema, source: TextSource, options?: Options): AsyncIterable<unknown>;
  /** Writes a list row by row. Without it, a stream is gathered first. */
  writeRows?(row: Schema, rows: RowSource<unknown>, options?: Options): ReadableStream<Uint8Array>;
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
  /** Like `next`, but without a promise. Returns undefined unless a row has been parsed already. */
  nextParsed?(): IteratorYieldResult<Row> | undefined;
}
