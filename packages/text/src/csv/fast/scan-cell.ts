// Reads the CSV cells that need more than a scalar's scanner.
import { APOSTROPHE, CR, LF, OPEN_LIST, OPEN_OBJECT, QUOTE } from "../../bytes/ascii.js";
import { InputBuffer } from "../../bytes/input-buffer.js";
import type { TextOptions } from "../../core/options.js";
import { tryGeneralLane } from "../../fast/fallback.js";
import type { FastReader } from "../../fast/read-nested.js";
import { scanCsvText } from "../../fast/scan-text.js";
import type { Plan } from "../../plan/types.js";
import { FAILED, ReadContext } from "../../read/context.js";
import { readUnscanned } from "../../read/scanned.js";
import { AMBIGUOUS, type ColumnReader } from "../../table/column.js";
import { afterBrackets } from "../records.js";

/** Reads the cells of one row, up to its line break, or returns `FAILED`. */
export type RowScanner = (
  input: InputBuffer,
  columns: readonly ColumnReader[],
  depth: number,
  options: TextOptions,
) => unknown;

const EQUALS = 0x3d;

/** Returns undefined for text that may have a guard, as `'-1` and `="007"` have. */
export function scanUnguardedText(input: InputBuffer, separator: number): string | undefined {
  const { bytes, at } = input;
  const first = bytes[bytes[at] === QUOTE ? at + 1 : at];
  return first === APOSTROPHE || first === EQUALS ? undefined : scanCsvText(input, separator);
}

/** Where the cell seems to begin that comes `count` cells after the one at `start`. */
export function startOfCell(bytes: Uint8Array, start: number, separator: number, count: number): number {
  let at = start;
  for (let left = count, isQuoted = false; left > 0; at++) {
    const byte = bytes[at] as number;
    if (byte === 0 || (!isQuoted && (byte === CR || byte === LF))) break;
    if (byte === QUOTE) isQuoted = !isQuoted;
    else if (byte === separator && !isQuoted) left--;
  }
  return at;
}

/** Reads a cell's JSV in place, unless its quotes are doubled. */
export function scanNested(
  input: InputBuffer,
  separator: number,
  read: FastReader,
  depth: number,
  options: TextOptions,
): unknown {
  const { bytes, at: start } = input;
  if (bytes[start] !== QUOTE) return scanUpTo(input, afterBrackets(input, start), read, depth, options);
  let end = start + 1;
  while (bytes[end] !== QUOTE && (bytes[end] as number) > CR) end++;
  if (bytes[end] === QUOTE && bytes[end + 1] !== QUOTE) {
    input.at++;
    const value = scanUpTo(input, end, read, depth, options);
    input.at++;
    return value;
  }
  const text = scanCsvText(input, separator);
  if (text === undefined) return undefined;
  const cell = InputBuffer.borrow();
  cell.setText(text);
  const value = scanUpTo(cell, text.length, read, depth, options);
  cell.release();
  return value;
}

function scanUpTo(input: InputBuffer, end: number, read: FastReader, depth: number, options: TextOptions): unknown {
  const after = input.bytes[end] as number;
  // Scanners stop at a zero.
  input.bytes[end] = 0;
  const value = read(input, depth, options);
  input.bytes[end] = after;
  return input.at === end && value !== FAILED ? value : undefined;
}

export function readCellGenerally(
  input: InputBuffer,
  separator: number,
  column: ColumnReader,
  plan: Plan,
  depth: number,
  options: TextOptions,
): unknown {
  const start = input.at;
  const first = input.bytes[start];
  // Without quotes, a nested value may hold the separator.
  if (column.holdsNestedText && (first === OPEN_LIST || first === OPEN_OBJECT)) return FAILED;
  const text = scanCsvText(input, separator);
  if (text === undefined && first !== separator && first !== CR && first !== LF) return FAILED;
  // The rest of the cell has yet to arrive.
  if (input.at >= input.length) return FAILED;
  // `="a,b"` is one cell.
  if (first === EQUALS && text?.[1] === '"' && !/^="[^"]*"$/.test(text)) return FAILED;
  let node = column.interpret(text, false);
  if (node === AMBIGUOUS) {
    node = column.foresee(text as string);
    input.lessons.push(() => column.interpret(text, true));
  }
  if (node === AMBIGUOUS) return FAILED;
  return tryGeneralLane(() => readUnscanned(plan, node, new ReadContext(options, undefined, depth + 1)), FAILED);
}
