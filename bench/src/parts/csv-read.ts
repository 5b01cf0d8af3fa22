import assert from "node:assert/strict";
import { fromCsv } from "@aerogram/text";
import * as z from "zod";
import { type Cases, type Contender, defineRace } from "../harness/part.js";
import { csvOf, papaParse, udsvParser } from "../workloads/csv.js";
import { makeRows, Row } from "../workloads/rows.js";

export const title = "CSV to validated objects";

const Rows = z.array(Row);

const aerogram: Contender<string, Row[]> = (text) => () => fromCsv(Rows, text);

function udsv(text: string, schema: z.ZodType<Row[]> = Rows): () => Row[] {
  const parse = udsvParser(text);
  return () => schema.parse(parse(text));
}

function inputAndCheck(count: number) {
  return { input: () => csvOf(makeRows(count)), check: (rows: Row[]) => assert.deepEqual(rows, makeRows(count)) };
}

export const cases: Cases = {
  "1k": defineRace({
    work: "1,000 rows",
    headline: "Read and validate CSV",
    ...inputAndCheck(1000),
    contenders: {
      aerogram,
      "udsv + zod": udsv,
      "udsv + z.compile": (text) => udsv(text, z.compile(Rows, { strict: true })),
      "papaparse + z.compile"(text) {
        const Compiled = z.compile(Rows, { strict: true });
        return () => Compiled.parse(papaParse(text));
      },
    },
    targets: { "udsv + zod": 4, "udsv + z.compile": 2.5, "papaparse + z.compile": 15 },
  }),
  "100k": defineRace({
    work: "100,000 rows, kept",
    ...inputAndCheck(100_000),
    contenders: { aerogram, "udsv + zod": udsv },
    targets: { "udsv + zod": 1.6 },
  }),
  csp: defineRace({
    work: "1,000 rows, no code generation (CSP)",
    ...inputAndCheck(1000),
    contenders: { aerogram, "udsv + zod": udsv },
    // udsv cannot run under this flag, so it keeps its generated code, and so does its zod.
    flags: { aerogram: ["--disallow-code-generation-from-strings"] },
    targets: { "udsv + zod": 1 },
  }),
};
