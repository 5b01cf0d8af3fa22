// Conditions and orderings as functions over rows in memory.
import { toPlain } from "@aerogram/text";
import type { Column, ValueType } from "../messages/columns.js";
import type { Condition, Scalar, Selection, Sort } from "../query/query.js";
import { comparableDecimal, decimalPrecedes } from "./decimals.js";
import { likeToMatcher } from "./patterns.js";
import type { Row } from "./source.js";

/** A value in a form that `===` and `<` understand. */
type Comparable = string | number | bigint | boolean;

type Comparator = (a: Row, b: Row) => number;

/** The types whose values `===` and `<` understand only once they are numbers. */
const COMPARED_AS_NUMBER: Record<ValueType, boolean> = {
  date: true,
  decimal: true,
  text: false,
  integer: false,
  bigint: false,
  real: false,
  boolean: false,
  other: false,
};

/** A field's value as conditions hold it: in its wire form, if the schema converts it. */
export function scalarOf({ plan }: Column, value: unknown): Scalar {
  return (plan.converted && value != null ? toPlain(plan.schema, value) : value) as Scalar;
}

function comparable({ type }: Column, value: Scalar): Comparable {
  if (type === "decimal") return comparableDecimal(String(value));
  return COMPARED_AS_NUMBER[type] ? Number(value) : (value as Comparable);
}

/** Returns undefined for a column whose values compare as they are. */
function converterOf(column: Column): ((value: unknown) => Comparable) | undefined {
  const { type, plan } = column;
  if (type === "other" || (!COMPARED_AS_NUMBER[type] && !plan.converted)) return undefined;
  return (value) => comparable(column, scalarOf(column, value));
}

export function comparableGetter(column: Column): (row: Row) => Comparable | null | undefined {
  const { key } = column;
  const convert = converterOf(column);
  return convert ? (row) => (row[key] == null ? null : convert(row[key])) : (row) => row[key] as Comparable;
}

/** The rows that pass the conditions and choices of a selection, in a new array. */
export function selectRows(rows: readonly Row[], { where, choices = [] }: Pick<Selection, "where" | "choices">): Row[] {
  return choices.reduce(
    (kept, choice) => {
      const chosen = new Set(choice.flatMap((conditions) => filterRows(kept, conditions)));
      return kept.filter((row) => chosen.has(row));
    },
    filterRows(rows, where),
  );
}

/** The rows that pass every condition, in a new array. */
export function filterRows(rows: readonly Row[], where: readonly Condition[]): Row[] {
  if (!where.length) return [...rows];
  // Equality is the cheapest test, and tends to leave the fewest rows for the others.
  const ordered = where.toSorted((a, b) => Number(b.operator === "=") - Number(a.operator === "="));
  return ordered.reduce(filterByCondition, rows as Row[]);
}

/** Uses plain loops, since a call for each value is measurably slower over many rows. */
function filterByCondition(rows: readonly Row[], condition: Condition): Row[] {
  const { column } = condition;
  const { key } = column;
  const convert = converterOf(column);
  const kept: Row[] = [];
  if (condition.operator === "=" && !convert) {
    const { value } = condition;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as Row;
      if (row[key] === value) kept.push(row);
    }
    return kept;
  }
  const test = predicateOf(condition);
  const keepsEmpty = condition.operator === "isNull";
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Row;
    const value = row[key] as Comparable | null | undefined;
    if (value == null ? keepsEmpty : test(convert ? convert(value) : value)) kept.push(row);
  }
  return kept;
}

function predicateOf(condition: Condition): (value: Comparable) => boolean {
  const { column } = condition;
  switch (condition.operator) {
    case "isNull":
    case "isNotNull":
      return () => condition.operator === "isNotNull";
    case "in": {
      const wanted = new Set(condition.values.map((value) => comparable(column, value)));
      return (value) => wanted.has(value);
    }
    case "like":
      return likeToMatcher(condition.pattern) as (value: Comparable) => boolean;
    case "hasAll":
      return (value) => (BigInt(value) & condition.bits) === condition.bits;
    case "hasAny":
      return (value) => (BigInt(value) & condition.bits) !== 0n;
    default: {
      const bound = comparable(column, condition.value);
      const precedes = orderOf(column);
      const [below, equal, above] = ["<", "=", ">"].map((sign) => condition.operator.includes(sign));
      return (value) => (value === bound ? equal : precedes(value, bound) ? below : above) === true;
    }
  }
}

export function comparatorOf(orderBy: readonly Sort[]): Comparator {
  return orderBy.reduceRight<Comparator>(
    (next, { column, descending }) => {
      const get = comparableGetter(column);
      const precedes = orderOf(column);
      const before = descending ? 1 : -1;
      return (rowA, rowB) => {
        const a = get(rowA) ?? null;
        const b = get(rowB) ?? null;
        if (a === b) return next(rowA, rowB);
        return a === null || (b !== null && precedes(a, b)) ? before : -before;
      };
    },
    () => 0,
  );
}

function orderOf({ type }: Column): typeof scalarPrecedes {
  return type === "decimal" ? (decimalPrecedes as typeof scalarPrecedes) : scalarPrecedes;
}

function scalarPrecedes(a: Comparable, b: Comparable): boolean {
  if (typeof a !== "string" || typeof b !== "string") return a < b;
  // JavaScript's own order is by UTF-16 unit, which puts emoji before U+E000..U+FFFF. Databases go by code point.
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) < (b.codePointAt(at) ?? -1);
}

/** The first `count` rows in order, without sorting the others. Rows that tie keep their order. */
export function firstSorted(rows: readonly Row[], compare: Comparator, count: number): Row[] {
  const capacity = 2 * count + 64;
  const best: Row[] = [];
  let worst: Row | undefined;
  for (const row of rows) {
    if (worst && compare(row, worst) >= 0) continue;
    if (best.push(row) < capacity) continue;
    best.sort(compare).length = count;
    worst = best.at(-1);
  }
  return best.sort(compare).slice(0, count);
}
