// A zip is read from its end, so a stream has to be kept until all of it has come.
import type * as NodeFs from "node:fs";
import { nodeProcess } from "../../core/node-process.js";
import { OutputBuffer } from "../../bytes/output-buffer.js";

/** A file that can be read at any position. */
export interface StoredFile {
  readonly size: number;
  /** Returns fewer bytes where the file ends. */
  read(start: number, length: number): Uint8Array;
}

export function storedBytes(bytes: Uint8Array): StoredFile {
  return { size: bytes.length, read: (start, length) => bytes.subarray(start, start + length) };
}

const MOST_IN_MEMORY = 16 * 1024 * 1024;

/** Keeps chunks in memory and, where there is a file system, moves them to a temporary file once they are many. */
export class Spool implements StoredFile {
  size = 0;
  #memory = new OutputBuffer();
  #file: TemporaryFile | undefined = undefined;

  append(chunk: Uint8Array): void {
    const outgrowsMemory = this.size <= MOST_IN_MEMORY && this.size + chunk.length > MOST_IN_MEMORY;
    if (outgrowsMemory && (this.#file = openTemporaryFile())) {
      this.#file.append(this.#memory.bytes.subarray(0, this.size));
      this.#memory = new OutputBuffer();
    }
    if (this.#file) this.#file.append(chunk);
    else this.#memory.append(chunk);
    this.size += chunk.length;
  }

  read(start: number, length: number): Uint8Array {
    const end = Math.min(start + length, this.size);
    return this.#file && start < end ? this.#file.read(start, end - start) : this.#memory.bytes.subarray(start, end);
  }

  close(): void {
    this.#file?.close();
    this.#file = undefined;
  }
}

interface TemporaryFile {
  append(chunk: Uint8Array): void;
  read(start: number, length: number): Uint8Array;
  close(): void;
}

/** Closes the file of a stream that was dropped halfway. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry<() => void>((close) => close());

/** Returns undefined where no file can be made. */
function openTemporaryFile(): TemporaryFile | undefined {
  const fs = nodeProcess?.getBuiltinModule?.("node:fs");
  const descriptor = fs && openNameless(fs);
  if (!fs || descriptor === undefined) return undefined;
  const file: TemporaryFile = {
    append: (chunk) => fs.appendFileSync(descriptor, chunk),
    read(start, length) {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, start));
    },
    close() {
      abandoned.unregister(this);
      fs.closeSync(descriptor);
    },
  };
  abandoned.register(file, fs.closeSync.bind(fs, descriptor), file);
  return file;
}

/** The file loses its name at once, so nothing is left behind however the process ends. */
function openNameless(fs: typeof NodeFs): number | undefined {
  try {
    const path = `${globalThis.process.getBuiltinModule("node:os").tmpdir()}/aerogram-${crypto.randomUUID()}`;
    const descriptor = fs.openSync(path, "ax+", 0o600);
    fs.unlinkSync(path);
    return descriptor;
  } catch {
    return undefined;
  }
}
