import { ServiceError } from "@aerogram/contract";
import { foldName } from "@aerogram/text";
import { distance } from "fastest-levenshtein";
import type { Column } from "../messages/columns.js";

const SHOWN_LENGTH = 80;

/** A 400 about one member of the request. */
export function badRequest(errorCode: string, fieldName: string, message: string): ServiceError {
  return new ServiceError(400, message, { errorCode, errors: [{ errorCode, fieldName: shorten(fieldName), message }] });
}

/** Quotes the caller's text for a message. */
export function quoted(text: string): string {
  return JSON.stringify(shorten(text));
}

function shorten(text: string): string {
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}...` : text;
}

/** A sentence that offers the nearest of the names. */
export function suggestion(mistake: string, names: readonly string[]): string {
  const folded = foldName(mistake.slice(0, SHOWN_LENGTH));
  const ranked = names.map((name) => ({ name, edits: distance(folded, foldName(name)) }));
  const [nearest] = ranked.sort((a, b) => a.edits - b.edits);
  return nearest ? ` Did you mean ${quoted(nearest.name)}?` : "";
}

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
      `${parameter}: there is no column ${quoted(name)}.${suggestion(name, names)}`,
    );
  };
}
