import { foldName } from "@aerogram/text";
import type { Column } from "../messages/columns.js";
import { badRequest, quoted, didYouMean } from "./errors.js";

/** Finds the column that a name spells: exactly, or else in any case and with any separators. */
export function columnFinder(columns: readonly Column[]): (name: string) => Column | undefined {
  const spellings = columns.flatMap((column) => [[column.key, column] as const, [column.name, column] as const]);
  const exact = new Map(spellings);
  const folded = new Map(spellings.reverse().map(([name, column]) => [foldName(name), column]));
  return (name) => exact.get(name) ?? folded.get(foldName(name));
}

/** Like `columnFinder`, for a name within a parameter: one that spells no column is a 400. */
export function columnReader(columns: readonly Column[]): (name: string, parameter: string) => Column {
  const find = columnFinder(columns);
  const names = columns.map(({ name }) => name);
  return (name, parameter) => {
    const column = find(name);
    if (column) return column;
    throw badRequest(
      "ArgumentException",
      parameter,
      `${parameter}: there is no column ${quoted(name)}.${didYouMean(name, names)}`,
    );
  };
}
