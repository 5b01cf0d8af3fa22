// Finds the table that a name means.
import { type Kysely, sql } from "kysely";
import type { Catalog, StoredTable } from "../database/catalog.js";
import { type AnyTables, type DialectName, dialectOf } from "../database/connection.js";
import { postgresCatalog } from "../database/postgres-catalog.js";
import { URL_SCHEMA_SETTING } from "../database/postgres.js";
import { quoteTable, tokensOf, unquote } from "../database/sql-text.js";
import { sqliteCatalog } from "../database/sqlite-catalog.js";
import { originOf } from "./markers.js";

export const CATALOGS: Record<DialectName, Catalog> = { sqlite: sqliteCatalog, postgres: postgresCatalog };

/** Where a table is, or where it would be made. */
export interface TableLocation {
  readonly schema: string | undefined;
  readonly name: string;
  readonly stored: StoredTable | undefined;
}

/** The schema that a Kysely instance was given with `withSchema`, or else the one in its URL. */
export async function impliedSchema<Tables>(database: Kysely<Tables>): Promise<string | undefined> {
  const db = database as unknown as Kysely<AnyTables>;
  const [, , , schema, dot] = tokensOf(db.selectFrom("a").selectAll().compile().sql);
  if (schema && dot?.text === ".") return unquote(schema.text);
  if (dialectOf(db) === "sqlite") return undefined;
  const setting = sql<{ name: string | null }>`select current_setting(${URL_SCHEMA_SETTING}, true) as name`;
  return (await setting.execute(db.withoutPlugins())).rows[0]?.name || undefined;
}

export async function locateTable(
  db: Kysely<AnyTables>,
  asked: { readonly name: string; readonly schema?: string },
  implied: string | undefined,
): Promise<TableLocation> {
  const catalog = CATALOGS[dialectOf(db)];
  const at = (schema: string | undefined, name: string): Promise<TableLocation> => lookUp(db, catalog, schema, name);
  if (asked.schema !== undefined) return at(asked.schema, asked.name);

  const [first, dot, second, ...rest] = asked.name.includes('"')
    ? tokensOf(asked.name).map(({ text }) => unquote(text))
    : asked.name.split(/(\.)/);
  const schema = first && dot === "." && !rest.length ? await findSchema(db, catalog, first) : undefined;
  const qualified = schema && second;
  const meant = await (qualified ? at(schema, second) : at(implied, asked.name));
  if (meant.schema === undefined || (meant.stored && !qualified)) return meant;

  // Release 0.1 took a dot for a part of the name and ignored an implied schema. What it stored so must still open.
  const plain = await at(undefined, asked.name);
  if (!plain.stored) return meant;
  if (!qualified) return (await originOf(db, plain)) === "firstRelease" ? plain : meant;
  return !meant.stored || (await hasRows(db, quoteTable(undefined, plain.name))) ? plain : meant;
}

/** PostgreSQL makes `sales` of the `Sales` in `create schema Sales`. */
async function findSchema(db: Kysely<AnyTables>, catalog: Catalog, name: string): Promise<string | undefined> {
  for (const each of new Set([name, name.toLowerCase()])) if (await catalog.hasSchema(db, each)) return each;
  return undefined;
}

/** PostgreSQL tells names apart by case. Another tool's table that differs only so is the one that is meant. */
async function lookUp(
  db: Kysely<AnyTables>,
  catalog: Catalog,
  schema: string | undefined,
  name: string,
): Promise<TableLocation> {
  const stored = await catalog.table(db, schema, name);
  if (stored) return { schema, name, stored };
  const [alike, another] = (await catalog.tableNames(db, schema)).filter(
    (each) => each.toLowerCase() === name.toLowerCase(),
  );
  const isMeant =
    alike !== undefined && another === undefined && (await originOf(db, { schema, name: alike })) === "other";
  return isMeant ? { schema, name: alike, stored: await catalog.table(db, schema, alike) } : { schema, name, stored };
}

export async function hasRows(db: Kysely<AnyTables>, table: string): Promise<boolean> {
  return (await sql.raw(`select 1 from ${table} limit 1`).execute(db)).rows.length > 0;
}
