// The two ends of a bulk import, and the same inserts with nothing in between. Both commit every 1,000 rows.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import type { Server } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { autoQuery, resource } from "@aerogram/autoquery";
import { CsvServiceClient } from "@aerogram/client";
import { aerogram, createServer } from "@aerogram/express";
import { idempotency } from "@aerogram/idempotency";
import { AppHost } from "@aerogram/server";
import { openDatabase, openTable } from "@aerogram/sql";
import express from "express";
import { cpuSeconds, peakMemory } from "../harness/usage.js";
import { placeInserter, ROWS_PER_COMMIT } from "./insert-places.js";
import { generatePlaces, Place } from "./places.js";
import { portOf } from "./port.js";

const Places = resource("Place", Place, { key: "id", create: true });
const ROWS_PER_CHECK = 10_000;
const unsent = generatePlaces(Infinity);

let folder: string;
/** Two hosts may share one PostgreSQL. */
let tableName: "places" | "keyed_places";
let db: ReturnType<typeof openDatabase<Record<typeof tableName, Place>>>;
let host: AppHost;
let server: Server;
let cpuAtStart: number;

/** Makes an empty database and a host in front of it, and returns the host's URL. It is SQLite unless a URL is given. */
export async function open({ hasLedger = false, databaseUrl = "" } = {}): Promise<string> {
  folder = mkdtempSync(join(tmpdir(), "aerogram-bench-"));
  db = openDatabase(databaseUrl || databasePath());
  tableName = hasLedger ? "keyed_places" : "places";
  const table = await openTable(db, { name: tableName, row: Place, key: "id" });
  host = new AppHost({ plugins: [autoQuery(Places, table), ...(hasLedger ? [idempotency({ database: db })] : [])] });
  await host.start();
  server = createServer(express().use(aerogram(host)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  cpuAtStart = cpuSeconds();
  return `http://127.0.0.1:${portOf(server)}`;
}

export function databasePath(): string {
  return join(folder, "places.db");
}

export { cpuSeconds };

/** Throws unless SQLite holds the generated rows, and no others. */
export async function assertStored(count: number): Promise<void> {
  const places = generatePlaces(count);
  for (let from = 0; from <= count; from += ROWS_PER_CHECK) {
    const page = db.selectFrom(tableName).selectAll().where("id", ">=", from).orderBy("id").limit(ROWS_PER_CHECK);
    for (const row of await page.execute()) assert.equal(JSON.stringify(row), JSON.stringify(places.next().value));
  }
  assert.ok(places.next().done);
}

/** Runs in the client's process, and sends the next `count` places. Returns the elapsed seconds. */
export async function send(
  url: string,
  count: number,
  { idempotencyKey = false, isOneWay = true } = {},
): Promise<number> {
  const started = performance.now();
  function* calls() {
    for (let sent = 0; sent < count; sent++) yield Places.create(unsent.next().value as Place);
  }
  const client = new CsvServiceClient(url, { idempotencyKey });
  if (isOneWay) await client.sendAllOneWay(calls(), { maxSize: ROWS_PER_COMMIT });
  else for await (const _ of client.sendEach(calls(), { maxSize: ROWS_PER_COMMIT }));
  return (performance.now() - started) / 1000;
}

/** Inserts the rows with the driver alone, and returns the elapsed seconds. */
export function insertDirectly(count: number): number {
  const started = performance.now();
  const inserter = placeInserter(databasePath());
  for (const { id, name, city, state, latitude, longitude, runways } of generatePlaces(count))
    inserter.add([id, name, city, state, latitude, longitude, runways]);
  inserter.close();
  return (performance.now() - started) / 1000;
}

/** Removes the database. Returns what this process has used, and how many rows were stored. */
export async function close(): Promise<{ cpu: number; memory: number; stored: number }> {
  const used = { cpu: cpuSeconds() - cpuAtStart, memory: peakMemory() };
  const { stored } = await db
    .selectFrom(tableName)
    .select(db.fn.countAll<number>().as("stored"))
    .executeTakeFirstOrThrow();
  server.close().closeAllConnections();
  await host.stop();
  await db.schema.dropTable(tableName).execute();
  await db.destroy();
  rmSync(folder, { recursive: true });
  return { ...used, stored };
}
