// Lays the values of rows out in columns.
import { getProperty, hasProperties } from "../../core/properties.js";
import { tableLayoutOf } from "../../table/layout.js";
import { isDeclaredIn, keyText } from "../../flat/fields.js";
import { writeFlat } from "../../flat/write.js";
import { readsAbsentAsNull } from "../../plan/inspect.js";
import { spelledFieldNames } from "../../plan/names.js";
import type { Field, Plan } from "../../plan/types.js";
import { chosenColumnNames, declaredColumnNames } from "../../table/written-columns.js";
import { ListNode, ObjectNode, textOf } from "../../tree/nodes.js";
import type { WriteContext } from "../../write/context.js";
import { writerOf } from "../../write/writer.js";
import { cellOfNode, directCellMaker, type WrittenCell } from "./cells.js";

export interface RowCells {
  /** The names of the columns, or undefined for rows that have no header. Dictionaries add to them. */
  readonly names: readonly string[] | undefined;
  cellsOf(value: unknown): WrittenCell[];
}

export function rowCellsOf(row: Plan, context: WriteContext): RowCells {
  const { kind, fields, entry } = tableLayoutOf(row);
  if (kind !== "fields") return { names: undefined, cellsOf: (value) => itemCells(row, kind, value, context) };
  const chosen = chosenColumnNames(row, context.options);
  const names = chosen ?? declaredColumnNames(row, context);
  const byTree = treeCells(row, names, !chosen, context);
  if (row.kind !== "object" || row.converted || entry) return { names, cellsOf: byTree };

  const makers = names
    .map((name) => fields.find((field) => field.name === name))
    .map((field) => field && fieldCellMaker(field, context));
  return { names, cellsOf: (value) => (hasProperties(value) ? makers.map((make) => make?.(value)) : byTree(value)) };
}

function fieldCellMaker({ key, plan }: Field, context: WriteContext): (row: object) => WrittenCell {
  const direct = directCellMaker(plan, context.options);
  const write = writerOf(plan);
  const omitsNull = readsAbsentAsNull(plan);
  return (row) => {
    const value = getProperty(row, key);
    const cell = direct(value);
    if (cell !== undefined) return cell;
    context.path.push(key);
    const node = write(value, context);
    const spelled =
      node === undefined || (node === null && omitsNull) ? undefined : cellOfNode(node, plan, true, context);
    context.path.pop();
    return spelled;
  };
}

/** For unions, dictionaries and converted rows, whose fields only their tree shows. */
function treeCells(row: Plan, names: string[], addsNames: boolean, context: WriteContext): RowCells["cellsOf"] {
  const positions = new Map(names.map((name, position) => [name, position]));
  return (value) => {
    const node = writeFlat(row, value, context);
    if (!(node instanceof ObjectNode)) throw context.error("Unrepresentable", "a row cannot be null or absent");
    const fields = node.plan?.kind === "object" ? node.plan.fields : [];
    const spelled = spelledFieldNames(fields, context.options.textCase);
    const cells: WrittenCell[] = [];
    for (const [index, part = null] of node.values.entries()) {
      const [plan, key] = [node.plans?.[index], keyText(node, index)];
      const field = plan && isDeclaredIn(node, index) ? fields[spelled.indexOf(key)] : undefined;
      const name = field?.name ?? key;
      if (plan && addsNames && !positions.has(name)) positions.set(name, names.push(name) - 1);
      const position = positions.get(name);
      if (position === undefined) continue;
      context.path.push(field?.key ?? name);
      if (position in cells) throw context.error("Unrepresentable", "two keys of this row would share a column");
      cells[position] = plan ? cellOfNode(part, plan, field !== undefined, context) : textOf(part);
      context.path.pop();
    }
    return cells;
  };
}

/** A list is a row, and a scalar is a row of one cell. */
function itemCells(row: Plan, kind: "items" | "scalars", value: unknown, context: WriteContext): WrittenCell[] {
  const node = writerOf(row)(value, context);
  if (node === undefined && row.nullable && !readsAbsentAsNull(row))
    throw context.error("Unrepresentable", "an undefined item would read back as null");
  if (kind === "scalars") return [node == null ? undefined : cellOfNode(node, row, true, context)];
  if (!(node instanceof ListNode) || !node.values.length)
    throw context.error("Unrepresentable", "a row cannot be null or an empty list");
  const last = node.values.length - 1;
  return node.values.map((item, index) => {
    if (item != null) return cellOfNode(item, node.plans?.[index] as Plan, true, context);
    return index === last ? null : undefined;
  });
}
