// One batch of writes to a table, from a client to a host over loopback.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { autoQuery, resource } from "@aerogram/autoquery";
import { CsvServiceClient, HttpError } from "@aerogram/client";
import { aerogram, createServer } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import { openDatabase, openTable } from "@aerogram/sql";
import express from "express";
import { generatePlaces, Place } from "./places.js";
import { portOf } from "./port.js";

const Places = resource("Place", Place, { key: "id", create: true, update: true, patch: true, save: true });

export interface WriteBatchSpec {
  action: "create" | "update" | "patch" | "save";
  count: number;
  /** How many of the batch's keys the table has beforehand. Their rows differ from the batch's in every column. */
  existing: number;
  /** Whether each item gets its own outcome. */
  settle?: boolean;
}

/** Sends the batch to a new table in the database, and returns the elapsed seconds until its replies are read. */
export async function timeBatch(url: string, { action, count, existing, settle }: WriteBatchSpec): Promise<number> {
  const db = openDatabase(url);
  const name = `bench_${randomUUID().slice(0, 8)}`;
  const rows = [...generatePlaces(count)];
  const earlier = rows.slice(0, existing).map(({ id }) => ({ ...(rows[(id + 1) % count] as Place), id }));
  const table = await openTable(db, { name, row: Place, key: "id" });
  const server = createServer(express().use(aerogram(new AppHost({ plugins: [autoQuery(Places, table)] }))));
  try {
    await table.insert(earlier);
    await once(server.listen(0, "127.0.0.1"), "listening");
    const client = new CsvServiceClient(`http://127.0.0.1:${portOf(server)}`);
    const calls = rows.map((row) => (Places[action] as typeof Places.create)(row));
    const options = { maxSize: count };

    const started = performance.now();
    const outcomes = settle ? await client.sendAllSettled(calls, options) : await client.sendAll(calls, options);
    const seconds = (performance.now() - started) / 1000;

    const refused = action === "create" ? existing : 0;
    const errors = outcomes.flatMap((outcome) => ("reason" in outcome ? [outcome.reason] : []));
    assert.equal(errors.filter((error) => error instanceof HttpError && error.status === 409).length, refused);
    assert.deepEqual(await table.all(), [...earlier.slice(0, refused), ...rows.slice(refused)]);
    return seconds;
  } finally {
    server.close().closeAllConnections();
    await db.schema.dropTable(name).execute();
    await db.destroy();
  }
}
