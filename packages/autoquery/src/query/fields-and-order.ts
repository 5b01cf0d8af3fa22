// Reads `fields` and `orderBy`.
import type { Column } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import { badRequest, quoted } from "./errors.js";
import { columnFinder, columnReader } from "./find-column.js";
import type { Query, Sort } from "./query.js";

export interface FieldsAndOrderRequest {
  readonly fields?: string | undefined;
  readonly orderBy?: string | undefined;
  readonly orderByDesc?: string | undefined;
}

type FieldsAndOrder = Pick<Query, "fields" | "distinct" | "orderBy">;

export function fieldsAndOrderReader({
  visible,
  keys,
}: ResourceColumns): (request: FieldsAndOrderRequest) => FieldsAndOrder {
  const find = columnFinder(visible);
  const read = columnReader(visible);

  function readFields(text = ""): Pick<FieldsAndOrder, "fields" | "distinct"> {
    const [prefix = ""] = (!find(text) && /^\s*distinct\s/i.exec(text)) || [];
    const named = splitAtCommas(text.slice(prefix.length)).flatMap((name) =>
      /(^|\.)\*$/.test(name) && !find(name) ? visible : [read(name, "fields")],
    );
    const fields = named.length ? [...new Set(named)] : visible;
    if (prefix) for (const column of fields) checkComparable(column, "fields");
    return { fields, distinct: prefix !== "" };
  }

  function readOrder({ orderBy, orderByDesc = "" }: FieldsAndOrderRequest): readonly Sort[] | "random" {
    const parameter = orderBy ? "orderBy" : "orderByDesc";
    const text = orderBy || orderByDesc;
    if (/^\s*random\s*$/i.test(text) && !find(text)) return "random";
    return splitAtCommas(text).map((item) => {
      const reversed = item.startsWith("-");
      const column = checkComparable(read(reversed ? item.slice(1) : item, parameter), parameter);
      return { column, descending: reversed === Boolean(orderBy) };
    });
  }

  return (request) => {
    const { fields, distinct } = readFields(request.fields);
    const sorts = readOrder(request);
    if (sorts === "random") return { fields, distinct, orderBy: sorts };
    const unselected = distinct && sorts.find(({ column }) => !fields.includes(column));
    if (unselected) {
      throw badRequest(
        "ArgumentException",
        "orderBy",
        `DISTINCT rows cannot be sorted by ${quoted(unselected.column.name)}, which is not in fields.`,
      );
    }
    // Whatever tells rows apart comes last, so that pages neither overlap nor skip a row.
    const ties = (distinct ? fields : keys).map((column) => ({ column, descending: false }));
    const orderBy = new Map<Column, Sort>();
    for (const sort of [...sorts, ...ties]) if (!orderBy.has(sort.column)) orderBy.set(sort.column, sort);
    return { fields, distinct, orderBy: [...orderBy.values()] };
  };
}

export function splitAtCommas(list: string): string[] {
  return list
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

export function checkComparable(column: Column, parameter: string): Column {
  if (column.type !== "other") return column;
  throw badRequest(
    "ArgumentException",
    parameter,
    `${parameter}: the values of ${quoted(column.name)} cannot be compared.`,
  );
}
