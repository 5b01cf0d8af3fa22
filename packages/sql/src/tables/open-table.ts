import type { Schema } from "@aerogram/text";
import type { Kysely } from "kysely";
import { isNullable } from "../columns/field-codec.js";
import { columnTypeOf } from "../columns/storage.js";
import { storedFieldsOf } from "../columns/stored-fields.js";
import { type AnyTables, withoutPlugins } from "../database/connection.js";
import { SqlError } from "../database/errors.js";
import { withSchemaLock } from "../database/migrations.js";
import { withoutTimeLimit } from "../database/time-limit.js";
import { createIndex, createTable, missingIndexes } from "./create-table.js";
import type { TableDefinition } from "./definition.js";
import { impliedSchema, locateTable } from "./locate.js";
import { matchTable } from "./match-table.js";
import { type AnyTableOptions, keyMembersOf, type MemberOf, type TableOptions } from "./options.js";
import { seedOnce } from "./seed.js";
import { Table } from "./table.js";

/**
 * Opens a table or a view, creating a table that is missing. One that exists is never altered: if it does not match the
 * schema, this throws.
 */
export async function openTable<Tables, S extends Schema, Key extends MemberOf<S>, Filled extends MemberOf<S> = never>(
  database: Kysely<Tables>,
  options: TableOptions<S, Key, Filled>,
): Promise<Table<S, Key, Filled>> {
  const db = withoutPlugins(database);
  const untyped = options as unknown as AnyTableOptions;
  checkKey(untyped);
  const implied = await impliedSchema(database);
  const definition =
    (await withoutTimeLimit(db, (connection) => openIfReady(connection, untyped, implied))) ??
    (await withSchemaLock(db, (trx) => setUp(trx, untyped, implied)));
  return new Table(db, options.row, definition);
}

function checkKey(options: AnyTableOptions): void {
  const fields = storedFieldsOf(options.row);
  for (const member of keyMembersOf(options)) {
    const plan = fields.find(({ key }) => key === member)?.plan;
    if (plan && !isNullable(plan) && columnTypeOf(plan) !== "json") continue;
    const fault = plan ? "must be a required scalar" : "is not a field";
    throw new SqlError("Unsupported", `The table "${options.name}" cannot be opened: its key "${member}" ${fault}`);
  }
}

/** A table that needs no change opens without a lock, and so on a database that can only be read. */
async function openIfReady(
  db: Kysely<AnyTables>,
  options: AnyTableOptions,
  implied: string | undefined,
): Promise<TableDefinition | undefined> {
  if (options.seed) return undefined;
  const location = await locateTable(db, options, implied);
  const definition = location.stored && (await matchTable(db, location, location.stored, options));
  return definition && !missingIndexes(definition, options).length ? definition : undefined;
}

async function setUp(
  trx: Kysely<AnyTables>,
  options: AnyTableOptions,
  implied: string | undefined,
): Promise<TableDefinition> {
  const location = await locateTable(trx, options, implied);
  if (!location.stored) {
    await createTable(trx, location, options);
    return setUp(trx, options, implied);
  }
  const definition = await matchTable(trx, location, location.stored, options);
  if (options.seed) await seedOnce(trx, location, definition, options.row, options.seed);
  for (const columns of missingIndexes(definition, options)) await createIndex(trx, location, columns);
  return definition;
}
