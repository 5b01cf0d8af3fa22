// No text carries a file. In a form, the text refers to each file by a random name, and the files travel beside it.

const files = /* @__PURE__ */ new Map<string, WeakRef<Blob>>();
const references = /* @__PURE__ */ new WeakMap<Blob, string>();
let forgetter: FinalizationRegistry<string> | undefined;

/** The text that stands for a file in the schemas of `withFileReferences`, for as long as the program holds the file. */
export function referenceToFile(file: Blob): string {
  let reference = references.get(file);
  if (reference === undefined) {
    reference = `file-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;
    references.set(file, reference);
    files.set(reference, new WeakRef(file));
    (forgetter ??= new FinalizationRegistry((gone) => files.delete(gone))).register(file, reference);
  }
  return reference;
}

/** The file for which `referenceToFile` has returned this value, if it has. */
export function referencedFile(value: unknown): Blob | undefined {
  return typeof value === "string" ? files.get(value)?.deref() : undefined;
}
