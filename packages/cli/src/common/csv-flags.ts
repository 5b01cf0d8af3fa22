import type { CsvOptions } from "@aerogram/text";
import { type Command, Option } from "commander";
import { integerParser } from "./flags.js";

/** The CSV options that cannot always be detected from a file. */
export type CsvFlags = Pick<
  CsvOptions,
  "separator" | "encoding" | "decimal" | "dateOrder" | "missing" | "skipLines" | "columns"
>;

function repeatable(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function withCsvFlags(command: Command): Command {
  return command
    .optionsGroup("Reading CSV (only needed where a file does not show it):")
    .option("--separator <text>", "what stands between cells, or `tab`", (text) =>
      /^(tab|\\t)$/.test(text) ? "\t" : text,
    )
    .option("--encoding <label>", "such as windows-1250 or shift_jis")
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .addOption(new Option("--date-order <order>", "of dates such as 05/06/2024").choices(["dmy", "mdy"]))
    .option("--missing <mark>", "a mark that stands for no value, such as n/a (repeatable)", repeatable)
    .option("--skip-lines <count>", "lines to pass over first", integerParser(0))
    .option("--columns <names>", "names with commas between, in place of a header row", (text) => text.split(","));
}

export function csvOptionsOf({
  separator,
  encoding,
  decimal,
  dateOrder,
  missing,
  skipLines,
  columns,
}: CsvFlags): CsvOptions {
  return { separator, encoding, decimal, dateOrder, missing, skipLines, columns };
}
