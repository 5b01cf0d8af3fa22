import assert from "node:assert/strict";
import { csv, json } from "@aerogram/text";
import * as z from "zod";
import { type Cases, type Contender, defineRace, type Race } from "../harness/part.js";
import { type CsvRecord, csvOf, flatString, papaRows, udsvParser } from "../workloads/csv.js";
import {
  DateFromText,
  eventOfCells,
  eventSchema,
  makeEvents,
  makeNestedOrders,
  nestedOrderOfCells,
  nestedOrderSchema,
} from "../workloads/events.js";

export const title = "Unions and nested objects to validated objects, 1,000 rows";

interface RowShape {
  label: string;
  schemaWith: (date: z.ZodType<Date>) => z.ZodType<CsvRecord>;
  makeRows: (count: number) => CsvRecord[];
  /** Converts the cells of a row by hand. */
  rowOfCells: (cells: string[]) => CsvRecord;
}

const SHAPES: Record<string, RowShape> = {
  union: { label: "A discriminated union", schemaWith: eventSchema, makeRows: makeEvents, rowOfCells: eventOfCells },
  nested: {
    label: "Nested objects",
    schemaWith: nestedOrderSchema,
    makeRows: makeNestedOrders,
    rowOfCells: nestedOrderOfCells,
  },
};

const SOURCES = { text: flatString, bytes: (text: string) => Buffer.from(text) };

/** The peers read nested cells as JSON. */
function csvForPeers(rows: CsvRecord[]): string {
  const isNested = (value: unknown) => typeof value === "object" && !(value instanceof Date);
  const cellsOf = (row: CsvRecord) =>
    Object.entries(row).map(([key, value]) => [key, isNested(value) ? JSON.stringify(value) : value]);
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return csvOf(
    rows.map((row) => Object.fromEntries(cellsOf(row))),
    { columns },
  );
}

function readingRace(shape: RowShape, format: "CSV" | "JSON", source: keyof typeof SOURCES): Race {
  const Rows = z.array(shape.schemaWith(z.date()));
  const asSource = SOURCES[source];
  const aerogram: Contender<CsvRecord[], CsvRecord[]> = (rows) => {
    const codec = (format === "CSV" ? csv : json).codec(Rows);
    const input = asSource(Buffer.from(codec.encode(rows)).toString());
    return () => codec.decode(input);
  };
  const udsv: typeof aerogram = (rows) => {
    const input = asSource(csvForPeers(rows));
    const [parse, Compiled] = [udsvParser(input.toString()), z.compile(Rows, { strict: true })];
    return () => Compiled.parse(parse(input.toString()));
  };
  const papaparse: typeof aerogram = (rows) => {
    const input = asSource(csvForPeers(rows));
    const Compiled = z.compile(Rows, { strict: true });
    return () => Compiled.parse(papaRows(input.toString()).map(shape.rowOfCells));
  };
  const jsonParse: typeof aerogram = (rows) => {
    const input = asSource(JSON.stringify(rows));
    const Compiled = z.compile(z.array(shape.schemaWith(DateFromText)), { strict: true });
    return () => Compiled.parse(JSON.parse(input.toString()));
  };
  const peers: Record<string, typeof aerogram> =
    format === "CSV"
      ? { "udsv + z.compile": udsv, "papaparse + z.compile": papaparse }
      : { "JSON.parse + z.compile": jsonParse };
  return defineRace({
    work: `${shape.label}, from ${format} ${source}`,
    ...(source === "bytes" && { headline: `${shape.label} from ${format}` }),
    input: () => shape.makeRows(1000),
    contenders: { aerogram, ...peers },
    check: (result, rows) => assert.deepEqual(result, rows),
    brief: true,
    targets: Object.fromEntries(Object.keys(peers).map((peer) => [peer, 2])),
  });
}

export const cases: Cases = Object.fromEntries(
  Object.entries(SHAPES).flatMap(([name, shape]) =>
    (["CSV", "JSON"] as const).flatMap((format) =>
      (["text", "bytes"] as const).map((source) => [
        `${name}-${format.toLowerCase()}-${source}`,
        readingRace(shape, format, source),
      ]),
    ),
  ),
);
