// Reads the CSV cells that need more than a scalar's scanner.
import { APOSTROPHE, CR, LF, OPEN_LIST, OPEN_OBJECT, QUOTE } from "../../bytes/ascii.js";
import { Window } from "../../bytes/input-buffer.js";
import { type Column, DOUBTFUL } from "../column.js";
import { afterBrackets } from "../records.js";
import type { TextOptions } from "../../core/options.js";
import type { Plan } from "../../plan/types.js";
import { readerOf } from "../../read/reader.js";
import { FAILED, Reading } from "../../read/context.js";
import { unlessRefused } from "../../fast/fallback.js";
import type { FastReader } from "../../fast/read-nested.js";
import { scanCsvText } from "../../fast/scan-text.js";

/** Reads the cells of one row, up to its line break, or gives `FAILED`. */
export type RowScanner = (window: Window, columns: readonly Column[], depth: number, options: TextOptions) => unknown;

/** Gives nothing for text that may have a formula guard. */
export function scanUnguardedText(window: Window, separator: number): string | undefined {
  const { bytes, at } = window;
  return bytes[bytes[at] === QUOTE ? at + 1 : at] === APOSTROPHE ? undefined : scanCsvText(window, separator);
}

/** Reads JSV where it stands, unless its quotes are doubled. */
export function scanNested(
  window: Window,
  separator: number,
  read: FastReader,
  depth: number,
  options: TextOptions,
): unknown {
  const { bytes, at: start } = window;
  if (bytes[start] !== QUOTE) return scanUpTo(window, afterBrackets(window, start), read, depth, options);
  let end = start + 1;
  while (bytes[end] !== QUOTE && (bytes[end] as number) > CR) end++;
  if (bytes[end] === QUOTE && bytes[end + 1] !== QUOTE) {
    window.at++;
    const value = scanUpTo(window, end, read, depth, options);
    window.at++;
    return value;
  }
  const text = scanCsvText(window, separator);
  if (text === undefined) return undefined;
  const cell = Window.borrow();
  cell.show(text);
  const value = scanUpTo(cell, text.length, read, depth, options);
  cell.release();
  return value;
}

function scanUpTo(window: Window, end: number, read: FastReader, depth: number, options: TextOptions): unknown {
  const after = window.bytes[end] as number;
  // Scanners stop at a zero.
  window.bytes[end] = 0;
  const value = read(window, depth, options);
  window.bytes[end] = after;
  return window.at === end && value !== FAILED ? value : undefined;
}

export function readCellGenerally(
  window: Window,
  separator: number,
  column: Column,
  depth: number,
  options: TextOptions,
): unknown {
  const start = window.at;
  const first = window.bytes[start];
  // Without quotes, a nested value may hold the separator.
  if (column.holdsNestedText && (first === OPEN_LIST || first === OPEN_OBJECT)) return FAILED;
  const text = scanCsvText(window, separator);
  if (text === undefined && first !== separator && first !== CR && first !== LF) return FAILED;
  const node = column.interpret(text, false);
  if (node === DOUBTFUL) return FAILED;
  return unlessRefused(() => readerOf(column.plan as Plan)(node, new Reading(options, undefined, depth + 1)), FAILED);
}
