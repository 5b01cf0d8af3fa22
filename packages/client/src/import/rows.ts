// The rows of an import, and what can become of them.
import type { TextCells } from "./cells.js";
import type { RejectedFileRow, SPELLING_OPTIONS } from "./options.js";

export type SpellingOption = (typeof SPELLING_OPTIONS)[number];

/** How cells spell their values, as the parameters of a `Content-Type` say it. */
export type SpellingValues = Partial<Record<SpellingOption, string>>;

/** `unknown` is a row that may have run. Only an `unsent` one is sent again unasked. */
export type Fate = RejectedFileRow["fate"];

export interface RowFailure {
  readonly fate: Fate;
  readonly reason: string;
}

/**
 * A class, since V8 watches how long the objects of each literal live. If its first look found a whole batch alive, it
 * would keep every later row until a full collection, and the import would take a third longer.
 */
export class FileRow {
  constructor(
    /** Its line, unless a damaged workbook repeats that. It is 0 for a row that could not be read. */
    readonly id: number,
    readonly line: number,
    readonly cells: TextCells,
    /** Why it is not to be sent. */
    readonly failure: RowFailure | undefined,
    /** For a row of a rejects file, how the file that it came from was read. */
    readonly noted: SpellingValues | undefined,
  ) {}
}

export interface FileBatch {
  readonly headings: readonly string[];
  readonly separator: string;
  readonly isTyped: boolean;
  readonly rows: readonly FileRow[];
}
