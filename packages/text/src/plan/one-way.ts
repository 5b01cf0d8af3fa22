// The steps of a schema that change a value when it is read, and cannot be run backwards.
import {
  $ZodBigInt,
  $ZodBoolean,
  $ZodDate,
  $ZodNullable,
  $ZodNumber,
  $ZodOptional,
  $ZodString,
  _normalize,
  _toLowerCase,
  _toUpperCase,
  _trim,
} from "zod/v4/core";
import { cached } from "../core/cache.js";
import type { Path } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import { layersOf } from "./layers.js";
import { finder, partsOf, rewriter, withParts } from "./rewrite.js";
import { checksOnly, defOf, type ZodCheck, type ZodDef } from "./zod.js";

/** A step of a schema that only the reader runs. */
export interface OneWayStep {
  /** The keys of the fields that lead to it. */
  readonly path: Path;
  readonly kind: "transform" | "preprocess" | "overwrite" | "pipe";
}

const sourceOf = (check: ZodCheck): string => String((check._zod.def as { tx?: unknown }).tx);

/** Whether a check is a program's own `.overwrite`. zod's `.trim()` and the like differ from one only in their code. */
function isOwnOverwrite(check: ZodCheck, index: number, { wire }: ZodDef): boolean {
  if (check._zod.def.check !== "overwrite" || (wire?.class && index === 0)) return false;
  const tidying = [_trim(), _toLowerCase(), _toUpperCase(), _normalize()];
  return !tidying.some((each) => sourceOf(each) === sourceOf(check));
}

function lastOverwriteOf(def: ZodDef): number {
  return def.checks?.findLastIndex((check, index) => isOwnOverwrite(check, index, def)) ?? -1;
}

const hasObject = /* @__PURE__ */ finder((def) => def.type === "object");
const hasOneWayStep = /* @__PURE__ */ finder((def) => def.type === "transform" || lastOverwriteOf(def) >= 0);

/** Whether it is a pipe like `User.pipe(PublicUser)`, whose second half strips fields that are written by its first. */
function mayStripFields(def: ZodDef): boolean {
  return def.type === "pipe" && !def.reverseTransform && !hasOneWayStep(def.in) && [def.in, def.out].every(hasObject);
}

const oneWayStepsOf = /* @__PURE__ */ cached((root: Schema): readonly OneWayStep[] => {
  const found: OneWayStep[] = [];
  const seen = new Set<Schema>();
  const visit = (schema: Schema, path: Path, parent?: ZodDef): void => {
    if (seen.has(schema)) return;
    const def = defOf(schema);
    if (def.type === "object" || def.type === "lazy") seen.add(schema);
    if (def.type === "transform") found.push({ path, kind: parent?.in === schema ? "preprocess" : "transform" });
    for (const [part, key] of partsOf(schema)) visit(part, key === undefined ? path : [...path, key], def);
    if (mayStripFields(def)) found.push({ path, kind: "pipe" });
    if (lastOverwriteOf(def) >= 0) found.push({ path, kind: "overwrite" });
  };
  visit(root, []);
  return found;
});

/**
 * Finds each `.transform`, `z.preprocess`, `.overwrite`, and `.pipe` between objects. Text is written without them, and
 * its reader runs them.
 */
export function oneWaySteps(schema: Schema): readonly OneWayStep[] {
  return oneWayStepsOf(schema);
}

const outputs = /* @__PURE__ */ rewriter(hasOneWayStep, (schema, rewrite) => {
  const def = defOf(schema);
  if (def.type === "transform") return checksOnly(def.checks);
  const checks = def.checks?.slice(lastOverwriteOf(def) + 1) ?? [];
  if (def.type !== "pipe" || def.reverseTransform) return withParts(schema, rewrite, { checks });
  const output = defOf(def.out).type === "transform" ? uncheckedTypeOf(def.in) : rewrite(def.out);
  const all = [...(defOf(output).checks ?? []), ...checks];
  return withParts(output, (part) => part, { checks: all, wire: layersOf(schema).annotations });
});

/** A transform does not declare what it returns: a scalar is taken to keep its type, and all else to be plain data. */
function uncheckedTypeOf(input: Schema): Schema {
  const { core, optional, nullable } = layersOf(asOutput(input));
  const { type: name } = defOf(core);
  const Type = { string: $ZodString, number: $ZodNumber, bigint: $ZodBigInt, boolean: $ZodBoolean, date: $ZodDate }[
    name
  ];
  if (!Type) return checksOnly();
  let type: Schema = new Type({ type: name } as never);
  if (nullable) type = new $ZodNullable({ type: "nullable", innerType: type });
  return optional ? new $ZodOptional({ type: "optional", innerType: type }) : type;
}

/** The schema of values that have been read already, such as stored rows: it has no one-way steps to run again. */
export function asOutput<S extends Schema>(schema: S): S {
  return outputs(schema) as S;
}
