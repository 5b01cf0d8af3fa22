import { sizeEstimator } from "@aerogram/server";
import type { Table } from "@aerogram/sql";
import type { ResourceColumns } from "../messages/resource-columns.js";
import type { ResourceInfo } from "../messages/types.js";
import { customStore } from "./custom.js";
import { memoryStore } from "./memory.js";
import type { Row, Source } from "./source.js";
import { sqlStore } from "./sql.js";
import type { Store } from "./store.js";

export function openStore(rows: Row[] | Table | Source, resource: ResourceInfo, columns: ResourceColumns): Store {
  if (Array.isArray(rows)) return memoryStore(rows, columns, resource.generated);
  if ("select" in rows) return customStore(rows, columns, sizeEstimator(resource.row));
  if (!("db" in rows))
    throw new TypeError(`The rows of ${resource.name} must be an array, a table or a Source. Is an await missing?`);
  checkTableFits(rows, resource, columns);
  return sqlStore(rows, columns);
}

function checkTableFits(table: Table, resource: ResourceInfo, { all, assignedKeys }: ResourceColumns): void {
  function compare(aspect: string, declared: readonly unknown[], stored: readonly unknown[]): void {
    const [ours, theirs] = [declared, stored].map((list) => list.map(String).sort().join(", "));
    if (ours === theirs) return;
    throw new TypeError(
      `The resource ${resource.name} and the table "${table.name}" differ in ${aspect}: ${ours} against ${theirs}`,
    );
  }

  compare(
    "fields",
    all.map(({ key }) => key),
    table.columns.map(({ member }) => member),
  );
  if (resource.keys.length && table.keys.length) compare("key", resource.keys, table.keys);
  const leftToTable = table.generated && assignedKeys.length > 0;
  if ((resource.create || resource.save) && !table.readOnly && !leftToTable)
    compare("generated", [resource.generated], [table.generated]);
}
