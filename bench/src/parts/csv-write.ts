import assert from "node:assert/strict";
import { csv } from "@aerogram/text";
import { csvFormat } from "d3-dsv";
import Papa from "papaparse";
import * as z from "zod";
import { udsvParser } from "../workloads/csv.mjs";
import { makeRows, Row } from "../workloads/rows.mjs";

export const title = "Objects to CSV bytes";

const columns = Object.keys(Row.shape);

function caseOf(count) {
  return {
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
  };
}

export const cases = { "1k": { ...caseOf(1000), headline: "Write CSV" }, "10k": caseOf(10_000) };
