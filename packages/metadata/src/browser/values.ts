// What a form holds, in each spelling that a call needs. It is all text, so no number is ever rounded.
import type { ScalarShape } from "../model/shape.js";

export interface FormValue {
  readonly json: string;
  readonly jsv: string;
  /** In a path or a query. */
  readonly param: string;
  /** In TypeScript. */
  readonly code: string;
  /** The fields, if it is an object. */
  readonly entries?: FormEntry[];
  /** The files in it, each with the name that stands for it in `json`. */
  readonly files?: readonly (readonly [name: string, file: File])[];
}

/** A field, with its key in code and its name on the wire. */
export interface FormEntry {
  readonly key: string;
  readonly name: string;
  readonly value: FormValue;
}

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
const DURATION = /^(-)?P(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;

export const NULL_VALUE: FormValue = { json: "null", jsv: "", param: "", code: "null" };

export function constantValue(data: string | number | boolean, code = JSON.stringify(data)): FormValue {
  const param = String(data);
  return { json: JSON.stringify(data), jsv: typeof data === "string" ? jsvText(data) : param, param, code };
}

/** Text that is invalid for its kind is sent as a string, so that the host reports the error. */
export function scalarValue(kind: ScalarShape["kind"], typed: string): FormValue {
  const text = typed.trim();
  const quoted = JSON.stringify(text);
  switch (kind) {
    case "string":
    case "file":
      return constantValue(typed);
    case "date": {
      // The host takes a time without a zone for UTC, where `new Date` would take it for local time.
      const zoned = /^\d{4}-\d\d-\d\d[T ][\d:.]+$/.test(text) ? `${text.replace(" ", "T")}Z` : text;
      return constantValue(zoned, `new Date(${JSON.stringify(zoned)})`);
    }
    case "bytes":
      return constantValue(text, `Uint8Array.from(atob(${quoted}), (byte) => byte.charCodeAt(0))`);
    case "duration":
      return constantValue(text, millisecondsOf(text) ?? quoted);
    case "bigint":
      return constantValue(text, NUMBER.test(text) ? `${text}n` : quoted);
    case "number":
    case "integer":
    case "decimal":
    case "boolean":
      if (!NUMBER.test(text)) return constantValue(text);
      return { json: text, jsv: text, param: text, code: kind === "decimal" ? quoted : text };
  }
}

/** @param path Its place in the request. */
export function fileValue(file: File, path: string): FormValue {
  const name = `${path.replace(/["\\#]/g, "_")}#0`;
  const code = `new File([bytes], ${JSON.stringify(file.name)}, { type: ${JSON.stringify(file.type)} })`;
  return { ...constantValue(name, code), files: [[name, file]] };
}

export function listValue(items: FormValue[], isSet = false): FormValue {
  const jsv = `[${items.map((item) => item.jsv).join(",")}]`;
  const code = `[${items.map((item) => item.code).join(", ")}]`;
  const json = `[${items.map((item) => item.json).join(",")}]`;
  return {
    json,
    jsv,
    param: jsv,
    code: isSet ? `new Set(${code})` : code,
    files: items.flatMap((item) => item.files ?? []),
  };
}

export function objectValue(entries: FormEntry[]): FormValue {
  const jsv = `{${entries.map(({ name, value }) => `${jsvText(name)}:${value.jsv}`).join(",")}}`;
  const json = `{${entries.map(({ name, value }) => `${JSON.stringify(name)}:${value.json}`).join(",")}}`;
  const files = entries.flatMap(({ value }) => value.files ?? []);
  const fields = entries.map(({ key, value }) => `${propertyName(key)}: ${value.code}`);
  return { json, jsv, param: jsv, code: fields.length ? `{ ${fields.join(", ")} }` : "{}", entries, files };
}

/** The same value, with the `__type` that names its variant on the wire. */
export function taggedValue(value: FormValue, name: string): FormValue {
  const tag = { key: "__type", name: "__type", value: constantValue(name) };
  return { ...objectValue([tag, ...(value.entries ?? [])]), code: value.code };
}

/** A value of no declared type: JSON if it is that, and else text. */
export function untypedValue(text: string): FormValue {
  try {
    return { ...jsonValue(JSON.parse(text)), json: text };
  } catch {
    return constantValue(text);
  }
}

function jsonValue(data: Json): FormValue {
  if (data === null) return NULL_VALUE;
  if (Array.isArray(data)) return listValue(data.map(jsonValue));
  if (typeof data !== "object") return constantValue(data);
  return objectValue(Object.entries(data).map(([key, field]) => ({ key, name: key, value: jsonValue(field) })));
}

function jsvText(text: string): string {
  return /^(?!(true|false|null)$)\p{L}[\p{L}\d_-]*$/iu.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}

function propertyName(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

function millisecondsOf(text: string): string | undefined {
  const [whole, minus, days = 0, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(text) ?? [];
  return whole && `${minus ?? ""}${(((+days * 24 + +hours) * 60 + +minutes) * 60 + +seconds) * 1000}`;
}
