import assert from "node:assert/strict";
import { fromJson, fromJsv, json, jsv, toJson, toJsv } from "@aerogram/text";
import * as z from "zod";
import { flat } from "../workloads/csv.mjs";
import { makeRows, makeSmalls, Row, Small } from "../workloads/rows.mjs";

export const title = "JSON and JSV";

const Rows = z.array(Row);
const input = () => makeRows(10_000);
const revive = (row) => ({ ...row, createdAt: new Date(row.createdAt) });
const textOf = (written) => Buffer.from(written).toString();

/** `JSON.stringify` is spared the step from text to bytes. */
function writing(work, write, readBack) {
  return {
    work,
    input,
    contenders: { aerogram: (rows) => () => write(rows), "JSON.stringify": (rows) => () => JSON.stringify(rows) },
    check(written, rows, contender) {
      if (readBack && contender === "aerogram") assert.deepEqual(readBack(Rows, written), rows);
      else assert.equal(textOf(written), JSON.stringify(rows));
    },
    targets: { "JSON.stringify": 3 },
  };
}

/** `JSON.parse` is spared validation, and leaves its dates as strings. */
function reading(work, read, write, given) {
  return {
    work,
    input,
    contenders: {
      aerogram(rows) {
        const source = given(write(rows));
        return () => read(Rows, source);
      },
      "bare JSON.parse"(rows) {
        const source = given(JSON.stringify(rows));
        return () => JSON.parse(source.toString());
      },
    },
    check: (result, rows, contender) => assert.deepEqual(contender === "aerogram" ? result : result.map(revive), rows),
    targets: { "bare JSON.parse": 1.3 },
  };
}

function readingSmall(work, read, write) {
  const reader = (parse, stringify) => (objects) => {
    const texts = objects.map((object) => flat(stringify(object)));
    return () => texts.map(parse);
  };
  return {
    work,
    input: () => makeSmalls(1000),
    contenders: {
      aerogram: reader((text) => read(Small, text), write),
      "JSON.parse + zod": reader((text) => Small.parse(JSON.parse(text)), JSON.stringify),
    },
    check: (result, objects) => assert.deepEqual(result, objects),
    targets: { "JSON.parse + zod": 1 },
  };
}

const encoder = (format) => (rows) => format.codec(Rows).encode(rows);
const asJsv = (rows) => toJsv(Rows, rows);
const bytes = (text) => Buffer.from(text);

export const cases = {
  "write-json-bytes": { ...writing("Write 10,000 rows as JSON bytes", encoder(json)), headline: "Write JSON bytes" },
  "write-json-text": writing("Write 10,000 rows as JSON text", (rows) => toJson(Rows, rows)),
  "write-jsv-bytes": writing("Write 10,000 rows as JSV bytes", encoder(jsv), fromJsv),
  "write-jsv-text": writing("Write 10,000 rows as JSV text", asJsv, fromJsv),
  "read-json-bytes": {
    ...reading("Read and validate 10,000 rows from JSON bytes", fromJson, JSON.stringify, bytes),
    headline: "Read and validate JSON bytes",
  },
  "read-json-text": reading("Read and validate 10,000 rows from JSON text", fromJson, JSON.stringify, flat),
  "read-jsv-bytes": reading("Read and validate 10,000 rows from JSV bytes", fromJsv, asJsv, bytes),
  "read-jsv-text": reading("Read and validate 10,000 rows from JSV text", fromJsv, asJsv, flat),
  "small-json": readingSmall("Read 1,000 small JSON objects, one by one", fromJson, JSON.stringify),
  "small-jsv": readingSmall("Read 1,000 small JSV objects, one by one", fromJsv, (object) => toJsv(Small, object)),
};
