import { type Field, type ObjectPlan, planOf, wire } from "@aerogram/text";
import * as z from "zod/mini";
import { unguardRawCell } from "./cells.js";
import { ERROR_COLUMN, LINE_COLUMN, readErrorCell } from "./error-cell.js";
import type { ImportReadOptions, ImportReport, ImportSource } from "./options.js";
import { type FileBatch, FileRow } from "./rows.js";
import { openSource } from "./source.js";

const ROWS_TO_LOOK_AT = 50;

export interface BatchingOptions {
  /** Whether the rows of a rejects file that may have run are to be sent. */
  readonly resendUnknown: boolean;
  /** Whether none of the rows is kept for the report. */
  readonly transientRows: boolean;
  readonly signal: AbortSignal;
}

export interface CheckedFile {
  /** Reads it from its start. Rows that are only looked at come a few at a time, which spares the garbage collector. */
  readonly batches: (size?: number) => AsyncGenerator<FileBatch>;
  /** Known once it has been read. */
  top: Pick<ImportReport, "headings" | "sheet" | "sheets">;
}

type TextRow = Partial<Record<string, string>>;

interface SentColumn {
  readonly key: string;
  readonly position: number;
  readonly heading: string;
}

/** The whole file is scanned first, so that one which cannot be read is refused before any of it is sent. */
export async function checkFile(
  source: ImportSource,
  options: ImportReadOptions,
  { resendUnknown, transientRows, signal }: BatchingOptions,
): Promise<CheckedFile> {
  const kind = await openSource(source);
  const { fields } = planOf(await kind.infer({ ...options, onBadRow() {} }, signal)) as ObjectPlan;
  const row = z.object(
    Object.fromEntries(fields.map(({ key, name }) => [key, wire(z.optional(z.string()), { name })])),
  );
  const errorKey = fields.find(({ name }) => name === ERROR_COLUMN)?.key;
  const file: CheckedFile = { batches, top: { headings: [], sheet: undefined, sheets: undefined } };
  return file;

  async function* batches(size = ROWS_TO_LOOK_AT): AsyncGenerator<FileBatch> {
    let known: SentColumn[] | undefined;
    const columns = (): SentColumn[] => (known ??= sentColumnsOf(fields, stream.headings ?? []));
    const pending: FileRow[] = [];
    const stream = kind.read(row, {
      ...options,
      transientRows,
      onBadRow({ line = 0, cells = [], error }) {
        const headings = stream.headings ?? [];
        const sent = [...columns().map(({ position }) => cells[position] ?? ""), ...cells.slice(headings.length)];
        const { failure, noted } = readErrorCell(cells[headings.indexOf(ERROR_COLUMN)] ?? "");
        const texts = sent.map((cell) => (kind.isTyped ? cell || null : unguardRawCell(cell)));
        const reason = error.issues[0]?.message ?? error.message;
        pending.push(new FileRow(0, line, texts, { fate: failure?.fate ?? "rejected", reason }, noted));
      },
    });
    // The reader reports bad rows ahead of the good ones around them, and they wait here for their turn.
    const take = (lastLine: number): FileBatch => {
      const due = pending.sort((a, b) => a.line - b.line).findLastIndex(({ line }) => line <= lastLine) + 1;
      const headings = columns().map(({ heading }) => heading);
      file.top = { headings, sheet: stream.sheet, sheets: stream.sheets };
      return { headings, separator: stream.separator ?? ",", isTyped: kind.isTyped, rows: pending.splice(0, due) };
    };

    let [count, id] = [0, 0];
    /** Returns whether a batch is full. */
    const add = (values: TextRow): boolean => {
      const cells = columns().map(({ key }) => values[key] ?? null);
      if (cells.every((cell) => cell === null)) return false;
      const { line } = stream;
      const earlier = errorKey === undefined ? undefined : readErrorCell(values[errorKey] ?? "");
      id = Math.max(id + 1, line);
      pending.push(new FileRow(id, line, cells, resendUnknown ? undefined : earlier?.failure, earlier?.noted));
      return ++count % size === 0;
    };
    const addParsed = (): boolean => {
      for (let next; (next = stream.nextParsed?.()); ) if (add(next.value as TextRow)) return true;
      return false;
    };
    for await (const values of stream) if (add(values as TextRow) || addParsed()) yield take(stream.line);
    const last = take(Infinity);
    if (last.rows.length) yield last;
  }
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
