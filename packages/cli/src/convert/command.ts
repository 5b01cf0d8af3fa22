import { once } from "node:events";
import { createWriteStream } from "node:fs";
import { rename, rm, stat } from "node:fs/promises";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { type Command, Option } from "commander";
import { withFileInErrors, EXIT, CommandError } from "../common/errors.js";
import { type CsvFlags, csvOptionsOf, withCsvFlags } from "../common/flags.js";
import { inputNameOf, withInput } from "../common/input.js";
import { ProgressBar } from "../common/progress.js";
import { FORMATS, type FormatName, needsColumns, readDocument } from "./read.js";
import { writeDocument } from "./write.js";

interface ConvertFlags extends CsvFlags {
  from?: FormatName;
  to?: FormatName;
  output?: string;
  text?: boolean;
  exact?: boolean;
  bom?: boolean;
}

const OTHER_EXTENSIONS: Readonly<Record<string, FormatName>> = { tsv: "csv", ndjson: "jsonl" };

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .summary("convert between CSV, JSON, JSON Lines, JSV and XML")
    .description("Convert rows from one format to another, in bounded memory.")
    .argument("<in>", "a file, or - for standard input")
    .addOption(new Option("-f, --from <format>", "by default, the file's extension").choices(FORMATS))
    .addOption(new Option("-t, --to <format>", "by default, the extension of --output").choices(FORMATS))
    .option("-o, --output <file>", "in place of standard output; written only if all goes well")
    .option("--text", "keep the cells of CSV as text, instead of inferring their types")
    .option("--exact", "CSV for programs: no detection when reading, no formula guard when writing")
    .option("--bom", "start written CSV with a byte-order mark, for Excel")
    .addHelpText("after", "\nExample:\n  aerogram convert airports.csv --to jsonl");
  withCsvFlags(command).action(convert);
}

async function convert(path: string, flags: ConvertFlags): Promise<void> {
  const { text = false, exact, bom } = flags;
  const output = flags.output === "-" ? undefined : flags.output;
  const from =
    flags.from ?? formatOf(path) ?? usageError(`cannot tell the format of ${inputNameOf(path)}; give it with --from`);
  const to =
    flags.to ?? formatOf(output ?? "") ?? usageError(`give the format to write with --to: ${FORMATS.join(", ")}`);
  // Rows and a bar cannot share a terminal.
  const progress = new ProgressBar(output !== undefined || !process.stdout.isTTY);

  await withInput(path, { twice: from === "csv" || needsColumns(to), progress }, async (read) => {
    const options = from === "csv" ? { ...csvOptionsOf(flags), exact } : { encoding: flags.encoding };
    const document = await readDocument(read, { from, to, text, options });
    const separator = /\.tsv$/i.test(output ?? "") ? "\t" : undefined;
    const chunks = writeDocument(document, to, { exact, bom, separator }, progress);
    await (output === undefined ? print(chunks) : save(chunks, output));
  });
}

function formatOf(path: string): FormatName | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return FORMATS.find((name) => name === extension || name === OTHER_EXTENSIONS[extension]);
}

function usageError(message: string): never {
  throw new CommandError(message, EXIT.usage);
}

type Chunks = AsyncIterable<Uint8Array | string>;

async function print(chunks: Chunks): Promise<void> {
  try {
    await pipeline(chunks, process.stdout, { end: false });
  } catch (error) {
    // The reader has seen enough, as `head` does.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}

/** The file appears whole or not at all, and may be the one being read. */
async function save(chunks: Chunks, path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe must be written to, never replaced.
  const draft = existing && !existing.isFile() ? path : `${path}.${process.pid}.part`;
  const file = createWriteStream(draft, { mode: existing?.mode });
  await withFileInErrors(path, () => once(file, "open"));
  try {
    await pipeline(chunks, file);
    if (draft !== path) await rename(draft, path);
  } finally {
    if (draft !== path) await rm(draft, { force: true });
  }
}
