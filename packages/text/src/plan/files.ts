// Gives a plan to a schema with files, by making each file a codec between a reference and the file.
import { _refine, $ZodCodec, $ZodCustom, $ZodString, globalRegistry, type ParsePayload } from "zod/v4/core";
import { cached } from "../core/cache.js";
import type { TextIssue } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import { isPlainObject } from "../core/properties.js";
import { referencedFile, referenceToFile } from "./file-references.js";
import { checkTypeOnly, finalizeIssue, messageOfCheck } from "./messages.js";
import { partsOf, rewriter, withParts } from "./rewrite.js";
import type { Plan } from "./types.js";
import { innerOf, isPreprocess } from "./wrappers.js";
import { classOf, cloneWith, defOf, type ZodCheck } from "./zod.js";

/** What a `z.file()` asks of a file, as far as that can be stated as data. */
export interface FileRules {
  readonly minBytes: number | undefined;
  readonly maxBytes: number | undefined;
  /** The media types that it takes, if not all. */
  readonly mediaTypes: readonly string[] | undefined;
  /** What zod says of a file that is larger than `maxBytes`. No refinement is run. */
  tooLarge(file: File): Omit<TextIssue, "path">;
}

function isFile(schema: Schema): boolean {
  const type: unknown = classOf(schema);
  return defOf(schema).type === "file" || type === Blob || type === File;
}

/** Only what goes on the wire counts: a codec from text to a file needs no form. */
const hasFiles = /* @__PURE__ */ cached((schema: Schema): boolean => {
  const found = new Set([schema]);
  for (const each of found) {
    if (defOf(each).wire?.ignore) continue;
    if (isFile(each)) return true;
    const inner = innerOf(each);
    for (const part of inner ? [inner] : partsOf(each).map(([part]) => part)) found.add(part);
  }
  return false;
});

/**
 * A schema like the given one that `planOf` takes, in which each file is read and written as the text of
 * `referenceToFile`. One without files is returned as it is.
 */
export const withFileReferences: (schema: Schema) => Schema = /* @__PURE__ */ rewriter(hasFiles, (schema, rewrite) => {
  const def = defOf(schema);
  if (isFile(schema)) return referenceCodec(schema);
  if (def.type === "pipe")
    return withParts(schema, rewrite, isPreprocess(def) ? { in: seeingFiles(def.in) } : { out: def.out });
  if (def.type !== "union" || innerOf(schema)) return withParts(schema, rewrite);
  const options = def.options.map((option) => (hasFiles(option) ? rewrite(option) : refusingFiles(option)));
  return withParts(schema, rewrite, { options });
});

function referenceCodec(file: Schema): Schema {
  const error = ({ input }: { input: unknown }) => finalizeIssue(checkTypeOnly(file, input).issues[0]!).message;
  const codec = new $ZodCodec({
    type: "pipe",
    in: new $ZodString({ type: "string", check: "reference", format: "file", error } as $ZodString["_zod"]["def"]),
    out: file,
    transform: (text) => referencedFile(text) ?? text,
    reverseTransform: (value) => referenceToFile(value as Blob),
  });
  defOf(codec).wire = defOf(file).wire;
  const { description } = globalRegistry.get(file) ?? {};
  if (description) globalRegistry.add(codec, { description });
  return codec;
}

/** A file that its own variant refuses must not pass for the text of another. */
function refusingFiles(option: Schema): Schema {
  const check = _refine($ZodCustom, (value) => !referencedFile(value), { abort: true });
  return cloneWith(option, { checks: [check, ...(defOf(option).checks ?? [])] });
}

/** The function of `z.preprocess` is given the files themselves. */
function seeingFiles(step: Schema): Schema {
  const run = defOf(step).transform!;
  const hide = (result: unknown): unknown =>
    result instanceof Promise
      ? result.then(hide)
      : mapLeaves(result, (leaf) => (leaf instanceof Blob ? referenceToFile(leaf) : leaf));
  const reveal = (value: unknown) => mapLeaves(value, (leaf) => referencedFile(leaf) ?? leaf);
  return cloneWith(step, { transform: (value, payload) => hide(run(reveal(value), payload)) });
}

function mapLeaves(data: unknown, change: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(data)) return data.map((item) => mapLeaves(item, change));
  if (!isPlainObject(data)) return change(data);
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, mapLeaves(value, change)]));
}

/** The rules of a file in a schema of `withFileReferences`. Returns nothing for a plan of anything else. */
export function fileRulesOf(plan: Plan): FileRules | undefined {
  const { core, pipes, catches, preprocess } = plan.zodParts;
  if (defOf(core).check !== "reference") return undefined;
  const file = defOf(pipes.at(-1)!).out;
  // These may make do with a file that the checks refuse.
  const checks = (catches || preprocess ? undefined : defOf(file).checks) ?? [];
  const stated = checks.map(({ _zod }) => _zod.def as ZodCheck["_zod"]["def"] & { mime?: string[] });
  const changed = stated.findIndex(({ check }) => check === "overwrite") >>> 0;
  const [max] = checks
    .slice(0, changed)
    .filter(({ _zod: { def } }) => def.check === "max_size")
    .toSorted((a, b) => a._zod.def.maximum! - b._zod.def.maximum!);
  return {
    minBytes: stated.findLast(({ check }) => check === "min_size")?.minimum,
    maxBytes: max?._zod.def.maximum,
    mediaTypes: stated.findLast(({ mime }) => mime)?.mime,
    tooLarge(value) {
      const { issues } = cloneWith(file, { checks: [max!] })._zod.run({ value, issues: [] }, {}) as ParsePayload;
      const check = finalizeIssue(issues[0]!);
      return { code: check.code, message: messageOfCheck(check), check };
    },
  };
}
