import { isWrittenAsText } from "../columns/postgres-strings.js";
import type { StoredColumn } from "../database/catalog.js";
import { arrayOf, type Candidate, enumOf, FIELD_TYPES, isSafeInteger, nullable, textUpTo } from "./field-types.js";

const BY_BASE = new Map<string, keyof typeof FIELD_TYPES>([
  ["bool", "boolean"],
  ["bytea", "bytes"],
  ["citext", "text"],
  ["date", "day"],
  ["float4", "real"],
  ["float8", "real"],
  ["int2", "integer"],
  ["int4", "integer"],
  ["int8", "bigint"],
  ["json", "json"],
  ["jsonb", "json"],
  ["numeric", "decimal"],
  ["text", "text"],
  ["time", "time"],
  ["timestamp", "date"],
  ["timestamptz", "date"],
  ["uuid", "uuid"],
]);

const isFiniteNumber = (cell: string): string => `cast(${cell} as text) not in ('NaN', 'Infinity', '-Infinity')`;
const hasOrdinaryYear = (cell: string): string => `${cell} >= '0001-01-01 00:00Z' and ${cell} < '10000-01-01 00:00Z'`;

/** Which cells a field can hold, where its column can hold more. A column with any other cell is read as text. */
const ORDINARY: Partial<Record<keyof typeof FIELD_TYPES, (cell: string) => string>> = {
  decimal: isFiniteNumber,
  real: isFiniteNumber,
  date: hasOrdinaryYear,
  day: hasOrdinaryYear,
  time: (cell) => `${cell} < '24:00'`,
};

/** The types that a column may have, the best first. */
export function postgresCandidates(stored: StoredColumn, cell: string): Candidate[] {
  if (!stored.array) return scalarCandidates(stored, cell);
  const flat = `coalesce(array_ndims(${cell}), 1) = 1`;
  const every = (condition: string): string =>
    `not exists (select from unnest(${cell}) as item where not (${condition}))`;
  return scalarCandidates(stored, "item").flatMap(({ type, fits = "true" }) => {
    const full = every(`item is not null and ${fits}`);
    const grid = { type: arrayOf(arrayOf(type)), fits: `coalesce(array_ndims(${cell}), 2) = 2 and ${full}` };
    return [
      { type: arrayOf(type), fits: `${flat} and ${full}` },
      { type: arrayOf(nullable(type)), fits: `${flat} and ${every(fits)}` },
      ...(/^(json|timestamp|date)/.test(stored.base) ? [] : [grid]),
    ];
  });
}

function scalarCandidates({ base, labels, size }: StoredColumn, cell: string): Candidate[] {
  if (labels) return [{ type: enumOf(labels) }];
  if (base === "varchar" || base === "bpchar") return [{ type: size == null ? FIELD_TYPES.text() : textUpTo(size) }];
  const name = BY_BASE.get(base) ?? (isWrittenAsText(base) ? "text" : undefined);
  if (!name) return [];
  const type = FIELD_TYPES[name]();
  if (name === "bigint") return [{ type: FIELD_TYPES.integer(), fits: isSafeInteger(cell) }, { type }];
  const fits = ORDINARY[name]?.(cell);
  return fits ? [{ type, fits }, { type: FIELD_TYPES.text() }] : [{ type }];
}
