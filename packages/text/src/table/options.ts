import type { TextOptions } from "../core/options.js";

/** Options of all tables, whether CSV or a workbook. */
export interface SpreadsheetOptions extends TextOptions {
  /** Headings by field, or `false` for no header row. */
  headers?: false | Readonly<Record<string, string>>;
  /** The fields to write, in order. When reading, what the columns hold, in place of a header; `""` skips one. */
  columns?: readonly string[];
  /** Lines to skip before reading. */
  skipLines?: number;
  /** Rows to skip at the end. Blank ones do not count. */
  skipFooter?: number;
  /** What a line of comment begins with, such as `#`. */
  comment?: string;
  /** The labels of rows to skip, such as `["Total", "Subtotal"]`. A row's first filled cell has to begin with one, as a word. */
  totals?: readonly string[];
  /** Marks that stand for no value, such as `-` or `n/a`. Columns of required text keep them. */
  missing?: readonly string[];
  /** The decimal mark, where the file does not show it. */
  decimal?: "." | ",";
  /** The order of day and month in dates such as `05/06/2024`, where the file does not show it. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** Reads two-digit years as the hundred years from this one on: with 1950, `49` is 2049 and `50` is 1950. */
  twoDigitYearsFrom?: number;
  /** Reads a number in a column of dates as a spreadsheet's count of days, which begins in this year. */
  serialDates?: 1900 | 1904;
  /** The zone of times that have none, such as `Europe/Berlin` or `+02:00`. Default UTC. A day without a time stays in UTC. */
  timeZone?: string;
  /** Reads `12%` as the `fraction` 0.12, or as the `number` 12. */
  percent?: "fraction" | "number";
  /** Writes null as an empty cell even for a field that may be absent too, as which it then reads back. */
  nullAsEmpty?: boolean;
}
