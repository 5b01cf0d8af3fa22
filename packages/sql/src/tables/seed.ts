import { createReadStream } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { type CsvOptions, readCsv, type RowSource, type Schema, TextError } from "@aerogram/text";
import type { Kysely } from "kysely";
import * as z from "zod/mini";
import { rowPlanOf } from "../columns/stored-fields.js";
import type { AnyTables } from "../database/connection.js";
import type { TableDefinition } from "./definition.js";
import { insertRows } from "./insert.js";
import { hasRows, type TableLocation } from "./locate.js";
import { markSeeded, wasSeeded } from "./markers.js";

/** A table's first rows: the path or URL of a CSV file, the same with options for reading it, or the rows themselves. */
export type Seed<Row> = string | URL | (CsvOptions & { file: string | URL }) | RowSource<Row>;

const ROWS_AT_ONCE = 2000;

/** Fills a table that is empty and has never been filled, so that rows deleted since stay deleted. */
export async function seedOnce(
  trx: Kysely<AnyTables>,
  location: TableLocation,
  definition: TableDefinition,
  row: Schema,
  seed: Seed<object>,
): Promise<void> {
  if (await wasSeeded(trx, location)) return;
  await markSeeded(trx, location);
  if (await hasRows(trx, definition.from)) return;

  const pending: Record<string, unknown>[] = [];
  for await (const each of seedRows(seed, definition, row)) {
    if (pending.push(each as Record<string, unknown>) < ROWS_AT_ONCE) continue;
    await insertRows(trx, definition, pending.splice(0));
    // A libsql connection of the user's own frees its memory only between turns.
    await setImmediate();
  }
  await insertRows(trx, definition, pending);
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
    yield* readCsv(withFilledOptional(row, definition), createReadStream(file), options);
  } catch (error) {
    if (error instanceof TextError) error.message = `Cannot seed "${definition.name}" from ${file}:\n${error.message}`;
    throw error;
  }
}

/** A file may leave out what the database fills. */
function withFilledOptional(row: Schema, { columns }: TableDefinition): Schema {
  const isFilled = (key: string): boolean =>
    columns.some((each) => each.member === key && (each.defaulted || each.computed));
  const filled = rowPlanOf(row).fields.filter(({ key, plan }) => isFilled(key) && !plan.optional);
  const shape = filled.map(({ key, plan }) => [key, z.optional(plan.schema)]);
  return filled.length ? z.safeExtend(row as z.ZodMiniObject, Object.fromEntries(shape)) : row;
}
