import { textError } from "../core/errors.js";
import { readTree } from "../read/root.js";
import type { RowReader } from "../read/rows.js";
import { ObjectNode } from "../tree/nodes.js";
import type { TableHead } from "./header.js";
import { tableLayoutOf } from "./layout.js";

/** The value of a table that is to have one row, once all of it has been read. */
export function onlyRow({ plan, context, rows, count }: RowReader, head: TableHead | undefined): unknown {
  if (count) return context.valueOrThrow(rows[0]);
  if (head) throw textError("Invalid", "expected a row under the header");
  return readTree(plan, tableLayoutOf(plan).kind === "fields" ? new ObjectNode() : undefined, context);
}
