// What ServiceStack's formats carry unchanged. All else travels as JSON.
import { type CsvOptions, type Field, type ObjectPlan, type Plan, planOf, type Schema } from "@aerogram/text";
import type { OutgoingRequest } from "../types/transport.js";
import type { ConfiguredFormat } from "../wire/format.js";
import { tryEncode } from "../wire/request.js";
import { findField, containsPlan, innerPlans } from "./plans.js";

/** The body of a request. Without a `format`, it is a form or raw bytes. */
export interface ApiBody {
  readonly format?: ConfiguredFormat;
  readonly contentType: string;
  readonly bytes: OutgoingRequest["body"];
}

/** What the server does with one of its formats. */
interface ServerFormat {
  /** Returns nothing if the server would read another value. */
  encode(format: ConfiguredFormat, plan: Plan, value: unknown): Uint8Array | undefined;
  keepsResponse(plan: Plan): boolean;
}

const UNUSABLE: ServerFormat = { encode: () => undefined, keepsResponse: () => false };

const SERVER_FORMATS: Readonly<Record<string, ServerFormat>> = {
  "text/csv": { encode: encodeCsv, keepsResponse: csvKeepsResponse },
  "application/jsv": {
    encode: encodeJsv,
    keepsResponse: (plan) => !containsPlan(plan, isLostWithoutJson),
  },
  // It is known to write JSON Lines, but not to read them, and it silently skips XML that is out of its order.
  "text/jsonl": UNUSABLE,
  "application/xml": UNUSABLE,
};

/**
 * In CSV, the server takes an empty string for null, skips a blank row, trips on a cell that starts with `}`, and keeps
 * the quote marks of text in a nested object.
 */
const MISREAD_CSV = /(?:^|,)(?:""(?:,|$)|\})|\n[ \t]*\r?\n|\{[^{"]*""/m;

/** JSV puts text with a colon in quotes, but the server takes a date only without. */
export const QUOTED_DATE = /"\d{4}-\d\d-\d\dT/;

/** Writes a request in the client's format, or as JSON. With `needsFormatParam`, its answer will be asked for as JSON. */
export function encodeRequest(
  format: ConfiguredFormat,
  schema: Schema,
  value: unknown,
  needsFormatParam: boolean,
): ApiBody {
  const plan = planOf(schema);
  const server = SERVER_FORMATS[format.base.mediaType];
  const encode = () => (server ? server.encode(format, plan, value) : format.codec(schema).encode(value));
  // The server would put `?format=json` into a field of that name.
  const bytes = value === null || (needsFormatParam && findField(plan, "format")) ? undefined : tryEncode(encode);
  const used = bytes ? format : format.json;
  return { format: used, contentType: used.contentType, bytes: bytes ?? used.codec(schema).encode(value) };
}

/** Whether every response of this schema would arrive unchanged. */
export function keepsResponse(format: ConfiguredFormat, schema: Schema | undefined): boolean {
  const server = SERVER_FORMATS[format.base.mediaType];
  return !server || (schema ? server.keepsResponse(planOf(schema)) : server !== UNUSABLE);
}

/** Only JSON shows whether such a value is text. */
function isUntyped({ kind }: Plan): boolean {
  return kind === "unknown" || kind === "union";
}

/** The server writes its own midnight as a bare day, whatever its time zone is. */
function isLostWithoutJson(plan: Plan): boolean {
  return isUntyped(plan) || plan.kind === "date" || (plan.kind === "string" && plan.format === "datetime");
}

function encodeJsv(format: ConfiguredFormat, plan: Plan, value: unknown): Uint8Array | undefined {
  return containsPlan(plan, isUntyped)
    ? undefined
    : unlessMatching(format.codec(plan.schema).encode(value), [QUOTED_DATE]);
}

function encodeCsv(format: ConfiguredFormat, plan: Plan, value: unknown): Uint8Array | undefined {
  const row = csvRowOf(plan);
  if (!row || containsPlan(row, isUntyped)) return undefined;
  const rows = (row === plan ? [value] : value) as readonly (Record<string, unknown> | undefined)[];
  if (!Array.isArray(rows) || row.converted) return undefined;

  // An empty cell fails the call unless its .NET type is nullable, which a field with a default will not be.
  const isGiven = ({ key }: Field) => rows.some((each) => each?.[key] !== undefined);
  const isLeftOut = ({ key }: Field) => rows.some((each) => each?.[key] === undefined);
  const fields = row.fields.filter((field) => !field.plan.optional || isGiven(field));
  if (!fields.length || fields.some((field) => field.plan.defaultValue && isLeftOut(field))) return undefined;

  const options: CsvOptions = { columns: fields.map(({ key }) => key) };
  return unlessMatching(format.codec(plan.schema, options).encode(value), [MISREAD_CSV, QUOTED_DATE]);
}

function unlessMatching(bytes: Uint8Array, patterns: readonly RegExp[]): Uint8Array | undefined {
  const text = new TextDecoder().decode(bytes);
  return patterns.some((pattern) => pattern.test(text)) ? undefined : bytes;
}

function csvKeepsResponse(plan: Plan): boolean {
  const row = csvRowOf(plan);
  if (!row || row.optional || row.nullable || containsPlan(row, isLostWithoutJson)) return false;
  const plans = row.fields.map((field) => field.plan);
  // A list or object in a single response may be written in its place, and then all else is lost, even an error.
  if (row === plan && plans.some((each) => innerPlans(each).length)) return false;
  const mayBeAbsent = ({ optional, nullable }: Plan) => optional || nullable;
  const mayBeEmpty = (each: Plan) => each.kind === "bytes" || (each.kind === "string" && !each.format);
  // Null and empty text are written alike, and a row of one empty cell is a blank line.
  if (plans.length > 1) return !plans.some((each) => mayBeAbsent(each) && mayBeEmpty(each));
  return plans.some((only) => !mayBeAbsent(only) && !mayBeEmpty(only));
}

/** The server's CSV works for an object with fixed fields and for a list of such objects, and for nothing else. */
function csvRowOf(plan: Plan): ObjectPlan | undefined {
  const row = "item" in plan ? plan.item : plan;
  return row.kind === "object" && !(row.rows ?? row.rest ?? row.flattened) ? row : undefined;
}
