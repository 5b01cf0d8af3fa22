// The file in which an import keeps its place: a line of JSON for each thing that happened. Lines are only added, so a
// crash can spoil only the last. Later releases have to read it.
import { appendFileSync, fdatasyncSync } from "node:fs";
import { type FileHandle, mkdir, open, readFile, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { CommandError, withFileInErrors } from "../common/errors.js";

const VERSION = 1;

/** What is known of the import as a whole. A later line overrides an earlier one. */
export interface ImportFacts {
  version?: number;
  startedAt?: number;
  /** The hash of the file. */
  content?: string;
  /** The flags that decide what the rows are, and those that decide what their cells mean. */
  layout?: string;
  spelling?: string;
  caller?: string;
  isFinished?: boolean;
  /** The rejects file, once one has been begun. */
  rejects?: string;
  /** When that was given the rows that were not sent, if it has them. */
  leftRowsAt?: number;
}

export class Journal {
  facts: ImportFacts = {};
  /** What `importFile` has appended in earlier runs. */
  entries: string[] = [];
  /** Whether it has appended any, in this run or an earlier one. */
  hasEntries = false;
  /** Undefined while there is no file. */
  path: string | undefined;
  #file: FileHandle | undefined;
  #wholeBytes = 0;

  private constructor(private readonly places: readonly string[]) {}

  /** Reads the journal from the first of the places that has one. */
  static async read(places: readonly string[]): Promise<Journal> {
    const journal = new Journal(places);
    for (const path of places) {
      const bytes = await withFileInErrors(path, () => readFile(path).catch(ignoreAbsence));
      if (!bytes) continue;
      journal.path = path;
      journal.#wholeBytes = bytes.lastIndexOf("\n") + 1;
      for (const line of bytes.toString("utf8", 0, journal.#wholeBytes).split("\n").slice(0, -1)) journal.#take(line);
      break;
    }
    journal.hasEntries = journal.entries.length > 0;
    return journal;
  }

  /** Throws if the file is damaged, since the import's place is then not known. */
  assertReadable(): void {
    if (!this.#wholeBytes || this.facts.version === VERSION) return;
    throw new CommandError(`${this.path} is damaged, or a later version wrote it. --restart sends every row afresh.`);
  }

  /** Returns false if there is no place for a file. The journal then keeps nothing. */
  async openToWrite(): Promise<boolean> {
    if (this.path) {
      const { path } = this;
      this.#file = await withFileInErrors(path, () => open(path, "a"));
      await this.#file.truncate(this.#wholeBytes);
    }
    for (const path of this.places) {
      if (this.#file) break;
      await mkdir(dirname(path), { recursive: true }).catch(() => {});
      this.#file = await open(path, "a", 0o600).catch(() => undefined);
      if (this.#file) this.path = path;
    }
    if (!this.#wholeBytes) await this.note({ version: VERSION, startedAt: Date.now() });
    return this.#file !== undefined;
  }

  async note(facts: ImportFacts): Promise<void> {
    Object.assign(this.facts, facts);
    await this.#write(JSON.stringify({ facts }), true);
  }

  /** No request may leave that a power cut could make the journal forget. */
  append(entry: string, isBeforeRequest: boolean): Promise<void> {
    this.hasEntries = true;
    return this.#write(entry, isBeforeRequest);
  }

  /** Nothing else can go on meanwhile, so the trips to another thread would only add to the wait. */
  async #write(line: string, syncs: boolean): Promise<void> {
    const file = this.#file;
    if (!file) return;
    await withFileInErrors(this.path ?? "", async () => {
      appendFileSync(file.fd, `${line}\n`);
      if (syncs) fdatasyncSync(file.fd);
    });
  }

  async close(): Promise<void> {
    await this.#file?.close();
    this.#file = undefined;
  }

  async discard(): Promise<void> {
    await this.close();
    if (this.path) await rm(this.path, { force: true });
    [this.path, this.facts, this.entries, this.#wholeBytes] = [undefined, {}, [], 0];
    this.hasEntries = false;
  }

  #take(text: string): void {
    try {
      const line = JSON.parse(text) as { facts?: ImportFacts };
      if (line.facts) Object.assign(this.facts, line.facts);
      else this.entries.push(text);
    } catch {
      this.facts.version = Number.NaN;
    }
  }
}

function ignoreAbsence(error: NodeJS.ErrnoException): undefined {
  if (error.code === "ENOENT" || error.code === "ENOTDIR" || error.code === "ENAMETOOLONG") return undefined;
  throw error;
}
