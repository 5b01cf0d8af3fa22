import assert from "node:assert/strict";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { fromXlsx, toXlsx } from "@aerogram/text/xlsx";
import * as SheetJS from "@e965/xlsx";
import ExcelJS from "exceljs";
import { readSheet } from "read-excel-file/node";
import writeExcelFile from "write-excel-file/node";
import * as z from "zod";
import { type Cases, defineRace } from "../harness/part.js";
import { type StartProcess, withProcesses } from "../harness/process.js";
import { absolute, type Result } from "../harness/results.js";
import { withDirectory } from "../harness/scratch.js";
import { profilingFlags } from "../harness/settings.js";
import { makeRows, Row } from "../workloads/rows.js";
import type * as Streams from "../workloads/streams.js";

export const title = "Workbooks";

const COUNT = 50_000;
const STREAMS = new URL("../workloads/streams.js", import.meta.url);
const Rows = z.array(Row);
const columns = Row.keyof().options;

function writeWithSheetJS(rows: Row[], bookSST: boolean): Buffer {
  const sheet = SheetJS.utils.json_to_sheet(rows, { dense: true, UTC: true });
  return SheetJS.write(SheetJS.utils.book_new(sheet), { type: "buffer", compression: true, bookSST });
}

function readWithSheetJS(bytes: Uint8Array): unknown[] {
  const book = SheetJS.read(bytes, { dense: true, cellDates: true, cellText: false, cellHTML: false, UTC: true });
  return SheetJS.utils.sheet_to_json(book.Sheets[book.SheetNames[0]!]!, { UTC: true });
}

function writeWithExcelJS(rows: Row[]): Promise<Buffer> {
  const stream = new PassThrough();
  const bytes = buffer(stream);
  const book = new ExcelJS.stream.xlsx.WorkbookWriter({ stream, useStyles: true });
  const sheet = book.addWorksheet();
  sheet.columns = columns.map((key) => ({ key, header: key }));
  for (const row of rows) sheet.addRow(row).commit();
  return book.commit().then(() => bytes);
}

/** Its streams are quicker than its whole workbooks, both ways. */
async function readWithExcelJS(bytes: Buffer): Promise<unknown[][]> {
  const lines: unknown[][] = [];
  const sheets = new ExcelJS.stream.xlsx.WorkbookReader(Readable.from([bytes]), { styles: "cache" });
  for await (const sheet of sheets) for await (const row of sheet) lines.push((row.values as unknown[]).slice(1));
  return lines;
}

function objectsOf([header, ...lines]: unknown[][]): unknown[] {
  const keys = header as string[];
  return lines.map((cells) => {
    const row: Record<string, unknown> = {};
    for (let index = 0; index < keys.length; index++) row[keys[index]!] = cells[index];
    return row;
  });
}

/** Some peers cut a time off where they should round it, so the dates that they read may be a millisecond out. */
function assertSameRows(found: Row[], tolerance: number): void {
  const expected = makeRows(COUNT);
  const snapped = found.map((row, index) => {
    const { createdAt } = expected[index]!;
    return Math.abs(row.createdAt.getTime() - createdAt.getTime()) <= tolerance ? { ...row, createdAt } : row;
  });
  assert.deepEqual(snapped, expected);
}

async function measureStreaming(start: StartProcess, directory: string): Promise<Result[]> {
  const [count, path] = [1_000_000, join(directory, "rows.xlsx")];
  const [writer, reader] = [1, 2].map(() => start<typeof Streams>(STREAMS, profilingFlags("aerogram")));
  await writer!.call("saveXlsx", path, count);
  const expected = await start<typeof Streams>(STREAMS).call("expectedSummary", count);
  assert.deepEqual(await reader!.call("summaryOfXlsx", path), expected);
  const peak = (direction: string, ours: number): Result =>
    absolute({ work: `A million rows ${direction} a file: peak resident`, unit: "B", ours, atMost: 200e6 });
  return [peak("to", await writer!.call("peakMemory")), peak("from", await reader!.call("peakMemory"))];
}

export const cases: Cases = {
  read: defineRace<Buffer, Row[]>({
    work: "50,000 rows, read and validated",
    headline: "Read and validate xlsx",
    // With shared strings, as Excel saves them.
    input: () => writeWithSheetJS(makeRows(COUNT), true),
    contenders: {
      aerogram: (bytes) => () => fromXlsx(Rows, bytes),
      "read-excel-file + zod": (bytes) => async () => Rows.parse(objectsOf(await readSheet(bytes))),
      "SheetJS + zod": (bytes) => () => Rows.parse(readWithSheetJS(bytes)),
      "exceljs + zod": (bytes) => async () => Rows.parse(objectsOf(await readWithExcelJS(bytes))),
    },
    check: (rows, _, contender) => assertSameRows(rows, contender === "aerogram" ? 0 : 1),
    targets: { "read-excel-file + zod": 3, "SheetJS + zod": 3, "exceljs + zod": 3 },
    brief: true,
  }),
  write: defineRace<Row[], Uint8Array>({
    work: "50,000 rows, validated and written",
    headline: "Write xlsx",
    input: () => makeRows(COUNT),
    // Our writer tests only the type of each value, so it calls zod as its peers do.
    contenders: {
      aerogram: (rows) => () => toXlsx(Rows, Rows.parse(rows)),
      SheetJS: (rows) => () => writeWithSheetJS(Rows.parse(rows), false),
      exceljs: (rows) => () => writeWithExcelJS(Rows.parse(rows)),
      "write-excel-file": (rows) => () => {
        const lines = Rows.parse(rows).map((row) => columns.map((key) => row[key]));
        return writeExcelFile([columns, ...lines], { dateFormat: "yyyy-mm-dd hh:mm:ss" }).toBuffer();
      },
    },
    check: (bytes) => assertSameRows(Rows.parse(readWithSheetJS(bytes)), 1),
    targets: { SheetJS: 3, exceljs: 3, "write-excel-file": null },
    brief: true,
  }),
  memory: { measure: () => withDirectory((directory) => withProcesses((start) => measureStreaming(start, directory))) },
};
