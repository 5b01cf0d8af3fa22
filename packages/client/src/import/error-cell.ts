// The `_error` cell of a rejects file. Later releases read what this one writes, so its marks must not change.
import { parameterNameOf, SPELLING_OPTIONS } from "./options.js";
import type { RowFailure, SpellingValues } from "./rows.js";

export const LINE_COLUMN = "_line";
export const ERROR_COLUMN = "_error";

export const MAY_HAVE_RUN = "May have run: ";
const SPELLING_NOTE = / \[read with ((?:[a-z-]+=[\w.,:/+?-]+ ?)+)\]$/;

export function writeErrorCell(message: string, spelling: SpellingValues): string {
  const notes = Object.entries(spelling).map(([option, value]) => `${parameterNameOf(option)}=${value}`);
  return notes.length ? `${message} [read with ${notes.join(" ")}]` : message;
}

/** Returns a `failure` only for a row that may have run. */
export function readErrorCell(cell: string): { failure: RowFailure | undefined; noted: SpellingValues | undefined } {
  const notes = SPELLING_NOTE.exec(cell)?.[1]?.split(" ");
  const values = new Map(notes?.map((note) => note.split("=") as [string, string]));
  const options = SPELLING_OPTIONS.filter((option) => values.has(parameterNameOf(option)));
  const reason = cell.slice(MAY_HAVE_RUN.length).replace(SPELLING_NOTE, "");
  return {
    failure: cell.startsWith(MAY_HAVE_RUN) ? { fate: "unknown", reason } : undefined,
    noted: notes && Object.fromEntries(options.map((option) => [option, values.get(parameterNameOf(option))])),
  };
}
