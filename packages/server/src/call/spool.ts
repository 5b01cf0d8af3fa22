// Keeps the files of one request while they arrive: in memory if they are small, and else in temporary files.

/** What a request's files may take of memory together. Past it they go to disk. */
const MEMORY_BYTES = 8 * 1024 * 1024;
/** From then on, this much is gathered for each write. */
const WRITE_BYTES = 1024 * 1024;

/** Accounts for the bytes that a spool takes. Each method throws if there is no room. */
export interface SpoolBudget {
  memory(more: number, total: number): void;
  disk(more: number): void;
}

/** The bytes of one file: those on disk, and then those that are not. */
export class SpooledFile {
  size = 0;
  path: string | undefined;
  pending: Uint8Array[] = [];
}

export class UploadSpool {
  readonly #budget: SpoolBudget;
  readonly #unwritten = new Set<SpooledFile>();
  #pendingBytes = 0;
  #countedBytes = 0;
  #files = 0;
  /** Resolves to nothing on a platform that has no disk to write to. */
  #disk: Promise<Disk | undefined> | undefined;

  constructor(budget: SpoolBudget) {
    this.#budget = budget;
  }

  append(file: SpooledFile, chunk: Uint8Array): void {
    file.pending.push(chunk);
    file.size += chunk.length;
    this.#pendingBytes += chunk.length;
    this.#unwritten.add(file);
  }

  /** Moves what has been appended to disk, if it is too much for memory. */
  async settle(): Promise<void> {
    if (this.#pendingBytes <= WRITE_BYTES) return;
    if (!this.#disk && this.#pendingBytes <= MEMORY_BYTES && this.#tryMemory()) return;
    const disk = await (this.#disk ??= openDisk());
    if (!disk) return this.#takeMemory();
    this.#budget.disk(this.#pendingBytes);
    for (const file of this.#unwritten) {
      file.path ??= `${disk.folder}/${this.#files++}`;
      await disk.fs.promises.appendFile(file.path, Buffer.concat(file.pending.splice(0)));
    }
    this.#unwritten.clear();
    this.#pendingBytes = 0;
  }

  /** A `File` of all that was appended. What is on disk is read only when the file is. */
  async toFile({ path, pending }: SpooledFile, name: string, type: string): Promise<File> {
    const written = path === undefined ? [] : [await (await this.#disk)!.fs.openAsBlob(path)];
    return new File([...written, ...(pending.splice(0) as Uint8Array<ArrayBuffer>[])], name, { type });
  }

  /** Whether `remove` may have anything to do. */
  get mayBeOnDisk(): boolean {
    return this.#disk !== undefined;
  }

  /** Removes the temporary files. */
  async remove(): Promise<void> {
    const disk = await this.#disk;
    await disk?.fs.promises.rm(disk.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  #takeMemory(): void {
    this.#budget.memory(this.#pendingBytes - this.#countedBytes, this.#pendingBytes);
    this.#countedBytes = this.#pendingBytes;
  }

  #tryMemory(): boolean {
    try {
      this.#takeMemory();
      return true;
    } catch {
      return false;
    }
  }
}

interface Disk {
  readonly fs: typeof import("node:fs");
  /** Only the process's own user may open it. */
  readonly folder: string;
}

/** The modules are asked for here, since some runtimes lack them, or have them in part. */
async function openDisk(): Promise<Disk | undefined> {
  let disk: Disk | undefined;
  try {
    const fs = process.getBuiltinModule("node:fs");
    disk = {
      fs,
      folder: await fs.promises.mkdtemp(`${process.getBuiltinModule("node:os").tmpdir()}/aerogram-upload-`),
    };
    await fs.promises.writeFile(`${disk.folder}/probe`, "a");
    // Bun leaves a part that is on disk out of a blob, and says nothing.
    if (new Blob([await fs.openAsBlob(`${disk.folder}/probe`), "b"]).size !== 2) throw new Error("No blobs on disk");
    return disk;
  } catch {
    await disk?.fs.promises.rm(disk.folder, { recursive: true }).catch(() => {});
    return undefined;
  }
}
