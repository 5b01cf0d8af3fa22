// The outcomes that differ from zod's. Each is a row in docs/reference/schemas.md, which begins with its `row`.
import { isDeepStrictEqual } from "node:util";

const refusal =
  (pattern: RegExp) =>
  ({ outcome }) =>
    pattern.test(outcome.error?.message ?? "");
const isForeign = (way: string) => way === "JSON.stringify";

export const DOCUMENTED = [
  {
    row: "More than plain data in `z.unknown()`",
    explains: (trip) =>
      refusal(/is not plain data/)(trip) ||
      (/^json in.* catch|preprocess/.test(trip.title) && refusal(/found (a date|the number NaN)/)(trip)),
  },
  { row: "An undefined item", explains: refusal(/an undefined item would read back as null/) },
  {
    row: "An undeclared key that spells an absent field",
    explains: ({ value, outcome }) =>
      leavesOf(value).some(([path]) => path.endsWith(".Age")) &&
      /\bage\b/.test(outcome.error?.errors?.[0]?.fieldName ?? outcome.error?.message ?? ""),
  },
  {
    row: "Undeclared fields given to a writer",
    explains: ({ way, title, outcome, value }) =>
      !isForeign(way) &&
      /^(strictObject|never in catchall)/.test(title) &&
      textsOf(value).some((text) => /\.(undeclared|more)=/.test(text)) &&
      !outcome.error &&
      isPartOf(outcome.value, value),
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
    row: "Another spelling returned by a `z.preprocess`",
    explains: ({ title, zod, outcome, value }) =>
      /union.* preprocess/.test(title) &&
      !zod.success &&
      !outcome.error &&
      isDeepStrictEqual(textsOf(outcome.value), textsOf(value)),
  },
  {
    row: "No value for a nullable field",
    explains: ({ zod, outcome, value }) =>
      !zod.success &&
      !outcome.error &&
      leavesOf(value).some(([, leaf]) => leaf === undefined) &&
      isDeepStrictEqual(textsOf(outcome.value), textsOf(value)),
  },
  {
    row: "A `Set` read from the rows of CSV",
    explains: ({ way, title, value }) => way === "CSV response" && title === "set size" && value.has("A"),
  },
  {
    row: "Null as a whole response",
    explains: ({ way, title, value }) => way.endsWith("response") && value === null && /coerce|preprocess/.test(title),
  },
  {
    row: "Null for an optional `z.coerce` field",
    explains: ({ way, title, value, outcome }) =>
      way.endsWith("response") &&
      /coerce/.test(title) &&
      /optional/.test(title) &&
      !outcome.error &&
      leavesOf(value).some(([, leaf]) => leaf === null) &&
      isPartOf(outcome.value, value),
  },
];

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
