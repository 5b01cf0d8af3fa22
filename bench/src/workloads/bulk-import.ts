// The two ends of a bulk import, and the same inserts with nothing in between. Both commit every 1,000 rows.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { autoQuery, resource } from "@aerogram/autoquery";
import { CsvServiceClient } from "@aerogram/client";
import { aerogram, createServer } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import { openDatabase, openTable } from "@aerogram/sql";
import express from "express";
import Libsql from "libsql";
import { cpuSeconds, peakMemory } from "../harness/rounds.mjs";
import { Place, places } from "./places.mjs";

const Places = resource("Place", Place, { key: "id", create: true });
const ROWS_PER_COMMIT = 1000;
const ROWS_PER_STATEMENT = 500;

let folder, db, server, cpuAtStart;

export async function open() {
  folder = mkdtempSync(join(tmpdir(), "aerogram-bench-"));
  db = openDatabase(join(folder, "places.db"));
  const table = await openTable(db, { name: "places", row: Place, key: "id" });
  server = createServer(express().use(aerogram(new AppHost({ plugins: [autoQuery(Places, table)] }))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  cpuAtStart = cpuSeconds();
  return `http://127.0.0.1:${server.address().port}`;
}

export async function send(url, count) {
  const [started, cpu] = [performance.now(), cpuSeconds()];
  function* calls() {
    for (const place of places(count)) yield Places.create(place);
  }
  await new CsvServiceClient(url).sendAllOneWay(calls(), { maxSize: ROWS_PER_COMMIT });
  return { seconds: (performance.now() - started) / 1000, cpu: cpuSeconds() - cpu };
}

export function insertDirectly(count) {
  const started = performance.now();
  const driver = new Libsql(join(folder, "places.db"));
  driver.exec("pragma synchronous = full");
  const insert = driver.prepare(
    `insert into places values ${Array(ROWS_PER_STATEMENT).fill("(?,?,?,?,?,?,?)").join()}`,
  );
  const parameters = [];
  for (const { id, name, city, state, latitude, longitude, runways } of places(count)) {
    if (id % ROWS_PER_COMMIT === 0) driver.exec("begin");
    parameters.push(id, name, city, state, latitude, longitude, runways);
    if ((id + 1) % ROWS_PER_STATEMENT === 0) insert.run(parameters.splice(0));
    if ((id + 1) % ROWS_PER_COMMIT === 0) driver.exec("commit");
  }
  driver.close();
  return (performance.now() - started) / 1000;
}

export async function close() {
  const used = { cpu: cpuSeconds() - cpuAtStart, memory: peakMemory() };
  const { stored } = await db.selectFrom("places").select(db.fn.countAll().as("stored")).executeTakeFirst();
  server.close().closeAllConnections();
  await db.destroy();
  rmSync(folder, { recursive: true });
  return { ...used, stored };
}
