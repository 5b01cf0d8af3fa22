import assert from "node:assert/strict";
import { type Format, fromJson, fromJsv, json, jsv, toJson, toJsv } from "@aerogram/text";
import * as z from "zod";
import { type Cases, defineRace, type Race } from "../harness/part.js";
import { flatString } from "../workloads/csv.js";
import { makeOrders, makeRows, Order, Row } from "../workloads/rows.js";

export const title = "JSON and JSV";

type TextOrBytes = string | Uint8Array;
/** `fromJson` or `fromJsv`. */
type Read = <T>(schema: z.ZodType<T>, source: TextOrBytes) => T;
/** A row as `JSON.parse` returns it. */
type ParsedRow = Omit<Row, "createdAt"> & { createdAt: string };

const Rows = z.array(Row);
const input = () => makeRows(10_000);
const withDate = (row: Row | ParsedRow): Row => ({ ...row, createdAt: new Date(row.createdAt) });
const textOf = (written: TextOrBytes) => Buffer.from(written).toString();

/** `JSON.stringify` is spared the step from text to bytes. With no `readBack`, our text must equal its text. */
function writingRace(work: string, write: (rows: Row[]) => TextOrBytes, readBack?: Read): Race {
  return defineRace<Row[], TextOrBytes>({
    work,
    input,
    contenders: { aerogram: (rows) => () => write(rows), "JSON.stringify": (rows) => () => JSON.stringify(rows) },
    check(written, rows, contender) {
      if (readBack && contender === "aerogram") assert.deepEqual(readBack(Rows, written), rows);
      else assert.equal(textOf(written), JSON.stringify(rows));
    },
    targets: { "JSON.stringify": 3 },
  });
}

/** `JSON.parse` is spared validation, and leaves its dates as strings. */
function readingRace(
  work: string,
  read: Read,
  write: (rows: Row[]) => string,
  asSource: (text: string) => string | Buffer,
): Race {
  return defineRace<Row[], (Row | ParsedRow)[]>({
    work,
    input,
    contenders: {
      aerogram(rows) {
        const source = asSource(write(rows));
        return () => read(Rows, source);
      },
      "bare JSON.parse"(rows) {
        const source = asSource(JSON.stringify(rows));
        return () => JSON.parse(source.toString());
      },
    },
    check: (result, rows, contender) =>
      assert.deepEqual(contender === "aerogram" ? result : result.map(withDate), rows),
    targets: { "bare JSON.parse": 1.3 },
  });
}

function smallObjectsRace(work: string, read: Read, write: (order: Order) => string): Race {
  const reader = (parse: (text: string) => Order, stringify: typeof write) => (orders: Order[]) => {
    const texts = orders.map((order) => flatString(stringify(order)));
    return () => texts.map(parse);
  };
  return defineRace({
    work,
    input: () => makeOrders(1000),
    contenders: {
      aerogram: reader((text) => read(Order, text), write),
      "JSON.parse + zod": reader((text) => Order.parse(JSON.parse(text)), JSON.stringify),
    },
    check: (result, orders) => assert.deepEqual(result, orders),
    targets: { "JSON.parse + zod": 1 },
  });
}

const encoder = (format: Format) => (rows: Row[]) => format.codec(Rows).encode(rows);
const asJsv = (rows: Row[]) => toJsv(Rows, rows);
const bytes = (text: string) => Buffer.from(text);

export const cases: Cases = {
  "write-json-bytes": {
    ...writingRace("Write 10,000 rows as JSON bytes", encoder(json)),
    headline: "Write JSON bytes",
  },
  "write-json-text": writingRace("Write 10,000 rows as JSON text", (rows) => toJson(Rows, rows)),
  "write-jsv-bytes": writingRace("Write 10,000 rows as JSV bytes", encoder(jsv), fromJsv),
  "write-jsv-text": writingRace("Write 10,000 rows as JSV text", asJsv, fromJsv),
  "read-json-bytes": {
    ...readingRace("Read and validate 10,000 rows from JSON bytes", fromJson, JSON.stringify, bytes),
    headline: "Read and validate JSON bytes",
  },
  "read-json-text": readingRace("Read and validate 10,000 rows from JSON text", fromJson, JSON.stringify, flatString),
  "read-jsv-bytes": readingRace("Read and validate 10,000 rows from JSV bytes", fromJsv, asJsv, bytes),
  "read-jsv-text": readingRace("Read and validate 10,000 rows from JSV text", fromJsv, asJsv, flatString),
  "small-json": smallObjectsRace("Read 1,000 small JSON objects, one by one", fromJson, JSON.stringify),
  "small-jsv": smallObjectsRace("Read 1,000 small JSV objects, one by one", fromJsv, (order) => toJsv(Order, order)),
};
