// Lists in PostgreSQL's arrays. Each item is stored as a column of its type would store it.
import type { ListPlan, Plan } from "@aerogram/text";
import { fieldCodecOf } from "./field-codec.js";
import { type Pairing, type ColumnPlacement, plainPairing } from "./pairing.js";
import { type ColumnType, columnTypeOf } from "./storage.js";

/** How to get from an item's text to the cell that the driver would give, where the two differ. */
const FROM_TEXT: Partial<Record<ColumnType, (text: string) => unknown>> = {
  boolean: (text) => text === "true",
  bytes: (text) => Buffer.from(text.slice(2), "hex"),
  date: (text) => (/^-?\d+$/.test(text) ? Number(text) : text),
};

const isList = (plan: Plan): plan is ListPlan => plan.kind === "array" || plan.kind === "set";

export function arrayPairing(
  placement: ColumnPlacement,
  pair: (item: ColumnPlacement) => Pairing | undefined,
): Pairing | undefined {
  const { plan, stored, column } = placement;
  if (!isList(plan) || plan.converted) return undefined;
  // A list of lists is an array of more dimensions, unless the items are JSON.
  const lists = [plan];
  let itemPlan = plan.item;
  for (; isList(itemPlan) && !stored.base.startsWith("json") && !lists.includes(itemPlan); itemPlan = itemPlan.item) {
    lists.push(itemPlan);
  }
  const type = columnTypeOf(itemPlan);
  const item = pair({ ...placement, plan: itemPlan, type, stored: { ...stored, array: false }, column: "item" });
  if (!item || (lists.length > 1 && /^(timestamp|date)/.test(stored.base))) return undefined;
  const codec = fieldCodecOf({ key: placement.member, plan: itemPlan }, { name: stored.name, required: false }, item);

  function write(value: unknown, depth: number): string | undefined {
    if (depth === lists.length) return quoteItem(codec.write(value));
    if (!Array.isArray(value) && !(value instanceof Set)) return undefined;
    const items = Array.from(value, (each) => write(each, depth + 1));
    return items.includes(undefined) ? undefined : `{${items.join()}}`;
  }

  function read(cell: unknown, depth: number): unknown {
    const list = lists[depth];
    if (!list) return codec.read(typeof cell === "string" ? (FROM_TEXT[type]?.(cell) ?? cell) : cell);
    if (!Array.isArray(cell)) return codec.read([]);
    const items = cell.map((each) => read(each, depth + 1));
    return list.kind === "set" ? new Set(items) : items;
  }

  // `unnest` would flatten more dimensions.
  const cell = `cast(case when ${column} is null or array_ndims(${column}) > 1 then to_json(cast(${column} as text[]))
    else to_json(array(select cast(${item.cell} as text) from unnest(${column}) with ordinality as "aerogram items" (item, place)
      order by place)) end as text)`;
  return {
    ...plainPairing(placement),
    expected: "a list",
    exact: item.exact,
    unchecked: item.unchecked === true || lists.length > 1,
    list: true,
    write: (value) => write(value, 0),
    read: (json) => read(typeof json === "string" ? JSON.parse(json) : json, 0),
    cell,
    value: cell,
  };
}

/** The text of an array of cells. */
export function arrayLiteral(cells: readonly unknown[]): string {
  return `{${cells.map(quoteItem).join()}}`;
}

function quoteItem(cell: unknown): string {
  if (cell === null) return "NULL";
  if (typeof cell === "number") return String(cell);
  const text = Buffer.isBuffer(cell) ? `\\x${cell.toString("hex")}` : String(cell as string | bigint);
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}
