// A row of a stream is given when it is complete, and not when the next one begins.
import { setTimeout as sleep } from "node:timers/promises";
import { CsvServiceClient, JsonlServiceClient, JsonServiceClient } from "@aerogram/client";
import { message, streamOf } from "@aerogram/contract";
import { readCsv, readJsonl, readJsonRows } from "@aerogram/text";
import compression from "compression";
import express from "express";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { collect, serve } from "./live/support.js";

/** A source that gives each item only when the one before has arrived, so a row that is held back stops the test. */
function inLockstep(items) {
  const arrived = [];
  let wake;
  async function* source() {
    for (const item of items) {
      const arrival = new Promise((resolve) => (wake = resolve));
      yield item;
      await arrival;
    }
  }
  async function take(rows) {
    for await (const row of rows) {
      arrived.push(row);
      wake();
    }
  }
  return { source, take, arrived };
}

const Text = z.object({ text: z.string() });
const RECORDS = [
  ["objects", Text, [{ text: "a" }, { text: '"}]\\' }, { text: "é" }]],
  ["long rows", Text, [{ text: "x".repeat(8200) }, { text: "}".repeat(300_000) }, { text: "y" }]],
];
const VALUES = [
  ...RECORDS,
  ["empty objects", z.object({}), [{}, {}]],
  ["numbers", z.number(), [1, 23, -4.5]],
  ["strings", z.string(), ["", 'a"', "\\"]],
  ["lists", z.array(z.array(z.int())), [[], [[1]], [[], []]]],
  ["keywords", z.boolean().nullable(), [true, null, false]],
];

describe.each([
  ["JSON", JsonServiceClient, VALUES],
  ["JSON Lines", JsonlServiceClient, VALUES],
  ["CSV", CsvServiceClient, RECORDS],
])("%s, through compression()", (_, Client, kinds) => {
  test.each(kinds)("%s, down and up", async (_kind, Row, rows) => {
    const { host, url } = await serve({}, express().use(compression({ threshold: 0, filter: () => true })));
    const [down, up] = [inLockstep(rows), inLockstep(rows)];
    const Download = message("Download", { response: z.array(Row) });
    const Upload = message("Upload", { request: streamOf(Row) });
    host.handle(Download, down.source).handle(Upload, up.take);
    await down.take(new Client(url).stream(Download()));
    await new Client(url).send(Upload(up.source()));
    expect([down.arrived, up.arrived]).toEqual([rows, rows]);
  });
});

test.each([
  ["JSON", readJsonRows, ['[{"text":"', '"}'], "]"],
  ["JSON Lines", readJsonl, ['{"text":"', '"}\n'], ""],
  ["CSV", (...given) => readCsv(...given, { exact: true }), ["text\r\n", "\r\n"], ""],
])("%s: a long row whose last bytes come alone", async (_, read, [start, end], close) => {
  const text = "x".repeat(5000);
  const { promise: arrival, resolve } = deferred();
  async function* chunks() {
    yield* [start + text.slice(10), text.slice(0, 5), text.slice(0, 5) + end];
    await arrival;
    yield close;
  }
  const rows = read(Text, chunks());
  expect((await rows.next()).value).toEqual({ text });
  resolve();
  expect(await collect(rows)).toEqual([]);
});

test("a value that only looks finished waits for its rest", async () => {
  const values = [{ a: { b: "}" }, c: ["]"] }, 'say "hi"', "\\", 12, [[1], [2]], true];
  async function* bytes() {
    for (const byte of Buffer.from(JSON.stringify(values))) yield await sleep(0, Uint8Array.of(byte));
  }
  expect(await collect(readJsonRows(z.unknown(), bytes()))).toEqual(values);
});

function deferred() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}
