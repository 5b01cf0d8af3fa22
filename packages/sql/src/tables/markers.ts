// What `aerogram_versions` records about each table that was made or seeded here.
import { type Kysely, sql } from "kysely";
import { type AnyTables, dialectOf } from "../database/connection.js";
import { findVersion, mayUseVersions, storeVersion } from "../database/migrations.js";

interface TableName {
  readonly schema: string | undefined;
  readonly name: string;
}

/** Also lets a table that was dropped and made again be seeded again. */
export async function markCreated(trx: Kysely<AnyTables>, table: TableName): Promise<void> {
  await writeMarker(trx, "seed", table, 0);
  await writeMarker(trx, "table", table, 1);
}

export async function markSeeded(trx: Kysely<AnyTables>, table: TableName): Promise<void> {
  if ((await originOf(trx, table)) === "other") await writeMarker(trx, "table", table, 0);
  await writeMarker(trx, "seed", table, 1);
}

export async function wasSeeded(db: Kysely<AnyTables>, table: TableName): Promise<boolean> {
  return Boolean(await readMarker(db, "seed", table));
}

/** Tells a table that was made here from another tool's. Release 0.1 wrote only the marker for seeds. */
export async function originOf(db: Kysely<AnyTables>, table: TableName): Promise<"ours" | "firstRelease" | "other"> {
  if ((await readMarker(db, "seed", table)) === undefined) return "other";
  const made = await readMarker(db, "table", table);
  return made === undefined ? "firstRelease" : made ? "ours" : "other";
}

async function readMarker(db: Kysely<AnyTables>, kind: string, table: TableName): Promise<number | undefined> {
  return (await mayUseVersions(db, "select")) ? findVersion(db, await markerName(db, kind, table)) : undefined;
}

async function writeMarker(trx: Kysely<AnyTables>, kind: string, table: TableName, version: number): Promise<void> {
  if (await mayUseVersions(trx, "update")) await storeVersion(trx, await markerName(trx, kind, table), version);
}

/** A table in the usual schema has the same marker whether or not that schema is named. */
async function markerName(db: Kysely<AnyTables>, kind: string, { schema, name }: TableName): Promise<string> {
  const usual = dialectOf(db) === "sqlite" ? sql`'main'` : sql`current_schema()`;
  const isUsual = schema === undefined || (await sql`select 1 where ${usual} = ${schema}`.execute(db)).rows.length > 0;
  return isUsual ? `${kind}:${name}` : `${kind} in ${schema}:${name}`;
}
