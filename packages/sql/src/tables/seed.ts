import { createReadStream } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { type CsvOptions, readCsv, type RowSource, type Schema, TextError } from "@aerogram/text";
import { type Kysely, sql } from "kysely";
import * as z from "zod/mini";
import { rowPlanOf } from "../columns/columns.js";
import type { AnyTables } from "../database/connection.js";
import { storedVersion, storeVersion } from "../database/migrations.js";
import type { Layout } from "./definition.js";
import { insertRows } from "./insert.js";

/** A table's first rows: the path or URL of a CSV file, the same with options for reading it, or the rows themselves. */
export type Seed<Row> = string | URL | (CsvOptions & { file: string | URL }) | RowSource<Row>;

const ROWS_AT_ONCE = 2000;

const markOf = ({ name }: Layout): string => `seed:${name}`;

/** Fills a table that is empty and has never been filled, so that rows deleted since stay deleted. */
export async function seedOnce(trx: Kysely<AnyTables>, layout: Layout, row: Schema, seed: Seed<object>): Promise<void> {
  if (await storedVersion(trx, markOf(layout))) return;
  await storeVersion(trx, markOf(layout), 1);
  const existing = await sql`select 1 from ${sql.id(layout.name)} limit 1`.execute(trx);
  if (existing.rows.length) return;

  const pending: Record<string, unknown>[] = [];
  for await (const each of rowsOf(seed, layout, row)) {
    if (pending.push(each as Record<string, unknown>) < ROWS_AT_ONCE) continue;
    await insertRows(trx, layout, pending.splice(0));
    // Lets libsql free its memory.
    await setImmediate();
  }
  await insertRows(trx, layout, pending);
}

/** Lets a table that was dropped and made again be seeded again. */
export function forgetSeed(trx: Kysely<AnyTables>, layout: Layout): Promise<void> {
  return storeVersion(trx, markOf(layout), 0);
}

function rowsOf(seed: Seed<object>, layout: Layout, row: Schema): RowSource<unknown> {
  if (typeof seed === "string" || seed instanceof URL) return readFile({ file: seed }, layout, row);
  return "file" in seed ? readFile(seed, layout, row) : seed;
}

async function* readFile({ file, ...options }: CsvOptions & { file: string | URL }, layout: Layout, row: Schema) {
  try {
    yield* readCsv(layout.generated ? withOptionalKey(row, layout.key.member) : row, createReadStream(file), options);
  } catch (error) {
    if (error instanceof TextError) error.message = `Cannot seed "${layout.name}" from ${file}:\n${error.message}`;
    throw error;
  }
}

function withOptionalKey(row: Schema, key: string): Schema {
  const plan = rowPlanOf(row);
  const field = plan.fields.find((each) => each.key === key);
  return field ? z.safeExtend(row as z.ZodMiniObject, { [key]: z.optional(field.plan.schema) }) : row;
}
