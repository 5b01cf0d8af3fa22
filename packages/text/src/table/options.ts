import type { TextOptions } from "../core/options.js";

/** Options of all tables, whether CSV or a workbook. */
export interface SpreadsheetOptions extends TextOptions {
  /** Headings by field, or `false` for no header row. */
  headers?: false | Readonly<Record<string, string>>;
  /** The fields to write, in order. When reading, what the columns hold, in place of a header; `""` skips one. */
  columns?: readonly string[];
  /** Lines to skip before reading. */
  skipLines?: number;
  /** Marks that stand for no value, such as `-` or `n/a`. Columns of required text keep them. */
  missing?: readonly string[];
  /** The decimal mark, where the file does not show it. */
  decimal?: "." | ",";
  /** The order of day and month in dates such as `05/06/2024`, where the file does not show it. */
  dateOrder?: "dmy" | "mdy";
  /** Writes null as an empty cell even for a field that may be absent too, as which it then reads back. */
  nullAsEmpty?: boolean;
}
