// What a form holds, in each spelling that a call needs. It is all text, so no number is ever rounded.
/** @import { ScalarShape } from "../model/shape.js" */

/**
 * @typedef {object} Value
 * @property {string} json
 * @property {string} jsv
 * @property {string} param In a path or a query.
 * @property {string} code In TypeScript.
 * @property {Entry[]} [entries] Of an object.
 */

/** @typedef {{ key: string, name: string, value: Value }} Entry A member, by its key in code and its name on the wire. */

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
const DURATION = /^(-)?P(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;

/** @type {Value} */
export const NULL = { json: "null", jsv: "", param: "", code: "null" };

/**
 * @param {string | number | boolean} data
 * @returns {Value}
 */
export function constant(data, code = JSON.stringify(data)) {
  const param = String(data);
  return { json: JSON.stringify(data), jsv: typeof data === "string" ? jsvText(data) : param, param, code };
}

/**
 * Text that is not of its kind goes as a string, for the host to say what is wrong with it.
 * @param {ScalarShape["kind"]} kind
 * @param {string} typed
 * @returns {Value}
 */
export function scalar(kind, typed) {
  if (kind === "string") return constant(typed);
  const text = typed.trim();
  const quoted = JSON.stringify(text);
  if (kind === "date") {
    // The host takes a time without a zone for UTC, where `new Date` would take it for local time.
    const zoned = /^\d{4}-\d\d-\d\d[T ][\d:.]+$/.test(text) ? `${text.replace(" ", "T")}Z` : text;
    return constant(zoned, `new Date(${JSON.stringify(zoned)})`);
  }
  if (kind === "bytes") return constant(text, `Uint8Array.from(atob(${quoted}), (byte) => byte.charCodeAt(0))`);
  if (kind === "duration") return constant(text, millisecondsOf(text) ?? quoted);
  if (!NUMBER.test(text)) return constant(text);
  if (kind === "bigint") return constant(text, `${text}n`);
  return { json: text, jsv: text, param: text, code: kind === "decimal" ? quoted : text };
}

/**
 * @param {Value[]} items
 * @returns {Value}
 */
export function list(items, isSet = false) {
  const jsv = `[${items.map((item) => item.jsv).join(",")}]`;
  const code = `[${items.map((item) => item.code).join(", ")}]`;
  const json = `[${items.map((item) => item.json).join(",")}]`;
  return { json, jsv, param: jsv, code: isSet ? `new Set(${code})` : code };
}

/**
 * @param {Entry[]} entries
 * @returns {Value}
 */
export function object(entries) {
  const jsv = `{${entries.map(({ name, value }) => `${jsvText(name)}:${value.jsv}`).join(",")}}`;
  const json = `{${entries.map(({ name, value }) => `${JSON.stringify(name)}:${value.json}`).join(",")}}`;
  const members = entries.map(({ key, value }) => `${propertyName(key)}: ${value.code}`);
  return { json, jsv, param: jsv, code: members.length ? `{ ${members.join(", ")} }` : "{}", entries };
}

/**
 * The same value, with the `__type` that names its variant on the wire.
 * @param {Value} value
 * @param {string} name
 * @returns {Value}
 */
export function tagged(value, name) {
  const tag = { key: "__type", name: "__type", value: constant(name) };
  return { ...object([tag, ...(value.entries ?? [])]), code: value.code };
}

/**
 * A value of no declared type: JSON if it is that, and else text.
 * @param {string} text
 * @returns {Value}
 */
export function untyped(text) {
  try {
    return { ...fromData(JSON.parse(text)), json: text };
  } catch {
    return constant(text);
  }
}

/**
 * @param {unknown} data
 * @returns {Value}
 */
function fromData(data) {
  if (data === null) return NULL;
  if (Array.isArray(data)) return list(data.map(fromData));
  if (typeof data !== "object") return constant(/** @type {string | number | boolean} */ (data));
  return object(Object.entries(data).map(([key, member]) => ({ key, name: key, value: fromData(member) })));
}

/** @param {string} text */
function jsvText(text) {
  return /^(?!(true|false|null)$)\p{L}[\p{L}\d_-]*$/iu.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}

/** @param {string} key */
function propertyName(key) {
  if (key === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

/** @param {string} text */
function millisecondsOf(text) {
  const [whole, minus, days = 0, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(text) ?? [];
  return whole && `${minus ?? ""}${(((+days * 24 + +hours) * 60 + +minutes) * 60 + +seconds) * 1000}`;
}
