// A declared type binds no cell in SQLite, so every candidate comes with a condition.
import { planOf } from "@aerogram/text";
import { isoOfCell } from "../columns/iso-of-cell.js";
import { isBooleanWord } from "../columns/sqlite-booleans.js";
import { jsonOfCell, sqliteAccepts } from "../columns/sqlite-pairings.js";
import { columnTypeOf } from "../columns/storage.js";
import type { StoredColumn } from "../database/catalog.js";
import { isUtf8Name } from "../database/sqlite-catalog.js";
import { type Candidate, FIELD_TYPES, isSafeInteger } from "./field-types.js";

type TypeName = keyof typeof FIELD_TYPES;

/** What a declared type suggests. The first that matches counts. */
const SUGGESTED: readonly (readonly [RegExp, ...TypeName[]])[] = [
  [/bool/, "boolean"],
  [/json/, "json"],
  [/^date$/, "day", "date"],
  [/date|timestamp/, "date"],
  [/int/, "integer"],
  [/char|clob|text|^time/, "text"],
  [/real|floa|doub/, "real"],
  [/dec|money|num.*\(/, "decimal"],
  [/blob|binary/, "bytes"],
];

const OTHERS: readonly TypeName[] = ["integer", "bigint", "real", "bytes"];

/** The types that a column may have, the best first. */
export function sqliteCandidates({ name, base, json }: StoredColumn, cell: string): Candidate[] {
  if (!isUtf8Name(name + base)) return [];
  const is = (...classes: string[]): string => `typeof(${cell}) in ('${classes.join("', '")}')`;
  const isFiniteReal = `${is("real")} and ${cell} not in (9e999, -9e999)`;
  const conditions: Partial<Record<TypeName, string>> = {
    boolean: `${is("integer")} and ${cell} in (0, 1) or ${isBooleanWord(cell)}`,
    json: `json_valid(cast(${base.includes("jsonb") ? jsonOfCell(cell) : cell} as text))`,
    day: `${is("text")} and date(${cell}) is ${cell}`,
    date: `not ${is("blob")} and ${isoOfCell(cell, { unit: "milliseconds", certain: false })} is not null`,
    integer: `${is("integer")} and ${isSafeInteger(cell)}`,
    bigint: is("integer"),
    real: `${isFiniteReal} or ${is("integer")} and ${isSafeInteger(cell)}`,
    decimal: `${isFiniteReal} or ${is("integer")}`,
    text: `not ${is("blob")}`,
    bytes: is("blob"),
  };
  const [, ...suggested] = SUGGESTED.find(([pattern]) => pattern.test(json ? "json" : base)) ?? [];
  const accepted = [...new Set([...suggested, ...OTHERS])]
    .map((each) => ({ type: FIELD_TYPES[each](), fits: conditions[each] ?? "false" }))
    .filter(({ type }) => sqliteAccepts(columnTypeOf(planOf(type.schema)), base));
  // Any column that holds some text can be read as text.
  return [...accepted, { type: FIELD_TYPES.text(), fits: `not ${is("blob")}` }];
}
