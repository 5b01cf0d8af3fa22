import type { CsvOptions } from "@aerogram/text";
import { type Command, InvalidArgumentError, Option } from "commander";
import { integerParser } from "./flags.js";

/** The options that say how cells spell their values, and not what the rows are. */
export const SPELLING_FLAGS = [
  "decimal",
  "percent",
  "dateOrder",
  "twoDigitYearsFrom",
  "serialDates",
  "timeZone",
] as const;

/** The CSV options that cannot always be detected from a file. Each has a flag of its name. */
export const FLAG_OPTIONS = [
  "separator",
  "encoding",
  "quoting",
  "missing",
  "skipLines",
  "skipFooter",
  "comment",
  "totals",
  "columns",
  ...SPELLING_FLAGS,
] as const;

export type CsvFlags = Pick<CsvOptions, (typeof FLAG_OPTIONS)[number]>;

/** `dateOrder` becomes `date-order`, as a flag spells it. */
export function hyphenated(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

function parseSerialYear(text: string): number {
  if (text === "1900" || text === "1904") return Number(text);
  throw new InvalidArgumentError("Expected 1900 or 1904.");
}

function repeatable(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function withSpreadsheetFlags(command: Command): Command {
  return command
    .option("--sheet <name>", "a workbook's sheet, by name or position (default: the first)")
    .optionsGroup("Reading CSV (only needed where a file does not show it):")
    .option("--separator <text>", "what stands between cells, or `tab`", (text) =>
      /^(tab|\\t)$/.test(text) ? "\t" : text,
    )
    .option("--encoding <label>", "such as windows-1250, cp850 or shift_jis")
    .addOption(new Option("--quoting <rule>", "how a quote stands in a cell").choices(["doubled", "backslash", "none"]))
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .addOption(new Option("--percent <reading>", "12% as 0.12, or as 12").choices(["fraction", "number"]))
    .addOption(new Option("--date-order <order>", "of dates such as 05/06/2024").choices(["dmy", "mdy", "ymd"]))
    .option(
      "--two-digit-years-from <year>",
      "the first year that two digits stand for, such as 1950",
      integerParser(1000),
    )
    .option("--serial-dates <year>", "where a spreadsheet's count of days begins: 1900 or 1904", parseSerialYear)
    .option("--time-zone <zone>", "of times that have none, such as Europe/Berlin (default: UTC)")
    .option("--missing <mark>", "a mark that stands for no value, such as n/a (repeatable)", repeatable)
    .option("--skip-lines <count>", "lines to pass over first", integerParser(0))
    .option("--skip-footer <count>", "rows to pass over at the end", integerParser(0))
    .option("--comment <mark>", "what a line of comment begins with, such as #")
    .option("--totals <label>", "what a row to pass over begins with, such as Total (repeatable)", repeatable)
    .option("--columns <names>", "names with commas between, in place of a header row", (text) => text.split(","));
}

export function csvOptionsOf(flags: CsvFlags): CsvOptions {
  return Object.fromEntries(FLAG_OPTIONS.map((option) => [option, flags[option]]));
}
