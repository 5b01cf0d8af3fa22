// Reads the usual rows of a CSV table, with code that is generated for its order of columns.
import * as ascii from "../../bytes/ascii.js";
import type { InputBuffer } from "../../bytes/input-buffer.js";
import { generateOnce } from "../../fast/code.js";
import { hasOnlyDeclaredFields } from "../../fast/read-value.js";
import type { Field } from "../../plan/types.js";
import { FAILED } from "../../read/context.js";
import type { RowReader } from "../../read/rows.js";
import type { ColumnReader } from "../../table/column.js";
import type { TableGrid } from "../../table/grid.js";
import type { TableHead } from "../../table/header.js";
import { shownText } from "../../table/record.js";
import { type CsvDialect, hasUsualPunctuation } from "../dialect.js";
import { HeaderLookalike } from "../header-lookalike.js";
import { closureScanner } from "./read-closures.js";
import { generateRowScanner } from "./read-row.js";

// The engine folds local constants, but loads an imported one on every use.
const { CR, LF } = ascii;
const LONGEST_CUT = 1024;

/** Reads rows for as long as they are usual, and leaves the buffer at the first that is not. */
export type FastRows = (input: InputBuffer, reader: RowReader, columns: readonly ColumnReader[]) => void;

export function fastCsvRows(table: TableGrid, { dialect, header }: TableHead<CsvDialect>): FastRows | undefined {
  const { row, slots, layout, options, width } = table;
  const isUsual = hasUsualPunctuation(dialect) && width <= dialect.maxColumns;
  if (!isUsual || dialect.isSpaced || options.generateCode === false) return undefined;
  if (layout.kind !== "fields" || !slots.length || slots.some(({ field }) => !field)) return undefined;
  const order = slots.map(({ position, field }) => `${position}:${layout.fields.indexOf(field as Field)}`);
  const isGuarded = slots.some(({ column }) => column.guard);
  const variant = `read csv ${isGuarded} ${dialect.separator} ${dialect.forPeople} ${Boolean(options.missing)} ${Boolean(options.timeZone)} ${width} ${order.join()}`;
  const separator = dialect.separator.charCodeAt(0);
  const scan =
    generateOnce(row, variant, options, (code) => generateRowScanner(code, table, separator)) ??
    (!isGuarded && row.kind === "object" && hasOnlyDeclaredFields(row)
      ? closureScanner(row, table, separator)
      : undefined);
  if (!scan) return undefined;

  // No cell of a shorter row can pass the limit, even as UTF-8.
  const longest = dialect.maxCellBytes / 3;
  const lookalike =
    dialect.forPeople && header ? new HeaderLookalike(header.cells.map(shownText), separator) : undefined;
  // The bytes that a comment beyond ASCII begins with depend on the buffer.
  if (options.comment && options.comment > "~") return undefined;
  const comment = options.comment ? options.comment.charCodeAt(0) : -1;
  return (input, reader, columns) => {
    const { bytes, lessons } = input;
    const depth = reader.context.depth - 1;
    // A row that was not taken may have left some.
    if (lessons.length > 0) lessons.length = 0;
    for (const last = startOfCutRow(input); ; ) {
      const start = input.at;
      if (start >= last || bytes[start] === comment) return;
      input.breaks = 0;
      input.lastBroken = -1;
      const value = scan(input, columns, depth, options);
      const end = input.at;
      const isCr = bytes[end] === CR;
      // A row without any text may be a blank line, and a CR at the end of the buffer may yet get its LF.
      const isUnusual =
        value === FAILED || end - start < width || end - start > longest || (isCr && bytes[end + 1] === 0);
      if (isUnusual || lookalike?.matches(bytes, start, end) || !reader.accept(value, input.line)) {
        input.at = start;
        return;
      }
      if (lessons.length > 0) for (const learn of lessons.splice(0)) learn();
      input.line += 1 + input.breaks;
      input.at = end + (isCr && bytes[end + 1] === LF ? 2 : 1);
    }
  };
}

/** A row that the buffer's end cuts would take the scanner down a new path each time, and so undo its optimisation. */
function startOfCutRow({ bytes, length }: InputBuffer): number {
  for (let at = length; at > 0 && at > length - LONGEST_CUT; at--)
    if (bytes[at - 1] === LF || bytes[at - 1] === CR) return at;
  return length;
}
