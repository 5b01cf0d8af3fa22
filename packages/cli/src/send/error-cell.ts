// The `_error` cell of a rejects file. Later releases read what this one writes, so its marks must not change.
import { hyphenated, SPELLING_OPTIONS } from "../common/csv-flags.js";
import type { RowFailure, SpellingValues } from "./rows.js";

export const LINE_COLUMN = "_line";
export const ERROR_COLUMN = "_error";

const MAY_HAVE_RUN = "May have run: ";
const SPELLING_NOTE = / \[read with ((?:[a-z-]+=[\w.,:/+?-]+ ?)+)\]$/;

export function writeErrorCell({ fate, reason }: RowFailure, spelling: SpellingValues): string {
  const notes = Object.entries(spelling).map(([option, value]) => `${hyphenated(option)}=${value}`);
  return `${fate === "unknown" ? MAY_HAVE_RUN : ""}${reason}${notes.length ? ` [read with ${notes.join(" ")}]` : ""}`;
}

/** Gives a `failure` only for a row that may have run. */
export function readErrorCell(cell: string): { failure: RowFailure | undefined; noted: SpellingValues | undefined } {
  const notes = SPELLING_NOTE.exec(cell)?.[1]?.split(" ");
  const values = new Map(notes?.map((note) => note.split("=") as [string, string]));
  const options = SPELLING_OPTIONS.filter((option) => values.has(hyphenated(option)));
  const reason = cell.slice(MAY_HAVE_RUN.length).replace(SPELLING_NOTE, "");
  return {
    failure: cell.startsWith(MAY_HAVE_RUN) ? { fate: "unknown", reason } : undefined,
    noted: notes && Object.fromEntries(options.map((option) => [option, values.get(hyphenated(option))])),
  };
}
