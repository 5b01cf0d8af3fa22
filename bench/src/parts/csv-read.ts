import assert from "node:assert/strict";
import { fromCsv } from "@aerogram/text";
import * as z from "zod";
import { csvOf, papaParse, udsvParser } from "../workloads/csv.mjs";
import { makeRows, Row } from "../workloads/rows.mjs";

export const title = "CSV to validated objects";

const Rows = z.array(Row);

const aerogram = (text) => () => fromCsv(Rows, text);

function udsv(text, schema = Rows) {
  const parse = udsvParser(text);
  return () => schema.parse(parse(text));
}

function rowsOf(count) {
  return { input: () => csvOf(makeRows(count)), check: (rows) => assert.deepEqual(rows, makeRows(count)) };
}

export const cases = {
  "1k": {
    work: "1,000 rows",
    headline: "Read and validate CSV",
    ...rowsOf(1000),
    contenders: {
      aerogram,
      "udsv + zod": udsv,
      "udsv + z.compile": (text) => udsv(text, z.compile(Rows, { strict: true })),
      "papaparse + zod": (text) => () => Rows.parse(papaParse(text)),
    },
    targets: { "udsv + zod": 4, "udsv + z.compile": 2.5, "papaparse + zod": 15 },
  },
  "100k": {
    work: "100,000 rows, kept",
    ...rowsOf(100_000),
    contenders: { aerogram, "udsv + zod": udsv },
    targets: { "udsv + zod": 1.6 },
  },
  csp: {
    work: "1,000 rows, no code generation (CSP)",
    ...rowsOf(1000),
    contenders: { aerogram, "udsv + zod": udsv },
    // udsv cannot run under this flag, so it keeps its generated code, and so does its zod.
    flags: { aerogram: ["--disallow-code-generation-from-strings"] },
    targets: { "udsv + zod": 1 },
  },
};
