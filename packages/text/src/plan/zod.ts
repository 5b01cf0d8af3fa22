// The parts of zod's internals that plans are made from. Nothing outside this folder touches them.
import { $ZodAsyncError, type $ZodIssue, $ZodUnknown, clone, globalConfig, safeParse, util } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import type { WireAnnotations } from "./annotations.js";

export interface CheckDef {
  check?: string;
  format?: string;
  value?: number | bigint | Date;
  inclusive?: boolean;
  minimum?: number;
  maximum?: number;
  length?: number;
  pattern?: RegExp;
  when?: unknown;
}

/** The members of all of zod's definitions together; `type` says which are there. */
export interface ZodDef extends CheckDef {
  type: string;
  checks?: { _zod: { def: CheckDef } }[] | undefined;
  error?: unknown;
  coerce?: boolean;
  wire?: WireAnnotations | undefined;
  innerType: Schema;
  in: Schema;
  out: Schema;
  reverseTransform?: unknown;
  shape: Record<string, Schema>;
  catchall?: Schema | undefined;
  element: Schema;
  items: Schema[];
  rest?: Schema | null;
  keyType: Schema;
  valueType: Schema;
  partial?: boolean;
  options: Schema[];
  discriminator?: string;
  left: Schema;
  right: Schema;
  entries: Record<string, string | number>;
}

export function defOf(schema: Schema): ZodDef {
  return schema._zod.def as ZodDef;
}

/** A schema of the same class, with parts of its definition replaced. */
export function cloneWith<S extends Schema>(schema: S, changes: Partial<ZodDef>): S {
  // Copied by descriptor: `shape` is a getter, which a recursive schema cannot answer while it is being declared.
  const members = { ...Object.getOwnPropertyDescriptors(defOf(schema)), ...Object.getOwnPropertyDescriptors(changes) };
  return clone(schema, Object.defineProperties({}, members) as S["_zod"]["def"], { parent: true });
}

/** A schema that takes any value as it is, and then runs the given checks. */
export function checksOnly(checks?: ZodDef["checks"]): Schema {
  return new $ZodUnknown({ type: "unknown", checks } as $ZodUnknown["_zod"]["def"]);
}

/** The class of `z.instanceof`. */
export function classOf(schema: Schema): (abstract new () => object) | undefined {
  return (schema._zod.bag as { Class?: abstract new () => object }).Class;
}

/** Whether zod generates code here: it does unless the application, or a Content Security Policy, forbids it. */
export function mayGenerateCode(): boolean {
  return !globalConfig.jitless && util.allowsEval.value;
}

export type ZodResult = { success: true; data: unknown } | { success: false; error: { issues: $ZodIssue[] } };

/** Asks zod. A transform that throws has refused its input, like one that reports an issue. */
export function zodSafeParse(schema: Schema, value: unknown): ZodResult {
  try {
    return safeParse(schema, value);
  } catch (cause) {
    if (cause instanceof $ZodAsyncError) {
      throw new TypeError("A schema that is read from text cannot have asynchronous refinements or transforms", {
        cause,
      });
    }
    const issue: $ZodIssue = { code: "custom", path: [], message: "could not be converted", params: { cause } };
    return { success: false, error: { issues: [issue] } };
  }
}

/** What the schema's own `error` option says of a value of the wrong type. */
export function customMessage(core: Schema, value: unknown): string | undefined {
  const parsed = defOf(core).error ? zodSafeParse(core, value) : undefined;
  const message = parsed && !parsed.success ? parsed.error.issues[0]?.message : undefined;
  return message?.startsWith("Invalid input") ? undefined : message;
}

/** Whether an object satisfies its schema only if it has this field's key, be the value undefined. */
export function needsKey(member: Schema): boolean {
  return member._zod.optin === undefined;
}

export type ZodCheck = NonNullable<ZodDef["checks"]>[number];
