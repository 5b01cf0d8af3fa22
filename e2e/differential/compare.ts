// Holds what came of sending a value against what zod makes of that value.
import { inspect, isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { DOCUMENTED } from "./documented.js";

/** The rows of the manual that have explained a difference so far. */
export const rowsSeen = new Set<string>();

/** Returns a line for each value that fares otherwise than with zod, in a way that the manual does not list. */
export async function differencesOf(ways, { title, schema, values }, documented = DOCUMENTED) {
  const differences = [];
  for (const [way, open] of Object.entries(ways)) {
    const sent = way === "JSON.stringify" ? values.filter(survivesJson) : values;
    const outcomes = await carry(open, schema, sent);
    for (const [index, value] of sent.entries()) {
      const trip = {
        title,
        way,
        value,
        zod: await z.safeParseAsync(schema, withoutUndefined(value)),
        outcome: outcomes[index],
      };
      if (agrees(trip) || agrees({ ...trip, zod: await z.safeParseAsync(schema, value) })) continue;
      const known = documented.find(({ explains }) => explains(trip));
      if (known) rowsSeen.add(known.row);
      else differences.push(describeTrip(trip));
    }
  }
  return differences;
}

async function carry(open, schema, values) {
  try {
    return await open(schema)(values);
  } catch (error) {
    return values.map(() => ({ error }));
  }
}

function survivesJson(value) {
  try {
    return isEqual(JSON.parse(JSON.stringify(value)), value);
  } catch {
    return false;
  }
}

function agrees({ zod, outcome: { value, error } }) {
  if (zod.success) return !error && isEqual(value, zod.data);
  if (!error) return false;
  if (error.status !== 400) return (error.cause ?? error).code === "Invalid";
  // A value of the wrong type or shape is described as it was spelled. Every other message is zod's.
  const isAboutShape = ({ code, message, origin }) =>
    /^(invalid_(type|union|value|key|element)|unrecognized_keys)$/.test(code) ||
    message === "Invalid input" ||
    origin === "int" ||
    (origin === "array" && /expected a list of/.test(error.message));
  return (
    zod.error.issues.some(isAboutShape) || isDeepStrictEqual(messagesOf(error.errors), messagesOf(zod.error.issues))
  );
}

const messagesOf = (issues) => issues.map(({ message }) => message).sort();

const isEqual = (a, b) => isDeepStrictEqual(comparable(a), comparable(b));

function comparable(value) {
  return withoutUndefined(value, (leaf) => (leaf instanceof URL ? { href: leaf.href } : leaf));
}

/** No format tells a field that is undefined from one that is not there. */
function withoutUndefined(value, changeLeaf = (leaf) => leaf) {
  const part = (each) => withoutUndefined(each, changeLeaf);
  if (value instanceof Map) return new Map(part([...value]));
  if (value instanceof Set) return new Set(part([...value]));
  if (Array.isArray(value)) return Array.from(value, part);
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return changeLeaf(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([key, field]) => [key, part(field)]));
}

function describeTrip({ way, value, zod, outcome: { value: arrived, error } }) {
  const show = (each) => inspect(each, { depth: 8, breakLength: Infinity, compact: true });
  const expected = zod.success ? show(zod.data) : `refuses (${messagesOf(zod.error.issues).join("; ")})`;
  const said = error?.errors?.length ? messagesOf(error.errors).join("; ") : error?.message;
  return `${way}: ${show(value)}: zod ${expected}, we ${error ? `refuse (${error.status ?? error.name} ${said})` : show(arrived)}`;
}
