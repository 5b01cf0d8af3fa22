import { createReadStream, readSync } from "node:fs";
import { type FileHandle, mkdtemp, open, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { withFileInErrors } from "./errors.js";
import type { ProgressBar } from "./progress.js";

export const STANDARD_INPUT = "-";
const CHUNK_BYTES = 512 * 1024;

export function inputNameOf(path: string): string {
  return path === STANDARD_INPUT ? "standard input" : path;
}

export function openInput(path: string): AsyncIterable<Buffer> {
  return path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
}

/** Reads the input from its start. With a label, the progress bar follows it. */
export type ReadInput = (label?: string) => AsyncIterable<Buffer>;

/**
 * Runs `work` on a file or standard input, and names it in errors. A pipe that has to be read `twice` is first copied
 * to a temporary file.
 */
export function withInput<Result>(
  path: string,
  { twice, progress }: { twice: boolean; progress: ProgressBar },
  work: (read: ReadInput) => Promise<Result>,
): Promise<Result> {
  async function* withProgress(
    label: string | undefined,
    chunks: AsyncIterable<Buffer>,
    size?: number,
  ): AsyncIterable<Buffer> {
    if (!label) return yield* chunks;
    progress.begin(label);
    let bytes = 0;
    for await (const chunk of chunks) {
      progress.update((bytes += chunk.length), size);
      yield chunk;
    }
  }

  async function workOn(file: FileHandle): Promise<Result> {
    const { size } = await file.stat();
    return work((label) => withProgress(label, chunksOf(file), size));
  }

  return withFileInErrors(inputNameOf(path), async () => {
    if (path !== STANDARD_INPUT && (await stat(path)).isFile()) {
      const file = await open(path);
      return workOn(file).finally(() => file.close());
    }
    if (!twice) return work((label) => withProgress(label, openInput(path)));
    return withScratchFile(async (copy) => {
      for await (const chunk of withProgress("Reading", openInput(path))) await copy.appendFile(chunk);
      return workOn(copy);
    });
  }).finally(() => progress.clear());
}

async function* chunksOf(file: FileHandle): AsyncIterable<Buffer> {
  for (let position = 0; ; ) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    // A trip to another thread would cost more than the read.
    const length = readSync(file.fd, chunk, { position });
    if (!length) return;
    position += length;
    yield chunk.subarray(0, length);
    // Signals and timers get their turn.
    await setImmediate();
  }
}

async function withScratchFile<Result>(work: (file: FileHandle) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "aerogram-"));
  const remove = (): Promise<void> => rm(folder, { recursive: true, force: true });
  const file = await open(join(folder, "input"), "a+");
  // Where an open file can be removed, not even Ctrl-C leaves the copy behind.
  if (process.platform !== "win32") await remove();
  try {
    return await work(file);
  } finally {
    await file.close();
    await remove();
  }
}
