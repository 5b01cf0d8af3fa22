import { createHash } from "node:crypto";
import type { Schema } from "@aerogram/text";
import { type Kysely, sql } from "kysely";
import { tableColumnsOf, rowPlanOf } from "../columns/columns.js";
import type { ColumnType } from "../columns/storage.js";
import { type AnyTables, type DialectName, dialectOf, withoutPlugins } from "../database/connection.js";
import { SqlError } from "../database/errors.js";
import { withSchemaLock } from "../database/migrations.js";
import { checkTable, createTable, type TableDefinition, readStoredColumns } from "./definition.js";
import { clearSeedMarker, type Seed, seedOnce } from "./seed.js";
import { type MemberOf, type NewRow, Table } from "./table.js";

/** Describes a table. */
export interface TableOptions<S extends Schema, Key extends MemberOf<S>> {
  name: string;
  /** A `z.object`, each field of which is a column. */
  row: S;
  /** The field that is the primary key. */
  key: Key;
  /** Has the database number the rows that are inserted without a key, which must be an integer. */
  generated?: boolean;
  /** Column names by field, where they differ. */
  columns?: Partial<Record<MemberOf<S>, string>>;
  /** Columns of an existing table that the schema leaves out on purpose. */
  ignoreColumns?: readonly string[];
  /** Fields, or lists of fields, to index. */
  indexes?: readonly (MemberOf<S> | readonly MemberOf<S>[])[];
  /** The rows that an empty table starts with. They are inserted once, all or none. */
  seed?: Seed<NewRow<S, NoInfer<Key>>>;
}

/** Whether a column of each type can be the primary key, and whether the database can generate its values. */
const KEY_USE: Record<ColumnType, { allowed: boolean; generated: boolean }> = {
  text: { allowed: true, generated: false },
  decimal: { allowed: true, generated: false },
  integer: { allowed: true, generated: true },
  bigint: { allowed: true, generated: true },
  real: { allowed: true, generated: false },
  boolean: { allowed: true, generated: false },
  date: { allowed: true, generated: false },
  bytes: { allowed: true, generated: false },
  json: { allowed: false, generated: false },
};

// PostgreSQL silently cuts longer names.
const MAX_NAME_BYTES = 63;

/** Creates a table if it is missing. One that exists is never altered: if it does not match the schema, this throws. */
export async function openTable<Tables, S extends Schema, Key extends MemberOf<S>>(
  database: Kysely<Tables>,
  options: TableOptions<S, Key>,
): Promise<Table<S, Key>> {
  const db = withoutPlugins(database);
  const definition = defineTable(dialectOf(db), options);
  await withSchemaLock(db, async (trx) => {
    const stored = await readStoredColumns(trx, definition);
    if (stored.length) {
      await checkTable(trx, definition, stored, options.ignoreColumns ?? []);
    } else {
      await createTable(trx, definition);
      await clearSeedMarker(trx, definition);
    }
    if (options.seed) await seedOnce(trx, definition, options.row, options.seed);
    for (const members of options.indexes ?? []) await createIndex(trx, definition, [members].flat());
  });
  return new Table(db, options.row, definition);
}

function defineTable<S extends Schema, Key extends MemberOf<S>>(
  dialect: DialectName,
  options: TableOptions<S, Key>,
): TableDefinition {
  const { name, generated = false } = options;
  const refuse = (reason: string): never => {
    throw new SqlError("Unsupported", `The table "${name}" cannot be made: ${reason}`);
  };
  const columns = tableColumnsOf(rowPlanOf(options.row), options.columns);
  const key = columns.find(({ member }) => member === options.key) ?? refuse(`its key "${options.key}" is no member`);
  const keyUse = KEY_USE[key.type];
  if (key.nullable || !keyUse.allowed) refuse(`its key "${key.member}" must be a required scalar`);
  if (generated && !keyUse.generated) refuse("only an integer key can be generated");
  if (generated && columns.length === 1) refuse("it has no member but its generated key");
  const long = [name, ...columns.map((column) => column.name)].find((each) => Buffer.byteLength(each) > MAX_NAME_BYTES);
  if (long) refuse(`the name "${long}" is longer than ${MAX_NAME_BYTES} bytes`);
  return { dialect, name, columns, key, generated };
}

async function createIndex(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  members: readonly string[],
): Promise<void> {
  const names = members.map((member) => {
    const column = definition.columns.find((each) => each.member === member);
    if (column) return column.name;
    throw new SqlError("Unsupported", `The table "${definition.name}" has no member "${member}" to index`);
  });
  // The hash keeps names apart that would be equal once joined or cut short.
  const parts = [definition.name, ...names];
  const hash = createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 8);
  const index = sql.id(`${parts.join("_").replace(/\W/g, "").slice(0, 50)}_${hash}`);
  const indexed = sql.join(names.map((name) => sql.id(name)));
  await sql`create index if not exists ${index} on ${sql.id(definition.name)} (${indexed})`.execute(trx);
}
