import type { CsvOptions, TextSource } from "@aerogram/text";

/** The options that say how cells spell their values, which the service is told. */
export const SPELLING_OPTIONS = [
  "decimal",
  "percent",
  "dateOrder",
  "twoDigitYearsFrom",
  "serialDates",
  "timeZone",
] as const;

/** A CSV file or a workbook. It is read more than once, so a stream is kept in memory, unless a function opens it anew. */
export type ImportSource = Blob | TextSource | (() => TextSource);

/** How to read a file, where it does not show that. They mean what they do for `readCsv` and `readXlsx`. */
export interface ImportReadOptions
  extends Pick<
    CsvOptions,
    | "separator"
    | "encoding"
    | "quoting"
    | "missing"
    | "skipLines"
    | "skipFooter"
    | "comment"
    | "totals"
    | "columns"
    | "limits"
    | "decimal"
    | "percent"
    | "dateOrder"
    | "twoDigitYearsFrom"
    | "serialDates"
    | "timeZone"
  > {
  /** A workbook's sheet, by name or by position from 1. Default the first. */
  sheet?: string | number;
}

/** The options of `importFile`. */
export interface ImportOptions extends ImportReadOptions {
  /** Rows in one request. Default 1,000. */
  batchSize?: number;
  /** How long an outage is waited out. Default 30,000. */
  waitMs?: number;
  /** Also sends the rows that may have run already, as a rejects file or the journal has them. */
  resendUnknown?: boolean;
  /** Stops the import. The request that is under way gets three seconds to finish. */
  signal?: AbortSignal | undefined;
  /** Lets a later call go on from where this one stops. */
  journal?: ImportJournal | undefined;
  /** Runs before the first batch, and after each. */
  onProgress?: ((progress: ImportProgress) => void) | undefined;
  /** Hears that the import goes on with an earlier one, or has begun to wait. */
  onNotice?: (notice: ImportNotice) => void;
  /** Takes the rejected rows as they come, with their part of the rejects file. The report then keeps none of them. */
  onRejected?: (rows: readonly RejectedFileRow[], csv: string) => unknown;
  /** Changes the words of each error, in the report and in the rejects file. */
  reword?: (message: string) => string;
}

/** Where an import keeps its place. It is valid only for the same bytes, read as the same rows, and the same message. */
export interface ImportJournal {
  /** What earlier calls have appended, in order. */
  readonly entries: readonly string[];
  /**
   * Keeps one line of text. A request leaves only once its entry is kept, and that one `isBeforeRequest`. The others
   * need to be safe from a power cut only by the time of the next request.
   */
  append(entry: string, isBeforeRequest: boolean): unknown;
  /** Stands for who is calling. A ledger is asked for a lost answer only if this is as it was. */
  readonly caller?: string;
}

/** How far an import has come, in rows. */
export interface ImportProgress {
  /** Those that were rejected count too. */
  readonly completed: number;
  readonly total: number;
}

/** What an import has to say before its end. */
export type ImportNotice =
  { readonly kind: "resuming"; readonly accepted: number } | { readonly kind: "waiting"; readonly reason: string };

/** A row that is not known to have been accepted. */
export interface RejectedFileRow {
  readonly line: number;
  /** As text, in the order of the report's `headings`. */
  readonly cells: readonly string[];
  readonly error: Error;
  /** `rejected` by the reader or the service, `unsent` since the import stopped, or `unknown` since it may have run. */
  readonly fate: "rejected" | "unsent" | "unknown";
}

/** What became of a file's rows. With a journal, it includes those of earlier calls. */
export interface ImportReport {
  /** How many rows the service has confirmed. */
  readonly accepted: number;
  /** All the other rows, in order. */
  readonly rejected: readonly RejectedFileRow[];
  readonly headings: readonly string[];
  /** Where and why an outage, a refusal or the signal stopped the import, if one did. */
  readonly stopped: { readonly line: number; readonly reason: string } | undefined;
  /** Whether another call with the same journal would have nothing to send. */
  readonly isFinished: boolean;
  /** Of a workbook, the sheet that was read and the names of all. */
  readonly sheet: string | undefined;
  readonly sheets: readonly string[] | undefined;
  /** The rejected rows as CSV, with their lines and errors. It can be fixed and imported as it is. */
  rejectsFile(): Blob;
}

/** `dateOrder` becomes `date-order`, as the parameters of a `Content-Type` spell it. */
export function parameterNameOf(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
