import { writeFileSync } from "node:fs";
import { type FileHandle, open, rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { CommandError, EXIT, withFileInErrors } from "../common/errors.js";
import { inputNameOf, withInput } from "../common/input.js";
import { ProgressBar } from "../common/progress.js";
import type { FormatFlags, InputDocument, OutputChunks } from "./file-format.js";
import { FORMAT_NAMES, findFileFormat, findInputFormat } from "./formats/index.js";
import { readsTwice, runPasses } from "./passes.js";
import { writeDocument } from "./write.js";

export interface ConvertFlags extends FormatFlags {
  from?: string;
  to?: string;
}

export async function convert(path: string, flags: ConvertFlags): Promise<void> {
  const output = flags.output === "-" ? undefined : flags.output;
  const from =
    (await findInputFormat(flags.from, path)) ??
    usageError(`cannot tell the format of ${inputNameOf(path)}; give it with --from`);
  const to =
    (await findFileFormat(flags.to, output)) ??
    usageError(`give the format to write with --to: ${FORMAT_NAMES.join(", ")}`);
  if (to.format.binary && output === undefined && process.stdout.isTTY)
    usageError(`${to.format.name} is not text; name a file with --output`);
  // Rows and a bar cannot share a terminal.
  const progress = new ProgressBar(output !== undefined || !process.stdout.isTTY);
  const mayRewrite = output !== undefined && !(await isDevice(output));

  async function write(document: InputDocument): Promise<void> {
    // Between workbooks, --sheet chooses what is read. From other formats it names what is written.
    const chunks = writeDocument(document, to, from === to ? { ...flags, sheet: undefined } : flags, progress);
    await (output === undefined ? print(chunks) : save(chunks, output));
    progress.note(document.note?.());
  }

  await withInput(path, { twice: readsTwice(from, to), progress }, (read) =>
    runPasses({ read, from, to, flags, write, mayRewrite }),
  );
}

function usageError(message: string): never {
  throw new CommandError(message, EXIT.usage);
}

async function print(chunks: OutputChunks): Promise<void> {
  try {
    await pipeline(chunks, process.stdout, { end: false });
  } catch (error) {
    // The reader has seen enough, as `head` does.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}

/** A device or a pipe must be written to, never replaced. */
async function isDevice(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() === false;
}

/** The file appears whole or not at all, and may be the one being read. */
async function save(chunks: OutputChunks, path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const draft = (await isDevice(path)) ? path : `${path}.${process.pid}.part`;
  const file = await withFileInErrors(path, () => open(draft, "w", existing?.mode));
  try {
    await writeAll(chunks, file).finally(() => file.close());
    if (draft !== path) await rename(draft, path);
  } finally {
    if (draft !== path) await rm(draft, { force: true });
  }
}

/** A trip to another thread would cost more than each write. */
async function writeAll(chunks: OutputChunks, file: FileHandle): Promise<void> {
  for await (const chunk of chunks) writeFileSync(file.fd, chunk);
}
