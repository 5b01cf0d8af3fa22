import { autoQuery, resource } from "@aerogram/autoquery";
import type { AppHost } from "@aerogram/server";
import { openTable, type Table, type TableDescription } from "@aerogram/sql";
import { errorMessageOf } from "../common/errors.js";
import { pluralize } from "../common/progress.js";
import { type DescribedDatabase, warnLeftOut } from "../database/tables.js";
import { claimRoute, nameDownloads, routeNameOf, type ServedRows } from "./resources.js";

/** One table that does not open leaves the others to be served. */
export async function serveTables(host: AppHost, { db, tables }: DescribedDatabase): Promise<ServedRows[]> {
  const served: ServedRows[] = [];
  for (const description of tables) {
    const table = await openTable(db, description.options).catch((error: unknown) =>
      warnLeftOut(description.name, errorMessageOf(error)),
    );
    if (table) served.push(serveTable(host, table, description));
  }
  return served;
}

function serveTable(
  host: AppHost,
  table: Table<Table["row"], string, string>,
  description: TableDescription,
): ServedRows {
  const { key, view, fields } = description;
  const kind = view ? "view" : "table";
  const name = routeNameOf(description.name);
  const { route, title } = claimRoute(host, name, "tables");
  // Bytes can be the key of a table, but no part of a path.
  const hasPath = key.length > 0 && !table.columns.some(({ member, type }) => key.includes(member) && type === "bytes");
  const declared = resource(title, table.row, {
    plural: title,
    route,
    query: { description: `The rows of the ${kind} ${description.name}.` },
    ...(hasPath && { key, get: true }),
  });
  host.plugins.add(autoQuery(declared, table));
  nameDownloads(host, declared.query, name);
  return { name, summary: `${kind}, ${pluralize(fields.length, "column")}` };
}
