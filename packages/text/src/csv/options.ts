import type { SpreadsheetOptions } from "../table/options.js";

/** Options of CSV. */
export interface CsvOptions extends SpreadsheetOptions {
  /** CSV for programs: no formula guard when writing, and no detection when reading. */
  exact?: boolean;
  /** What stands between cells. Default `,`; detected when reading, unless `exact`. */
  separator?: string;
  /** What encloses a cell. Default `"`. */
  quote?: string;
  /**
   * How a file that is read keeps quotes in its cells: `doubled`, after a `backslash`, or as they are, since `none`
   * encloses a cell. Default `doubled`, unless a file for people is well-formed only in another way.
   */
  quoting?: "doubled" | "backslash" | "none";
  /** What ends a written row. Default CR LF. */
  lineEnd?: "\r\n" | "\n";
  /** Starts the written text with a byte-order mark, which makes Excel read it as UTF-8. */
  bom?: boolean;
}
