import type { ServiceError } from "@aerogram/contract";
import type { Format, RowSource, Schema, TextOptions, TextSource } from "@aerogram/text";
import type { Context } from "./context.js";
import type { FormatOptions } from "./format-options.js";

/** One way of speaking a format, such as CSV for programs. */
export interface Dialect {
  /** The `Content-Type` of responses. */
  readonly contentType: string;
  readonly options?: FormatOptions;
}

/** A format that a host reads and writes. Any `Format` is one; the other fields are optional. */
export interface ContentType extends Format {
  /** Other media types that mean this format. */
  readonly aliases?: readonly string[];
  /** Whether only the `rows` field of an object is carried, as in CSV. The others travel beside the body. */
  readonly rowsOnly?: boolean;
  /** @internal Whether an error's code is its reason phrase too, for clients that may fail to read the body. */
  readonly errorCodeAsReason?: boolean;
  /** Picks a dialect by the caller's `Content-Type` or `Accept`. Codecs are cached by the object it returns. */
  dialect?(header: string, ctx: Context): Dialect;
  /** Reads a list row by row. Without it, a streamed request is read whole. */
  readRows?(row: Schema, source: TextSource, options?: TextOptions): AsyncIterable<unknown>;
  /** Writes a list row by row. Without it, a streamed response is gathered first. */
  writeRows?(row: Schema, rows: RowSource<unknown>, options?: TextOptions): ReadableStream<Uint8Array>;
}

/** What a view shows. */
export interface ViewModel {
  /** The response's schema, or `ErrorResponse`. */
  readonly schema: Schema;
  /** Only what `schema` declares may be shown: `toPlain(schema, value)` returns that. */
  readonly value: unknown;
  /** Present if the call failed. */
  readonly error: ServiceError | undefined;
}

/** A format that is only written, and is rendered with the request at hand, such as HTML. */
export interface View {
  readonly name: string;
  readonly mediaType: string;
  readonly aliases?: readonly string[];
  render(model: ViewModel, ctx: Context): string | Uint8Array | PromiseLike<string | Uint8Array>;
}

/** Whatever can be registered as a format. */
export type ContentTypeOrView = ContentType | View;

/** The formats of a host. */
export interface ContentTypes {
  /** Adds a format, or replaces the one of the same name. Every message then accepts and returns it. */
  register(type: ContentType | View): void;
  /** Adds a format with options of its own, such as `{ sheet: "Orders" }`. They beat the host's options and limits. */
  register<Options extends TextOptions>(type: Format<Options>, options: NoInfer<Options>): void;
  /** A format by its name or media type. Views are only listed. */
  get(nameOrMediaType: string): ContentType | undefined;
  /** Removes a format, and says whether it was there. JSON, which all else falls back to, can only be replaced. */
  remove(name: string): boolean;
  /** Removes the custom formats, and restores any built-in ones that they replaced. */
  clear(): void;
  /** All formats and views, JSON first. */
  list(): readonly (ContentType | View)[];
}
