import type { SpreadsheetOptions } from "../table/options.js";

/** Options of workbooks. */
export interface XlsxOptions extends Omit<SpreadsheetOptions, "encoding"> {
  /**
   * The sheet to read: its name, or its position among the visible tabs, from 1. Default the first visible one.
   * When writing, the sheet's name. Default `Sheet1`.
   */
  sheet?: string | number;
}
