// JSON for pages that count their bytes: the platform's `JSON` and zod, for the schemas that those two carry exactly.
import { type ParsePayload, parseAsync } from "zod/v4/core";
import type { Output, Schema, Writable } from "../core/format.js";
import { getProperty, hasProperties } from "../core/properties.js";
import { assertMiniSchema } from "./mini-schemas.js";
import { foldName } from "./names.js";
import { defsOf, innerOf, isOptional, takesEmpty } from "./wrappers.js";
import { defOf, type ZodDef } from "./zod.js";

/** What `miniCodec` returns. */
export interface MiniCodec<S extends Schema = Schema> {
  /** Whether the values are strings, with no transform. */
  readonly isText: boolean;
  /** The fields that the schema declares, for `JSON.stringify`. It checks their types, and nothing more. */
  write(value: Writable<S>): unknown;
  /** Converts what `JSON.parse` returned, and has zod validate it. */
  read(data: unknown): Promise<Output<S>>;
}

/** The codec of `@aerogram/client/mini`. Throws a `TypeError` for a schema that it cannot carry exactly. */
export function miniCodec<S extends Schema>(schema: S): MiniCodec<S> {
  assertMiniSchema(schema);
  return {
    isText: defsOf(schema).find(({ type }) => type === "pipe" || type === "string")?.type === "string",
    write: (value) => convert(schema, value, true, "request"),
    read: async (data) => parseAsync(schema, convert(schema, data, false, "response")),
  };
}

/** Both directions are one walk, so that a page carries it once. */
function convert(schema: Schema, value: unknown, writes: boolean, place: string): unknown {
  const def = defOf(schema);
  const fail = (): never => {
    throw new TypeError(`${place} is not a valid ${def.type}`);
  };
  if (value == null) {
    // If the schema takes only one of null and absence, the other stands for that one.
    const optional = isOptional(schema);
    if (takesEmpty(schema, null) && (value === null || !optional)) return null;
    return optional ? undefined : fail();
  }
  const inner = innerOf(schema) ?? variantOf(def, value as never);
  if (inner) return convert(inner, value, writes, place);
  if (def.element) {
    if (!Array.isArray(value)) return fail();
    return value.map((item, at) => convert(def.element, item, writes, `${place}[${at}]`));
  }
  if (def.shape ?? def.valueType) return hasProperties(value) ? convertFields(def, value, writes, place) : fail();
  if (writes) return writeScalar(schema, value) ?? fail();

  // Only the spellings that cannot be misread: a JSON number may have been rounded, and a time may lack its zone.
  if (def.type === "bigint") return value && typeof value === "string" ? BigInt(value) : fail();
  if (def.type !== "date") return value;
  const date = new Date(value as string);
  return date.toJSON() === value ? date : fail();
}

function variantOf({ options, discriminator }: ZodDef, value: never): Schema | undefined {
  if (!discriminator) return undefined;
  return options.find(({ _zod }) => _zod.propValues?.[discriminator]?.has(value[discriminator]));
}

function convertFields(def: ZodDef, value: object, writes: boolean, place: string): object {
  const others = new Set(Object.keys(value));
  const entry = (from: string, to: string, schema: Schema) => {
    others.delete(from);
    return [to, convert(schema, getProperty(value, from), writes, `${place}.${to}`)];
  };
  const entries = Object.entries(def.shape ?? {}).map(([key, field]) => {
    const name = defsOf(field).find(({ wire }) => wire?.name)?.wire?.name ?? key;
    if (writes) return entry(key, name, field);
    // A host may write names in another case.
    const given = others.has(name) ? name : [...others].find((other) => foldName(other) === foldName(name));
    return entry(given ?? name, key, field);
  });
  const rest = def.valueType ?? def.catchall;
  // A strict object's undeclared fields are left out of a request, and left for zod to refuse in a response.
  if (rest && !(writes && defOf(rest).type === "never"))
    for (const name of others) entries.push(entry(name, name, rest));
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
}

/** Returns nothing for a value of another type. */
function writeScalar(schema: Schema, given: unknown): unknown {
  const { value, issues } = schema._zod.parse({ value: given, issues: [] }, {}) as ParsePayload;
  const def = defOf(schema);
  const formats = [def.format, def.checks?.map(({ _zod }) => _zod.def.format)].join();
  if (issues.length || (def.type === "number" && /int/.test(formats) && !Number.isSafeInteger(value))) return undefined;
  // `JSON.stringify` drops the sign of -0. Only newer platforms can be told not to.
  if (Object.is(value, -0)) return (JSON as { rawJSON?(text: string): unknown }).rawJSON?.("-0");
  return value instanceof Date ? value.toJSON() : typeof value === "bigint" ? `${value}` : value;
}
