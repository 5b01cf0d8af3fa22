import type { Format, Schema } from "@aerogram/text";
import type { SpreadsheetFlags } from "../common/spreadsheet.js";
import type { SourceColumn } from "./columns.js";

/** The flags of `convert` that bear on how a format is read or written. */
export interface FormatFlags extends SpreadsheetFlags {
  output?: string;
  text?: boolean;
  exact?: boolean;
  bom?: boolean;
}

/** A list of rows, or one value that is no list. */
export interface FileContent {
  readonly isList: boolean;
  readonly rows: AsyncIterable<unknown> | Iterable<unknown>;
  /** What to tell the user, once the rows have been read. */
  readonly note?: () => string | undefined;
}

export interface GuessedContent extends FileContent {
  readonly row: Schema;
}

export interface InputDocument extends FileContent {
  /** The fields of the rows, where they are known and every row is an object. */
  readonly columns: readonly SourceColumn[] | undefined;
}

export interface OutputDocument extends InputDocument {
  /** The schema to write each row by. */
  readonly row: Schema;
  readonly rows: AsyncIterableIterator<unknown>;
}

export type OutputChunks = AsyncIterable<Uint8Array | string>;

/** How `convert` reads and writes one format, with no schema from the user. */
export interface FileFormat {
  /** The library's format, which declares the name and any other file extensions. */
  readonly format: Format;
  /** Extensions of files that are read as this format, but never written. */
  readonly inputExtensions?: readonly string[];
  /** Whether the fields of all rows must be known before the first is written. */
  readonly needsColumns?: boolean;
  /** Whether text that looks like a number must be marked as text, for a reader that has no schema. */
  readonly marksText?: boolean;
  /** Whether it spells a field's key in its own way, as XML gives it a capital, and keeps only an alias as it is. */
  readonly respellsKeys?: boolean;
  /** Infers the rows' schema in a pass of its own. Without it, `read` gets a schema that takes any value. */
  inferRow?(source: AsyncIterable<Buffer>, flags: FormatFlags): Promise<Schema>;
  /** Reads by the schema of the first rows. If the rows come to their end, `inferRow` would have given the same. */
  guess?(open: () => AsyncIterable<Buffer>, flags: FormatFlags): Promise<GuessedContent | undefined>;
  read(row: Schema, source: AsyncIterable<Buffer>, flags: FormatFlags): FileContent | Promise<FileContent>;
  write(document: OutputDocument, flags: FormatFlags): OutputChunks;
}

/** A conversion keeps null fields, which the library leaves out by default. */
export const KEEP_NULLS = { includeNullValues: true };
