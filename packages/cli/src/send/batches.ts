import { type Field, type ObjectPlan, planOf } from "@aerogram/text";
import * as z from "zod";
import type { ReadInput } from "../common/input.js";
import type { ProgressBar } from "../common/progress.js";
import { otherSheetsNote, type SpreadsheetReadOptions, spreadsheetKindOf } from "../common/spreadsheet.js";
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
  readonly isTyped: boolean;
  readonly rows: readonly FileRow[];
}

interface SentColumn {
  readonly key: string;
  readonly position: number;
  readonly heading: string;
}

/** The whole file is scanned first, so that one which cannot be read is refused before any of it is sent. */
export async function* readFileBatches(
  read: ReadInput,
  options: SpreadsheetReadOptions,
  size: number,
  progress: ProgressBar,
): AsyncIterable<FileBatch> {
  const kind = await spreadsheetKindOf(read("Checking"));
  const row = textRowOf(await kind.infer(read("Checking"), { ...options, onBadRow() {} }), z.string().optional());
  const { fields } = planOf(row) as ObjectPlan;
  let known: SentColumn[] | undefined;
  const columns = (): SentColumn[] => (known ??= sentColumnsOf(fields, stream.headings ?? []));
  const pending: FileRow[] = [];
  const stream = kind.read(row, read("Sending"), {
    ...options,
    onBadRow({ line = 0, cells = [], error }) {
      const sent = [...columns().map(({ position }) => cells[position] ?? ""), ...cells.slice(stream.headings?.length)];
      pending.push({
        line,
        cells: sent.map((cell) => (kind.isTyped ? cell || null : unguardRawCell(cell))),
        error: error.issues[0]?.message ?? error.message,
      });
    },
  });
  // The reader reports bad rows ahead of the good ones around them, and they wait here for their turn.
  const take = (lastLine: number): FileBatch => {
    const due = pending.sort((a, b) => a.line - b.line).findLastIndex(({ line }) => line <= lastLine) + 1;
    const headings = columns().map(({ heading }) => heading);
    return { headings, separator: stream.separator ?? ",", isTyped: kind.isTyped, rows: pending.splice(0, due) };
  };

  let count = 0;
  for await (const values of stream) {
    const cells = columns().map(({ key }) => (values[key] as string | undefined) ?? null);
    if (cells.every((cell) => cell === null)) continue;
    pending.push({ line: stream.line, cells });
    if (++count % size === 0) yield take(stream.line);
  }
  if (pending.length) yield take(Infinity);
  progress.note(otherSheetsNote(stream, options));
}

/** A repeated heading is sent as the file has it, so that a service which needs that column sees the doubt. */
function sentColumnsOf(fields: readonly Field[], headings: readonly string[]): SentColumn[] {
  const columns: SentColumn[] = [];
  for (let position = 0; position < headings.length; position++) {
    const heading = headings[position]?.trim();
    const field = fields[columns.length];
    if (!field) break;
    // A column with a blank heading has a field only if it is filled.
    const hasField = heading || !field.name.trim() || field.name === `column${position + 1}`;
    if (hasField) columns.push({ key: field.key, position, heading: heading || field.name });
  }
  return columns.filter(({ heading }) => !REPORT_COLUMNS.includes(heading));
}
