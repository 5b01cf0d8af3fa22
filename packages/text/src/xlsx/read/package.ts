// A workbook's zip as a set of parts that refer to each other.
import { textError } from "../../core/errors.js";
import { limitOf, NO_OPTIONS, type TextOptions } from "../../core/options.js";
import { damagedError, readDirectory, type ZipEntry } from "../zip/directory.js";
import { inflateEntry } from "../zip/inflate.js";
import type { StoredFile } from "../zip/stored-file.js";
import { assertZip } from "./other-files.js";
import { PartScanner } from "./part-scanner.js";

/** An element of one of the small parts, with local names. */
export interface PartElement {
  readonly name: string;
  readonly parent: string | undefined;
  readonly attributes: ReadonlyMap<string, string>;
}

export interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, which Strict and Transitional files share. */
  readonly type: string;
  readonly path: string;
}

// Real sheets inflate to between 5 and 30 times their size.
const USUAL_RATIO = 100;
const ALWAYS_ALLOWED = 100 * 1024 * 1024;
/** Excel allows 65,490 styles. */
const MOST_ELEMENTS = 500_000;

/** Refuses parts that together inflate to `size`, where that is too much for a file of `fileSize` bytes. */
export function checkInflatedSize(size: number, fileSize: number, options: TextOptions): void {
  const bySize =
    options.limits?.inflatedBytes === undefined ? Math.max(USUAL_RATIO * fileSize, ALWAYS_ALLOWED) : Infinity;
  const limit = Math.min(limitOf(options, "inflatedBytes"), bySize);
  if (size <= limit) return;
  const message = `this workbook inflates to more than the ${limit} bytes that limits.inflatedBytes allows`;
  throw textError("WorkbookTooLarge", message);
}

export class WorkbookPackage {
  readonly #entries: Map<string, ZipEntry>;
  #inflated = 0;

  constructor(
    readonly file: StoredFile,
    readonly options: TextOptions,
  ) {
    assertZip(file);
    this.#entries = new Map(readDirectory(file).map((entry) => [keyOf(entry.name), entry]));
  }

  has(path: string): boolean {
    return this.#entries.has(keyOf(path));
  }

  /** Counts a part against the limit. Its declared size will do, since inflating stops there. */
  open(path: string): ZipEntry {
    const entry = this.#entries.get(keyOf(path));
    if (!entry) throw damagedError(`${path} is missing`);
    checkInflatedSize((this.#inflated += entry.size), this.file.size, this.options);
    return entry;
  }

  /** The elements of a part that have one of the names. */
  elementsOf(path: string, names: readonly string[]): PartElement[] {
    const elements: PartElement[] = [];
    const ancestors: string[] = [];
    const scanner = new PartScanner(
      path,
      (cursor, depth) => {
        const { name } = cursor;
        if (depth < 4) ancestors[depth] = name;
        if (!names.includes(name)) return false;
        const attributes = new Map<string, string>();
        while (cursor.nextAttribute()) attributes.set(cursor.name, cursor.value);
        if (elements.push({ name, parent: ancestors[depth - 1], attributes }) <= MOST_ELEMENTS) return false;
        throw textError("WorkbookTooLarge", `${path} has more than the limit of ${MOST_ELEMENTS} elements`);
      },
      NO_OPTIONS,
    );
    for (const chunk of inflateEntry(this.file, this.open(path))) scanner.push(chunk);
    scanner.end();
    return elements;
  }

  /** What a part refers to. The package's own path is empty. */
  relationshipsOf(path: string): Relationship[] {
    const listPath = path.replace(/[^/]*$/, (name) => `_rels/${name}.rels`);
    if (!this.has(listPath)) return [];
    return this.elementsOf(listPath, ["Relationship"]).map(({ attributes }) => ({
      id: attributes.get("Id"),
      type: attributes.get("Type")?.split("/").at(-1) ?? "",
      path: resolvePath(path, attributes.get("Target") ?? ""),
    }));
  }
}

function resolvePath(from: string, target: string): string {
  const steps = /^[/\\]/.test(target) ? [] : from.split("/").slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** Writers differ in letter case, in slashes and in what they percent-encode. */
function keyOf(path: string): string {
  const key = path.replaceAll("\\", "/").replace(/^\//, "");
  try {
    return decodeURIComponent(key).toLowerCase();
  } catch {
    return key.toLowerCase();
  }
}
