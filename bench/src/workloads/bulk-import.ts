// The two ends of a bulk import, and the same inserts with nothing in between. Both commit every 1,000 rows.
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
import Libsql from "libsql";
import { cpuSeconds, peakMemory } from "../harness/usage.js";
import { generatePlaces, Place } from "./places.js";
import { portOf } from "./port.js";

const Places = resource("Place", Place, { key: "id", create: true });
const ROWS_PER_COMMIT = 1000;
const ROWS_PER_STATEMENT = 500;

let folder: string;
let db: ReturnType<typeof openDatabase<{ places: Place }>>;
let host: AppHost;
let server: Server;
let cpuAtStart: number;

/** Makes an empty database and a host in front of it, and returns the host's URL. It is SQLite unless a URL is given. */
export async function open({ hasLedger = false, databaseUrl = "" } = {}): Promise<string> {
  folder = mkdtempSync(join(tmpdir(), "aerogram-bench-"));
  db = openDatabase(databaseUrl || join(folder, "places.db"));
  const table = await openTable(db, { name: "places", row: Place, key: "id" });
  host = new AppHost({ plugins: [autoQuery(Places, table), ...(hasLedger ? [idempotency({ database: db })] : [])] });
  await host.start();
  server = createServer(express().use(aerogram(host)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  cpuAtStart = cpuSeconds();
  return `http://127.0.0.1:${portOf(server)}`;
}

/** Runs in the client's process. Returns its elapsed and its CPU seconds. */
export async function send(
  url: string,
  count: number,
  { idempotencyKey = false, isOneWay = true } = {},
): Promise<{ seconds: number; cpu: number }> {
  const [started, cpu] = [performance.now(), cpuSeconds()];
  function* calls() {
    for (const place of generatePlaces(count)) yield Places.create(place);
  }
  const client = new CsvServiceClient(url, { idempotencyKey });
  if (isOneWay) await client.sendAllOneWay(calls(), { maxSize: ROWS_PER_COMMIT });
  else for await (const _ of client.sendEach(calls(), { maxSize: ROWS_PER_COMMIT }));
  return { seconds: (performance.now() - started) / 1000, cpu: cpuSeconds() - cpu };
}

/** Inserts the rows with the driver alone, and returns the elapsed seconds. */
export function insertDirectly(count: number): number {
  const started = performance.now();
  const driver = new Libsql(join(folder, "places.db"));
  driver.exec("pragma synchronous = full");
  const insert = driver.prepare(
    `insert into places values ${Array(ROWS_PER_STATEMENT).fill("(?,?,?,?,?,?,?)").join()}`,
  );
  const parameters: (string | number)[] = [];
  for (const { id, name, city, state, latitude, longitude, runways } of generatePlaces(count)) {
    if (id % ROWS_PER_COMMIT === 0) driver.exec("begin");
    parameters.push(id, name, city, state, latitude, longitude, runways);
    if ((id + 1) % ROWS_PER_STATEMENT === 0) insert.run(parameters.splice(0));
    if ((id + 1) % ROWS_PER_COMMIT === 0) driver.exec("commit");
  }
  driver.close();
  return (performance.now() - started) / 1000;
}

/** Removes the database. Returns what this process has used, and how many rows were stored. */
export async function close(): Promise<{ cpu: number; memory: number; stored: number }> {
  const used = { cpu: cpuSeconds() - cpuAtStart, memory: peakMemory() };
  const { stored } = await db
    .selectFrom("places")
    .select(db.fn.countAll<number>().as("stored"))
    .executeTakeFirstOrThrow();
  server.close().closeAllConnections();
  await host.stop();
  await db.schema.dropTable("places").execute();
  await db.destroy();
  rmSync(folder, { recursive: true });
  return { ...used, stored };
}
