import { type Field, type ObjectPlan, planOf } from "@aerogram/text";
import * as z from "zod";
import type { ReadInput } from "../common/input.js";
import { otherSheetsNote, type SpreadsheetReadOptions, spreadsheetKindOf } from "../common/spreadsheet.js";
import { textRowOf } from "../common/text-row.js";
import { unguardRawCell } from "./cells.js";
import { ERROR_COLUMN, LINE_COLUMN, readErrorCell } from "./error-cell.js";
import type { FileBatch, FileRow } from "./rows.js";

export interface BatchingOptions {
  readonly size: number;
  /** Whether the rows of a rejects file that may have run are to be sent. */
  readonly resendsUnknown: boolean;
  readonly onNote?: (note: string | undefined) => void;
}

/** Reads the file from its start. */
export type ReadBatches = (label: string, options: BatchingOptions) => AsyncIterable<FileBatch>;

interface SentColumn {
  readonly key: string;
  readonly position: number;
  readonly heading: string;
}

/** The whole file is scanned first, so that one which cannot be read is refused before any of it is sent. */
export async function checkFile(read: ReadInput, options: SpreadsheetReadOptions): Promise<ReadBatches> {
  const kind = await spreadsheetKindOf(read("Checking"));
  const row = textRowOf(await kind.infer(read("Checking"), { ...options, onBadRow() {} }), z.string().optional());
  const { fields } = planOf(row) as ObjectPlan;
  const errorKey = fields.find(({ name }) => name === ERROR_COLUMN)?.key;

  return async function* (label, { size, resendsUnknown, onNote }) {
    let known: SentColumn[] | undefined;
    const columns = (): SentColumn[] => (known ??= sentColumnsOf(fields, stream.headings ?? []));
    const pending: FileRow[] = [];
    const stream = kind.read(row, read(label), {
      ...options,
      onBadRow({ line = 0, cells = [], error }) {
        const headings = stream.headings ?? [];
        const sent = [...columns().map(({ position }) => cells[position] ?? ""), ...cells.slice(headings.length)];
        const { failure, noted } = readErrorCell(cells[headings.indexOf(ERROR_COLUMN)] ?? "");
        pending.push({
          id: 0,
          line,
          cells: sent.map((cell) => (kind.isTyped ? cell || null : unguardRawCell(cell))),
          failure: { fate: failure?.fate ?? "rejected", reason: error.issues[0]?.message ?? error.message },
          noted,
        });
      },
    });
    // The reader reports bad rows ahead of the good ones around them, and they wait here for their turn.
    const take = (lastLine: number): FileBatch => {
      const due = pending.sort((a, b) => a.line - b.line).findLastIndex(({ line }) => line <= lastLine) + 1;
      const headings = columns().map(({ heading }) => heading);
      return { headings, separator: stream.separator ?? ",", isTyped: kind.isTyped, rows: pending.splice(0, due) };
    };

    let [count, id] = [0, 0];
    for await (const values of stream) {
      const cells = columns().map(({ key }) => (values[key] as string | undefined) ?? null);
      if (cells.every((cell) => cell === null)) continue;
      const { line } = stream;
      const earlier =
        errorKey === undefined ? undefined : readErrorCell((values[errorKey] as string | undefined) ?? "");
      id = Math.max(id + 1, line);
      pending.push({ id, line, cells, failure: resendsUnknown ? undefined : earlier?.failure, noted: earlier?.noted });
      if (++count % size === 0) yield take(line);
    }
    if (pending.length) yield take(Infinity);
    onNote?.(otherSheetsNote(stream, options));
  };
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
  return columns.filter(({ heading }) => heading !== LINE_COLUMN && heading !== ERROR_COLUMN);
}
