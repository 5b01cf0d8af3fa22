import { type TextError, textError } from "./errors.js";

/** Bounds on what is read. Passing one is a `TextError` with a code of its own. */
export interface TextLimits {
  /** Levels of nesting, when writing too (`TooDeep`). Default 64. */
  depth?: number;
  /** Columns of a CSV row (`TooManyColumns`). Default 10,000. */
  columns?: number;
  /** Bytes of a CSV cell, or of one streamed JSON row (`CellTooLarge`). Default 16 MiB. */
  cellBytes?: number;
  /** Items of a top-level list (`TooManyRows`). No bound by default. */
  rows?: number;
  /**
   * Values held at once (`TooManyValues`), as punctuation shows them: a separator counts 1, and the start of an object,
   * list, row or element 4. An empty cell counts nothing. No bound by default.
   */
  values?: number;
  /**
   * Nulls and defaults that are filled in where the text has nothing (`TooManyFilledValues`). A list or an object counts
   * 4, and a row of a table counts all its fields that could be filled in. No bound by default.
   */
  filledValues?: number;
  /** Values that `$ref`s may stand for, were each written out (`TooManyReferences`). Default 1,000,000. */
  references?: number;
  /**
   * Bytes that the parts of a workbook may inflate to (`WorkbookTooLarge`). Default 100 times the file's size, but at
   * least 100 MiB and at most 4 GiB.
   */
  inflatedBytes?: number;
  /** Issues reported; reading stops once it has found this many. Default 100. */
  issues?: number;
}

/** An item of a top-level list that could not be read. */
export interface BadRow {
  /** Its position among all the rows, good and bad, from 0. */
  readonly index: number;
  /** The line on which it begins, where the input has lines. */
  readonly line: number | undefined;
  /** Why it was refused. */
  readonly error: TextError;
  /** In CSV, its cells as text. */
  readonly cells?: readonly string[];
}

/** Options that all formats share. */
export interface TextOptions {
  /** Respells field names when writing; aliases and dictionary keys stay. Reading takes any of these spellings. */
  textCase?: "camelCase" | "PascalCase" | "snake_case";
  /** How dates are written: ISO 8601 (default), `/Date(ms)/`, or Unix time. Only the Unix forms read bare numbers. */
  dates?: "iso" | "wcf" | "unix" | "unixMs";
  /** Writes null fields even where leaving them out would read back as null. */
  includeNullValues?: boolean;
  /** Writes the members of a numeric enum as numbers instead of names. */
  enumsAsNumbers?: boolean;
  /** Writes a bigint in JSON as bare digits instead of a string, as .NET's System.Text.Json needs it. */
  bigintsAsNumbers?: boolean;
  /** Writes a `z.iso.time()` as a duration since midnight, like `PT13H45M`, as ServiceStack needs a `TimeOnly`. */
  timesAsDurations?: boolean;
  /**
   * Says that a program will read the text by the same schema. A format then refuses a value that `z.preprocess` would
   * not be given as it is in JSON. In a request, that function is given undeclared fields too.
   */
  sentAs?: "request" | "response";
  /** Writes `__type` on every object whose type has a name. */
  includeTypeInfo?: boolean;
  /** Never writes `__type`, and reads a variant without one by its shape. */
  excludeTypeInfo?: boolean;
  /** Indents JSON and XML. */
  indent?: boolean;
  /** The encoding of bytes being read, as a WHATWG label. By default UTF-8 and UTF-16 are told apart. */
  encoding?: string;
  /** Receives each item of a top-level list that cannot be read, which is then left out instead of ending the read. */
  onBadRow?: (row: BadRow) => void;
  /** Receives what a refinement or transform throws for such an item, which is then left out too. */
  onRowException?: (error: unknown, index: number) => void;
  /**
   * Says that the rows of a stream are dropped soon after they are read, which makes reading quicker. A string that is
   * kept all the same may keep 64 KiB of the text in memory.
   */
  transientRows?: boolean;
  /** Bounds on what is read. */
  limits?: TextLimits;
  /** `false` keeps to the general lane, so that no code is generated. Nor is any under zod's `jitless` setting. */
  generateCode?: boolean;
}

/** Options of JSON. */
export interface JsonOptions extends TextOptions {
  /** Keeps shared and cyclic references, with Json.NET's `$id` and `$ref`. */
  references?: boolean;
}

export const NO_OPTIONS: TextOptions = {};

const DEFAULT_LIMITS: Required<TextLimits> = {
  depth: 64,
  columns: 10_000,
  cellBytes: 16 * 1024 * 1024,
  rows: Infinity,
  values: Infinity,
  filledValues: Infinity,
  references: 1_000_000,
  inflatedBytes: 4 * 1024 ** 3,
  issues: 100,
};

export function limitOf(options: TextOptions, name: keyof TextLimits): number {
  return options.limits?.[name] ?? DEFAULT_LIMITS[name];
}

export function assertNoReferences(format: string, options: JsonOptions): void {
  if (options.references) throw textError("Unsupported", `${format} cannot carry references; only JSON can`);
}

/** The levels left to a row, whose list is one. */
export function rowDepth(options: TextOptions): number {
  return limitOf(options, "depth") - 1;
}
