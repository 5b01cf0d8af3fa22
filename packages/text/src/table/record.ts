// What a source of cells, a CSV file or a workbook's sheet, hands to the table reader.
import { nestedValuesOf } from "../codec/value-limit.js";
import type { TextError } from "../core/errors.js";
import type { Plan } from "../plan/types.js";
import type { Node } from "../tree/nodes.js";

/** A cell whose type its file states, so that nothing about it needs guessing. */
export interface TypedCell {
  readonly type: "number" | "date" | "time" | "duration" | "boolean" | "error";
  /** The cell as a heading, an error or a bad row shows it. */
  readonly text: string;
  /** The cell as a value of its column's plan, or an `InvalidToken` that says why it is none. */
  nodeFor(plan: Plan | undefined): Node;
}

/** An empty cell is `undefined`, and empty text is `""`. */
export type TableCell = string | TypedCell | undefined;

export interface TableRecord {
  readonly cells: readonly TableCell[];
  /** The line of the text, or the row of the sheet, from 1. */
  readonly line: number;
  /** Why the record is not well-formed. */
  readonly syntaxError?: TextError | undefined;
  /** How many of the cells stand in quotes. */
  readonly quotedCells?: number;
}

/** How a source spells the text of its cells. */
export interface TableDialect {
  /** Whether the file is for people, so that titles and local spellings are looked for. */
  readonly forPeople: boolean;
  /** What stands between the cells, where that is text too. */
  readonly separator?: string;
  /** Takes off what only keeps a spreadsheet from converting or running a cell's text. */
  readonly unguard?: ((cell: string) => string) | undefined;
  /** Whether a record ends at its last filled cell, so that a short one lacks nothing. */
  readonly omitsEmptyCells?: boolean;
  /** What a person calls a cell, such as `C5`. */
  readonly cellName?: (position: number, line: number) => string;
}

export function shownText(cell: TableCell): string {
  return typeof cell === "object" ? cell.text : (cell ?? "");
}

/** A cell as the heading that it would be. */
export function headingOf(cell: TableCell, { unguard }: TableDialect): string | undefined {
  return typeof cell === "object" ? cell.text : cell && unguard ? unguard(cell) : cell;
}

export function filledTexts({ cells }: TableRecord): string[] {
  return cells.map((cell) => shownText(cell).trim()).filter(Boolean);
}

/** Where two files were joined, the marks for the end of one and the start of the next stand before the first heading. */
export function withoutJoinMarks(cell: string): string {
  // oxlint-disable-next-line no-control-regex
  return cell.replace(/^[\x1a\ufeff]+("?)(.*)\1$/s, "$2");
}

/**
 * What a record counts for against `limits.values`. An empty cell takes little memory, and little time.
 *
 * @param nested The positions of the cells that may hold lists and objects.
 */
export function weightOfCells({ cells }: TableRecord, nested: readonly number[], width = cells.length): number {
  let weight = 0;
  for (const cell of cells) if (cell !== undefined && cell !== "") weight++;
  weight += (width - weight) / 16;
  for (const position of nested) weight += nestedValuesOf(shownText(cells[position]));
  return weight;
}
