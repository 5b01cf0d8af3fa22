// The outcomes that differ from zod's. Each is a row in docs/schemas.md, which begins with its `row`.
import { isDeepStrictEqual } from "node:util";

const refusal =
  (pattern: RegExp) =>
  ({ outcome }) =>
    pattern.test(outcome.error?.message ?? "");
const isForeign = (way: string) => way === "JSON.stringify";

export const DOCUMENTED = [
  { row: "More than plain data in `z.unknown()`", explains: refusal(/is not plain data/) },
  { row: "An undefined item or entry", explains: refusal(/an undefined (item|entry) would read back as null/) },
  {
    row: "An undeclared key that spells an absent field",
    explains: ({ value, outcome }) =>
      leavesOf(value).some(([path]) => path.endsWith(".Age")) &&
      /\bage\b/.test(outcome.error?.errors?.[0]?.fieldName ?? outcome.error?.message ?? ""),
  },
  {
    row: "Undeclared fields given to a writer",
    explains: ({ way, zod, outcome, value }) =>
      !isForeign(way) && zod.error?.issues.every(isAboutUndeclared) && !outcome.error && isPartOf(outcome.value, value),
  },
  {
    row: "Objects that fit several variants",
    explains: ({ zod, outcome, value, title }) =>
      title.startsWith("union of overlapping") &&
      zod.success &&
      isPartOf(zod.data, outcome.value) &&
      isPartOf(outcome.value, value),
  },
  {
    row: "A date's text in a union with strings",
    explains: ({ way, title, zod, outcome }) =>
      isForeign(way) &&
      title.startsWith("union of look-alikes") &&
      zod.success &&
      leavesOf(outcome.value).some(([, leaf]) => leaf instanceof Date),
  },
  {
    row: "Another spelling of a value",
    explains: ({ way, zod, outcome, value }) =>
      isForeign(way) && !zod.success && !outcome.error && isDeepStrictEqual(textsOf(outcome.value), textsOf(value)),
  },
  {
    row: "A `Set` or `Map` that is over its maximum size",
    explains: ({ title, value, outcome }) =>
      title.startsWith("set size") && !outcome.error && textsOf(value).some((text) => text.endsWith("=A")),
  },
  {
    row: "Null for an optional `z.coerce` field",
    explains: ({ way, title, value, outcome }) =>
      way.endsWith("response") &&
      title.startsWith("optional coerce") &&
      !outcome.error &&
      leavesOf(value).some(([, leaf]) => leaf === null),
  },
];

const isAboutUndeclared = ({ code, errors }) =>
  code === "unrecognized_keys" || errors?.some((issues) => issues.every(isAboutUndeclared));

/** Each scalar in a value, with the keys that lead to it. Lists add no step, since one item may stand for a list. */
function leavesOf(value, path = "") {
  if (typeof value !== "object" || value === null || value instanceof Date) return [[path, value]];
  if (Symbol.iterator in value) return [...value].flatMap((item) => leavesOf(item, path));
  return Object.entries(value).flatMap(([key, field]) => leavesOf(field, `${path}.${key}`));
}

const textsOf = (value) =>
  leavesOf(value)
    .flatMap(([path, leaf]) => (leaf == null ? [] : [`${path}=${leaf}`]))
    .sort();

const isPartOf = (part, whole) => textsOf(part).every((text) => textsOf(whole).includes(text));
