// What the command says at its end, and its exit code.
import { CommandError, EXIT } from "../common/errors.js";
import { pluralize } from "../common/progress.js";
import type { ImportResult } from "./import.js";
import type { ImportRecord } from "./record.js";

export interface Ending extends ImportResult {
  readonly record: ImportRecord;
  readonly rejectsPath: string;
  readonly isInterrupted: boolean;
  /** Whether a journal lets the same command go on. */
  readonly canResume: boolean;
}

/** Prints the summary if every row was accepted, and otherwise throws it. */
export function reportEnding({ record, failed, stop, rejectsPath, isInterrupted, canResume }: Ending): void {
  const count = failed.rejected + failed.unknown + failed.unsent;
  const place = rejectsPath === "-" ? "on standard output" : `in ${rejectsPath}`;
  const tally = `${pluralize(record.acceptedCount, "row")} accepted`;
  const amount = (number: number): string => number.toLocaleString("en");
  const isPending = record.openRequests.length > 0;
  const doubt =
    failed.unknown && !isPending
      ? `\nOf those, ${amount(failed.unknown)} may have run, as _error says. Only --resend-unknown sends them again.`
      : "";

  if (!stop) {
    if (!count) return console.error(tally);
    throw new CommandError(`${tally}, ${amount(count)} rejected: ${place}${doubt}`, EXIT.rejected);
  }
  if (!record.hasEffects) throw new CommandError(`no row was confirmed. ${stop.reason}`);
  const hasMore = isInterrupted || isPending || failed.unsent > 0;
  const advice = canResume && hasMore ? "\nRun the same command to go on." : "";
  const ending = isInterrupted
    ? `interrupted at line ${stop.line}. ${tally}${count ? `; ${amount(count)} not confirmed: ${place}` : ""}.`
    : `stopped at line ${stop.line}. ${stop.reason}\n${tally}; the other ${amount(count)} are ${place}.`;
  throw new CommandError(ending + doubt + advice);
}
