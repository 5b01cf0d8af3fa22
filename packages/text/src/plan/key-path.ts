// Finds the field that a server means, by the schema alone, so that a page needs no plan for it.
import type { Schema } from "../core/format.js";
import { foldName } from "./names.js";
import { defsOf } from "./wrappers.js";
import type { ZodDef } from "./zod.js";

/** Spells a path by a schema's own keys, given any spelling of their names. It ends before a field that there is not. */
export function keyPath(schema: Schema, [step, ...rest]: readonly string[]): string[] {
  if (step === undefined) return [];
  const paths = coresOf(schema).map((core) => {
    const [key, part] = fieldOf(core, step) ?? [step, partAt(core, step)];
    if (part) return [key, ...keyPath(part, rest)];
    return /^(any|unknown|custom)$/.test(core.type) ? [step, ...rest] : [];
  });
  return paths.reduce((longest, path) => (path.length > longest.length ? path : longest), []);
}

function coresOf(schema: Schema): ZodDef[] {
  const core = defsOf(schema).at(-1)!;
  if (core.type === "union") return core.options.flatMap(coresOf);
  return core.type === "intersection" ? [core.left, core.right].flatMap(coresOf) : [core];
}

function fieldOf({ shape = {} }: Partial<ZodDef>, name: string): [string, Schema] | undefined {
  const fields = Object.entries(shape);
  const wireName = (field: Schema) => defsOf(field).find(({ wire }) => wire?.name)?.wire?.name;
  return (
    fields.find(([key]) => key === name) ??
    fields.find(([key, field]) => foldName(wireName(field) ?? key) === foldName(name))
  );
}

function partAt(core: ZodDef, step: string): Schema | undefined {
  const other = core.catchall?._zod.def.type === "never" ? undefined : core.catchall;
  return core.element ?? core.valueType ?? core.items?.[Number(step)] ?? core.rest ?? other;
}
