import { type ObjectPlan, planOf } from "@aerogram/text";
import * as z from "zod";
import type { ReadInput } from "../common/input.js";
import { type SpreadsheetReadOptions, spreadsheetKindOf } from "../common/spreadsheet.js";
import { textRowOf } from "../common/text-row.js";
import { type TextCells, unguardRawCell } from "./cells.js";

/** The columns that a file of rejected rows has before its own. They are never sent. */
export const REPORT_COLUMNS = ["_line", "_error"];

export interface FileRow {
  readonly line: number;
  readonly cells: TextCells;
  /** Why it was rejected, by the reader or later by the service. */
  error?: string;
}

export interface FileBatch {
  readonly headings: readonly string[];
  readonly separator: string;
  readonly rows: readonly FileRow[];
}

/** The whole file is scanned first, so that one which cannot be read is refused before any of it is sent. */
export async function* readFileBatches(
  read: ReadInput,
  options: SpreadsheetReadOptions,
  size: number,
): AsyncIterable<FileBatch> {
  const kind = await spreadsheetKindOf(read("Checking"));
  const row = textRowOf(await kind.infer(read("Checking"), { ...options, onBadRow() {} }), z.string().optional());
  const fields = (planOf(row) as ObjectPlan).fields.filter(({ name }) => !REPORT_COLUMNS.includes(name));
  const headings = fields.map(({ name }) => name);
  const pending: FileRow[] = [];
  const isSent = (_: string, position: number): boolean => {
    const heading = stream.headings?.[position];
    return heading === undefined || headings.includes(heading) || headings.includes(heading.trim());
  };
  const stream = kind.read(row, read("Sending"), {
    ...options,
    onBadRow({ line = 0, cells = [], error }) {
      pending.push({
        line,
        cells: cells.filter(isSent).map((cell) => (kind.guardsFormulas ? unguardRawCell(cell) : cell || null)),
        error: error.issues[0]?.message ?? error.message,
      });
    },
  });
  // The reader reports bad rows ahead of the good ones around them, and they wait here for their turn.
  const take = (lastLine: number): FileBatch => {
    const due = pending.sort((a, b) => a.line - b.line).findLastIndex(({ line }) => line <= lastLine) + 1;
    return { headings, separator: stream.separator ?? ",", rows: pending.splice(0, due) };
  };

  let count = 0;
  for await (const values of stream) {
    const cells = fields.map(({ key }) => (values[key] as string | undefined) ?? null);
    if (cells.every((cell) => cell === null)) continue;
    pending.push({ line: stream.line, cells });
    if (++count % size === 0) yield take(stream.line);
  }
  if (pending.length) yield take(Infinity);
}
