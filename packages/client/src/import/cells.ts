// Cells are sent as text, since only the service knows their types.
import { csv, toCsv } from "@aerogram/text";
import * as z from "zod/mini";

/** Null is an empty cell. */
export type TextCells = readonly (string | null)[];

const Lines = z.array(z.readonly(z.array(z.nullable(z.string()))));

const MAY_BEGIN_FORMULA = Uint8Array.from({ length: 128 }, (_, code) =>
  Number("'=+-@\t\r".includes(String.fromCharCode(code))),
);

/** Writes CSV with a guard against formulas. The library's guard would take negative numbers for text here. */
export function toCsvLines(lines: readonly TextCells[], separator: string): string {
  return toCsv(Lines, lines.map(guardCells), { exact: true, separator });
}

/** The same as bytes. */
export function encodeCsvLines(lines: readonly TextCells[], separator: string): Uint8Array {
  return csv.codec(Lines, { exact: true, separator }).encode(lines.map(guardCells));
}

function guardCells(cells: TextCells): TextCells {
  return cells.some(needsGuard) ? cells.map((cell) => (needsGuard(cell) ? `'${cell}` : cell)) : cells;
}

function needsGuard(cell: string | null): boolean {
  return !!cell && MAY_BEGIN_FORMULA[cell.charCodeAt(0)] === 1 && /^(?!-\d[\d.,]*$)'*[=+\-@\t\r]/.test(cell);
}

/** Takes the apostrophe that guards against formulas off a raw cell. */
export function unguardRawCell(cell: string): string | null {
  return cell.replace(/^'(?='*[=+\-@\t\r])/, "") || null;
}
