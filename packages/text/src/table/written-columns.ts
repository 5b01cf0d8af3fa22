// The columns and cells of written rows, as far as they are the same in CSV and in a workbook.
import { textError } from "../core/errors.js";
import { fieldText } from "../flat/fields.js";
import { namesVariant } from "../flat/write.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { type Node, TYPE_KEY } from "../tree/nodes.js";
import type { WriteContext } from "../write/context.js";
import { tableLayoutOf } from "./layout.js";
import type { SpreadsheetOptions } from "./options.js";

/** The names of the columns that the schema declares. The entries of dictionaries add to them. */
export function declaredColumnNames(row: Plan, context: WriteContext): string[] {
  return [...(namesVariant(row, context) ? [TYPE_KEY] : []), ...tableLayoutOf(row).fields.map(({ name }) => name)];
}

/** The names of the columns that the option `columns` chooses, if it is set. */
export function chosenColumnNames(row: Plan, { columns }: SpreadsheetOptions): string[] | undefined {
  const { fields, entry } = tableLayoutOf(row);
  return columns?.map((key) => {
    const name = fields.find((field) => field.key === key)?.name;
    if (name !== undefined || entry || key === "" || key === TYPE_KEY) return name ?? key;
    throw textError("Unsupported", `the option columns names "${key}", which is not a field of the row`);
  });
}

/** Each column's heading: its name, unless the option `headers` has another. */
export function columnHeadings(row: Plan, names: readonly string[], { headers }: SpreadsheetOptions): string[] {
  const given = new Map(Object.entries(headers || {}));
  const keys = new Map(tableLayoutOf(row).fields.map(({ name, key }) => [name, key]));
  return names.map((name) => given.get(keys.get(name) ?? name) ?? name);
}

/** The text of a field's cell, or undefined for an empty one. */
export function fieldCellText(node: Node, plan: Plan, isDeclared: boolean, context: WriteContext): string | undefined {
  const options: SpreadsheetOptions = context.options;
  const text = node === null && options.nullAsEmpty ? undefined : fieldText(node, plan, isDeclared);
  if (!(text instanceof ParseFailure)) return text;
  throw context.error("Unrepresentable", `${text.reason}; set nullAsEmpty if that will do`);
}
