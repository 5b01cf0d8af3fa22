// The processes whose memory is measured.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { fromCsv, readCsv, readJsonl, toCsv, writeCsv, writeJsonl } from "@aerogram/text";
import { readXlsx, writeXlsx } from "@aerogram/text/xlsx";
import * as z from "zod";
import { ExportRows, ImportRows } from "./messages.js";
import { portOf } from "./port.js";
import { generateRows, makeRows, Row } from "./rows.js";

export { peakMemory } from "../harness/usage.js";

interface Summary {
  count: number;
  checksum: number;
}

/** The checksum depends on the order of the rows, and on fields of several types. */
async function summaryOf(rows: Iterable<Row> | AsyncIterable<Row>): Promise<Summary> {
  let count = 0;
  let checksum = 0;
  for await (const { id, price, createdAt, city, note } of rows) {
    count++;
    checksum = (checksum * 31 + id + Math.round(price * 100) + createdAt.getTime() + city.length + note.length) % 1e9;
  }
  return { count, checksum };
}

export function expectedSummary(count: number): Promise<Summary> {
  return summaryOf(generateRows(count));
}

/** Starts the host on loopback, and returns its port. */
export async function serve(): Promise<number> {
  const { default: express } = await import("express");
  const { aerogram } = await import("@aerogram/express");
  const { AppHost } = await import("@aerogram/server");
  const host = new AppHost();
  host.handle(ImportRows, summaryOf);
  host.handle(ExportRows, async function* ({ count }) {
    yield* generateRows(count);
  });
  const server = express().use(aerogram(host)).listen(0, "127.0.0.1");
  await once(server, "listening");
  return portOf(server);
}

/** Streams rows to the host and then from it, and returns a summary of what arrived each way. */
export async function uploadAndDownload(port: number, count: number): Promise<{ up: Summary; down: Summary }> {
  const { CsvServiceClient } = await import("@aerogram/client");
  const client = new CsvServiceClient(`http://127.0.0.1:${port}`, { timeoutMs: Infinity });
  const up = await client.send(ImportRows(generateRows(count)));
  const down = await summaryOf(client.stream(ExportRows({ count })));
  return { up, down };
}

export function saveCsv(path: string, count: number): Promise<void> {
  return pipeline(writeCsv(Row, generateRows(count)), createWriteStream(path));
}

export function csvToJsonl(from: string, to: string): Promise<void> {
  return pipeline(writeJsonl(Row, readCsv(Row, createReadStream(from))), createWriteStream(to));
}

export function summaryOfJsonl(path: string): Promise<Summary> {
  return summaryOf(readJsonl(Row, createReadStream(path)));
}

export function saveXlsx(path: string, count: number): Promise<void> {
  return pipeline(writeXlsx(Row, generateRows(count)), createWriteStream(path));
}

export function summaryOfXlsx(path: string): Promise<Summary> {
  return summaryOf(readXlsx(Row, createReadStream(path)));
}

/** Reads a large input, keeps one string in a thousand, and returns how much memory that holds. Needs `--expose-gc`. */
export async function heldByKeptStrings(count: number, source: "text" | "bytes") {
  const Rows = z.array(Row);
  const keepSome = (rowCount: number) => {
    const text = toCsv(Rows, makeRows(rowCount));
    const read = fromCsv(Rows, source === "bytes" ? Buffer.from(text) : text);
    return {
      inputBytes: Buffer.byteLength(text),
      kept: read.filter(({ id }) => id % 1000 === 0).map((row) => row.email),
    };
  };
  keepSome(1000);
  const before = await memoryInUse();
  const { inputBytes, kept } = keepSome(count);
  const held = (await memoryInUse()) - before;
  assert.equal(kept.length, count / 1000);
  return { inputBytes, held: Math.max(held, 0) };
}

async function memoryInUse(): Promise<number> {
  // Buffers are released a turn after the collection that finds them dead.
  for (let pass = 0; pass < 3; pass++) await new Promise((resolve) => setTimeout(resolve, 20, globalThis.gc!()));
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
