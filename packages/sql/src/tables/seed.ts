import { createReadStream } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { type CsvOptions, readCsv, type RowSource, type Schema, TextError } from "@aerogram/text";
import { type Kysely, sql } from "kysely";
import * as z from "zod/mini";
import { rowPlanOf } from "../columns/columns.js";
import type { AnyTables } from "../database/connection.js";
import { storedVersion, storeVersion } from "../database/migrations.js";
import type { TableDefinition } from "./definition.js";
import { insertRows } from "./insert.js";

/** A table's first rows: the path or URL of a CSV file, the same with options for reading it, or the rows themselves. */
export type Seed<Row> = string | URL | (CsvOptions & { file: string | URL }) | RowSource<Row>;

const ROWS_AT_ONCE = 2000;

const seedMarker = ({ name }: TableDefinition): string => `seed:${name}`;

/** Fills a table that is empty and has never been filled, so that rows deleted since stay deleted. */
export async function seedOnce(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  row: Schema,
  seed: Seed<object>,
): Promise<void> {
  if (await storedVersion(trx, seedMarker(definition))) return;
  await storeVersion(trx, seedMarker(definition), 1);
  const existing = await sql`select 1 from ${sql.id(definition.name)} limit 1`.execute(trx);
  if (existing.rows.length) return;

  const pending: Record<string, unknown>[] = [];
  for await (const each of seedRows(seed, definition, row)) {
    if (pending.push(each as Record<string, unknown>) < ROWS_AT_ONCE) continue;
    await insertRows(trx, definition, pending.splice(0));
    // Lets libsql free its memory.
    await setImmediate();
  }
  await insertRows(trx, definition, pending);
}

/** Lets a table that was dropped and made again be seeded again. */
export function clearSeedMarker(trx: Kysely<AnyTables>, definition: TableDefinition): Promise<void> {
  return storeVersion(trx, seedMarker(definition), 0);
}

function seedRows(seed: Seed<object>, definition: TableDefinition, row: Schema): RowSource<unknown> {
  if (typeof seed === "string" || seed instanceof URL) return readSeedFile({ file: seed }, definition, row);
  return "file" in seed ? readSeedFile(seed, definition, row) : seed;
}

async function* readSeedFile(
  { file, ...options }: CsvOptions & { file: string | URL },
  definition: TableDefinition,
  row: Schema,
) {
  try {
    yield* readCsv(
      definition.generated ? withOptionalKey(row, definition.key.member) : row,
      createReadStream(file),
      options,
    );
  } catch (error) {
    if (error instanceof TextError) error.message = `Cannot seed "${definition.name}" from ${file}:\n${error.message}`;
    throw error;
  }
}

function withOptionalKey(row: Schema, key: string): Schema {
  const plan = rowPlanOf(row);
  const field = plan.fields.find((each) => each.key === key);
  return field ? z.safeExtend(row as z.ZodMiniObject, { [key]: z.optional(field.plan.schema) }) : row;
}
