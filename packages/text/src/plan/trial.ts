// Schemas by which a writer tries how its text would be read, without running what only the reader should.
import { $ZodCheck, type ParsePayload } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { finder, rewriter, withParts } from "./rewrite.js";
import { checksOnly, defOf, type ZodCheck, type ZodDef } from "./zod.js";

const isRefinement = (check: ZodCheck): boolean => check._zod.def.check === "custom";
const isOverwrite = (check: ZodCheck): boolean => check._zod.def.check === "overwrite";
export const isAsync = (def: object): boolean => "fn" in def && (def.fn as object).constructor.name === "AsyncFunction";

const converts = (def: ZodDef): boolean =>
  def.type === "pipe" || def.type === "transform" || def.checks?.some(isOverwrite) === true;
const hasConversion = /* @__PURE__ */ finder(converts);
const hasAsyncCheck = /* @__PURE__ */ finder(
  (def) => isAsync(def) || def.checks?.some((check) => isAsync(check._zod.def)) === true,
);
const hasOwnCode = /* @__PURE__ */ finder(
  (def) => converts(def) || isAsync(def) || def.checks?.some(isRefinement) === true,
);

const unchanged = (value: unknown): unknown => value;

function trialRewriter(refinementsOf: (check: ZodCheck, schema: Schema) => ZodCheck[]): (schema: Schema) => Schema {
  return rewriter(hasOwnCode, (schema, rewrite) => {
    const def = defOf(schema);
    const changes: Record<string, unknown> = { transform: unchanged };
    if (isAsync(def)) changes.fn = () => true;
    const isPipe = def.type === "pipe" && defOf(def.in).type !== "transform";
    if (isPipe) changes.out = checksOnly();
    // What follows a conversion would check another value than it is meant for.
    const all = isPipe ? [] : (def.checks ?? []);
    const end = all.findIndex((check, index) => isOverwrite(check) && !(def.wire?.class && index === 0));
    const kept = end < 0 ? all : all.slice(0, end);
    const checks = kept.flatMap((check) => (isRefinement(check) ? refinementsOf(check, schema) : [check]));
    return withParts(schema, rewrite, { ...changes, checks });
  });
}

/** The schema with its types and zod's own checks, and none of the program's refinements, transforms or codecs. */
export const withoutOwnCode = /* @__PURE__ */ trialRewriter(() => []);

/** The same, but with those refinements that answer at once. */
export const withRefinementsOnly = /* @__PURE__ */ trialRewriter((check, schema) => {
  if (isAsync(check._zod.def) || (hasConversion(schema) && !defOf(schema).wire?.class)) return [];
  const immediate = new $ZodCheck({ check: "custom" });
  immediate._zod.check = (payload: ParsePayload<never>) => {
    const issues: ParsePayload["issues"] = [];
    const result = (check as $ZodCheck)._zod.check({ value: payload.value, issues });
    if (result instanceof Promise) result.catch(() => {});
    else payload.issues.push(...issues);
  };
  return [immediate];
});

/** Whether a value is sure to pass a schema. That is not known where a transform or a promise has a say. */
export function surelyPasses(schema: Schema, value: unknown): boolean {
  if (hasConversion(schema) || hasAsyncCheck(schema)) return false;
  const result = schema._zod.run({ value, issues: [] }, { async: true });
  if (result instanceof Promise) result.catch(() => {});
  return !(result instanceof Promise) && !result.issues.length;
}
