import { textError } from "../core/errors.js";
import type { SpreadsheetOptions } from "./options.js";
import { assertTimeZone } from "./time-zone.js";

/** Options come from flags and forms too, and a wrong one would be taken for another. */
export function assertReadingOptions(options: SpreadsheetOptions): void {
  const { timeZone, decimal, dateOrder } = options;
  const { twoDigitYearsFrom = 1950, serialDates = 1900, percent = "number", skipFooter = 0 } = options;
  const demand = (holds: boolean, option: keyof SpreadsheetOptions, value: string): void => {
    if (!holds) throw textError("Unsupported", `the option ${option} has to be ${value}`);
  };
  if (timeZone !== undefined) assertTimeZone(timeZone);
  const isYear = Number.isInteger(twoDigitYearsFrom) && twoDigitYearsFrom >= 1000 && twoDigitYearsFrom < 9000;
  demand(isYear, "twoDigitYearsFrom", "a year such as 1950");
  demand(!decimal || [".", ","].includes(decimal), "decimal", '"." or ","');
  demand(!dateOrder || ["dmy", "mdy", "ymd"].includes(dateOrder), "dateOrder", '"dmy", "mdy" or "ymd"');
  demand([1900, 1904].includes(serialDates), "serialDates", "1900 or 1904");
  demand(["fraction", "number"].includes(percent), "percent", '"fraction" or "number"');
  demand(Number.isInteger(skipFooter) && skipFooter >= 0, "skipFooter", "a count of rows");
}
