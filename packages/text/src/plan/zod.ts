// The parts of zod's internals that plans are made from. Nothing outside this folder touches them.
import { $ZodUnknown, clone, globalRegistry } from "zod/v4/core";
import { cached } from "../core/cache.js";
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
  size?: number;
  pattern?: RegExp;
  when?: unknown;
}

/** The properties of all of zod's definitions together; `type` says which are there. */
export interface ZodDef extends CheckDef {
  type: string;
  checks?: { _zod: { def: CheckDef } }[] | undefined;
  error?: unknown;
  coerce?: boolean;
  wire?: WireAnnotations | undefined;
  innerType: Schema;
  getter: () => Schema;
  _cachedInner: Schema | undefined;
  in: Schema;
  out: Schema;
  transform?: (value: unknown, payload: unknown) => unknown;
  reverseTransform?: unknown;
  fn?: (value: unknown, payload: unknown) => unknown;
  shape: Record<string, Schema>;
  catchall?: Schema | undefined;
  element: Schema;
  items: Schema[];
  rest?: Schema | null;
  keyType: Schema;
  valueType: Schema;
  partial?: boolean;
  mode?: string;
  options: Schema[];
  discriminator?: string;
  left: Schema;
  right: Schema;
  entries: Record<string, string | number>;
}

export function defOf(schema: Schema): ZodDef {
  const internals = schema._zod as Schema["_zod"] | undefined;
  if (!internals) throw new TypeError(describeNonSchema(schema));
  return internals.def as ZodDef;
}

function describeNonSchema(given: object): string {
  return "_def" in Object(given)
    ? 'This is a zod 3 schema, and Aerogram needs zod 4. Install zod@4, and import it from "zod" and not from "zod/v3"'
    : "Expected a zod schema, such as z.object({ ... })";
}

/** A schema of the same class, with parts of its definition replaced. */
export function cloneWith<S extends Schema>(schema: S, changes: Partial<ZodDef>): S {
  // Copied by descriptor: `shape` is a getter, which a recursive schema cannot answer while it is being declared.
  const properties = {
    ...Object.getOwnPropertyDescriptors(defOf(schema)),
    ...Object.getOwnPropertyDescriptors(changes),
  };
  return clone(schema, Object.defineProperties({}, properties) as S["_zod"]["def"], { parent: true });
}

/** A plain clone inherits all metadata but the id, which names its type. */
export function cloneKeepingId(schema: Schema, changes: Partial<ZodDef>): Schema {
  const copy = cloneWith(schema, changes);
  const meta = globalRegistry.get(schema);
  // `add` would take the id from the original.
  if (meta?.id) globalRegistry._map.set(copy, meta);
  return copy;
}

/** A schema that takes any value as it is, and then runs the given checks. */
export function checksOnly(checks?: ZodDef["checks"], error?: unknown): Schema {
  return new $ZodUnknown({ type: "unknown", checks, error } as $ZodUnknown["_zod"]["def"]);
}

type Class = abstract new () => object;

/** The class of `z.instanceof`, or that of the bytes or dates which a `z.custom` tests for. */
export function classOf(schema: Schema): Class | undefined {
  if (defOf(schema).type !== "custom") return undefined;
  // A copy, as `.refine()` and `.describe()` make, has an empty bag.
  const { bag, parent } = schema._zod;
  return (bag as { Class?: Class }).Class ?? (parent ? classOf(parent) : testedClassOf(schema));
}

/** Whether the source of a `z.custom` names a class, as that of `z.instanceof` does too. */
export function mayTestClass(custom: Schema): boolean {
  return /instanceof|Buffer|Uint8Array/.test(String(defOf(custom).fn));
}

/** drizzle-zod declares a blob as `z.custom((value) => value instanceof Buffer)`, which only trying it can show. */
const testedClassOf = /* @__PURE__ */ cached((schema: Schema): Class | undefined => {
  const { fn } = defOf(schema);
  // No other function is called with values that nobody sent.
  if (!fn || !mayTestClass(schema) || fn.constructor.name === "AsyncFunction") return undefined;
  const verdictOn = (value: unknown): unknown => {
    try {
      const verdict = fn(value, undefined);
      return verdict instanceof Promise ? void verdict.catch(() => {}) : verdict;
    } catch {
      return false;
    }
  };
  if (["", "text", 1, true, {}, []].some(verdictOn)) return undefined;
  const { Buffer } = globalThis as unknown as { Buffer?: typeof Uint8Array };
  if (verdictOn(new Date(0))) return verdictOn(Uint8Array.of(1)) ? undefined : Date;
  return [Uint8Array, Buffer].find((type) => type && verdictOn(type.from([1])));
});

export type ZodCheck = NonNullable<ZodDef["checks"]>[number];
