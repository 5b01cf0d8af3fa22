// Writes the rows that are lists of text, which need no generated code.
import { csvQuoting, printText } from "../../fast/print-text.js";
import type { Plan } from "../../plan/types.js";
import type { CellPrinter } from "../cells.js";
import { hasUsualPunctuation } from "../dialect.js";
import type { FastRow } from "./write-row.js";

/** For the quotes around a cell, what follows it, and the spare bytes of the last word. */
const ROOM = 16;

export function fastTextRow(row: Plan, { dialect, options }: CellPrinter): FastRow | undefined {
  const isUsual = hasUsualPunctuation(dialect) && !dialect.forPeople;
  if (!isUsual || options.generateCode === false || options.includeTypeInfo || row.kind !== "array") return undefined;
  const { item } = row;
  const isPrepared = [row, item].some(({ converted, zodParts }) => converted || zodParts.preprocess);
  if (isPrepared || item.kind !== "string" || item.format) return undefined;
  const quoting = csvQuoting(dialect.separator, false);
  const separator = dialect.separator.charCodeAt(0);
  const lineEnd = options.lineEnd ?? "\r\n";

  return (output, cells) => {
    // An empty cell alone would be a blank line.
    if (!Array.isArray(cells) || cells.length < 2 || cells.length > dialect.maxColumns) return false;
    const start = output.at;
    for (const cell of cells) {
      const isText = typeof cell === "string";
      const view = output.room((isText ? 4 * cell.length : 0) + ROOM);
      const end = isText ? printText(view, output.at, cell, quoting) : cell === null && item.nullable ? output.at : -1;
      if (end < 0) {
        output.at = start;
        return false;
      }
      view.setUint8(end, separator);
      output.at = end + 1;
    }
    output.at--;
    for (let index = 0; index < lineEnd.length; index++) output.byte(lineEnd.charCodeAt(index));
    return true;
  };
}
