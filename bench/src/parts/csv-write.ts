import assert from "node:assert/strict";
import { csv } from "@aerogram/text";
import { csvFormat } from "d3-dsv";
import Papa from "papaparse";
import * as z from "zod";
import { type Cases, defineRace, type Race } from "../harness/part.js";
import { udsvParser } from "../workloads/csv.js";
import { makeRows, Row } from "../workloads/rows.js";

export const title = "Objects to CSV bytes";

const columns = Row.keyof().options;

function writingRace(count: number): Race {
  return defineRace<Row[], Uint8Array>({
    work: `${count.toLocaleString("en")} rows`,
    input: () => makeRows(count),
    contenders: {
      aerogram(rows) {
        const codec = csv.codec(z.array(Row));
        return () => codec.encode(rows);
      },
      "d3-dsv": (rows) => () => Buffer.from(csvFormat(rows, columns)),
      papaparse: (rows) => () => Buffer.from(Papa.unparse(rows, { columns })),
    },
    // The writers differ in line ends and in how they spell booleans, so a third party reads each one's text back.
    check(bytes, rows) {
      const text = Buffer.from(bytes).toString();
      assert.deepEqual(udsvParser(text)(text), rows);
    },
    targets: { "d3-dsv": 5, papaparse: 8 },
  });
}

export const cases: Cases = { "1k": { ...writingRace(1000), headline: "Write CSV" }, "10k": writingRace(10_000) };
