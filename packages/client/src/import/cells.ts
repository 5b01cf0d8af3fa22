// Cells are sent as text, since only the service knows their types.
import { toCsv } from "@aerogram/text";
import * as z from "zod/mini";

/** Null is an empty cell. */
export type TextCells = readonly (string | null)[];

const Lines = z.array(z.array(z.nullable(z.string())));

/** Writes CSV with a guard against formulas. The library's guard would take negative numbers for text here. */
export function toCsvLines(lines: readonly TextCells[], separator: string): string {
  const guard = (cell: string | null): string | null =>
    cell && /^'*[=+\-@\t\r]/.test(cell) && !/^-\d[\d.,]*$/.test(cell) ? `'${cell}` : cell;
  return toCsv(
    Lines,
    lines.map((cells) => cells.map(guard)),
    { exact: true, separator },
  );
}

/** Takes the apostrophe that guards against formulas off a raw cell. */
export function unguardRawCell(cell: string): string | null {
  return cell.replace(/^'(?='*[=+\-@\t\r])/, "") || null;
}
