// What the command says at its end, and its exit code.
import type { ImportReport, RejectedFileRow } from "@aerogram/client/import";
import { CommandError, EXIT } from "../common/errors.js";
import { pluralize } from "../common/progress.js";

export interface Ending {
  readonly report: ImportReport;
  readonly failed: Readonly<Record<RejectedFileRow["fate"], number>>;
  readonly rejectsPath: string;
  readonly isInterrupted: boolean;
  /** Whether a journal lets the same command go on. */
  readonly canResume: boolean;
}

/** Prints the summary if every row was accepted, and otherwise throws it. */
export function reportEnding({ report, failed, rejectsPath, isInterrupted, canResume }: Ending): void {
  const { accepted, stopped: stop, isFinished } = report;
  const count = failed.rejected + failed.unknown + failed.unsent;
  const place = rejectsPath === "-" ? "on standard output" : `in ${rejectsPath}`;
  const tally = `${pluralize(accepted, "row")} accepted`;
  const amount = (number: number): string => number.toLocaleString("en");
  const doubt =
    failed.unknown && (isFinished || !stop)
      ? `\nOf those, ${amount(failed.unknown)} may have run, as _error says. Only --resend-unknown sends them again.`
      : "";

  if (!stop) {
    if (!count) return console.error(tally);
    throw new CommandError(`${tally}, ${amount(count)} rejected: ${place}${doubt}`, EXIT.rejected);
  }
  const advice = canResume && !isFinished ? "\nRun the same command to go on." : "";
  const ending = isInterrupted
    ? `interrupted at line ${stop.line}. ${tally}${count ? `; ${amount(count)} not confirmed: ${place}` : ""}.`
    : `stopped at line ${stop.line}. ${stop.reason}\n${tally}; the other ${amount(count)} are ${place}.`;
  throw new CommandError(ending + doubt + advice);
}
