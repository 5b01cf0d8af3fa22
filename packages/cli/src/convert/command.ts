import { type Command, Option } from "commander";
import { withSpreadsheetFlags } from "../common/csv-flags.js";
import type { ConvertFlags } from "./convert.js";
import { FORMAT_NAMES } from "./formats/index.js";

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .summary("convert between CSV, xlsx, JSON, JSON Lines, JSV and XML")
    .description("Convert rows from one format to another, in bounded memory.")
    .argument("<in>", "a file, or - for standard input")
    .addOption(new Option("-f, --from <format>", "by default, the file's extension").choices(FORMAT_NAMES))
    .addOption(new Option("-t, --to <format>", "by default, the extension of --output").choices(FORMAT_NAMES))
    .option("-o, --output <file>", "in place of standard output; written only if all goes well")
    .option("--text", "keep the cells of CSV or a workbook as text, instead of inferring their types")
    .option("--exact", "CSV for programs: no detection when reading, no formula guard when writing")
    .option("--bom", "start written CSV with a byte-order mark, for Excel")
    .addHelpText("after", "\nExample:\n  aerogram convert airports.csv --to jsonl");
  withSpreadsheetFlags(command).action(async (path: string, flags: ConvertFlags) =>
    (await import("./convert.js")).convert(path, flags),
  );
}
