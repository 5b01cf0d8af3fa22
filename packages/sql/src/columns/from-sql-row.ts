import { foldName, fromPlain, type Output, type Schema, toPlain } from "@aerogram/text";
import { fieldCodecOf } from "./field-codec.js";
import { columnTypeOf, STORAGE } from "./storage.js";
import { rowPlanOf } from "./stored-fields.js";

/**
 * Converts a row that a query returned as a dictionary to a validated value of a schema chosen at run time. Columns are
 * matched to fields in any case, with or without underscores, and those that match none are left out.
 */
export function fromSqlRow<S extends Schema>(row: S, record: Readonly<Record<string, unknown>>): Output<S> {
  const { fields, flattened } = rowPlanOf(row);
  const columnNames = Object.keys(record);
  const entries = [...fields, ...(flattened ? [flattened] : [])].flatMap((field): [string, unknown][] => {
    const spellings = [foldName(field.key), foldName(field.name)];
    const name =
      columnNames.find((each) => each === field.key) ?? columnNames.find((each) => spellings.includes(foldName(each)));
    if (name === undefined) return [];
    const cell = record[name];
    const isJson = columnTypeOf(field.plan) === "json" && typeof cell === "string";
    const { read } = fieldCodecOf(field, { name, required: false }, STORAGE.json);
    const value = isJson ? toPlain(field.plan.schema, read(cell)) : cell;
    return field === flattened ? Object.entries(value ?? {}) : [[field.name, value]];
  });
  return fromPlain(row, Object.fromEntries(entries));
}
