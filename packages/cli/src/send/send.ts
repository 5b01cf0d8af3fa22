// Runs `importFile` for the command: with a file or a pipe, a journal, a rejects file, a terminal and signals.
import { existsSync, rmSync } from "node:fs";
import { parse, resolve } from "node:path";
import { AbortError, type ClientOptions, CsvServiceClient } from "@aerogram/client";
import { type ImportNotice, type ImportOptions, ImportStoppedError, importFile } from "@aerogram/client/import";
import { CommandError, EXIT, optionNamesToFlags } from "../common/errors.js";
import { type ReadInput, STANDARD_INPUT, withInput } from "../common/input.js";
import { ProgressBar, pluralize } from "../common/progress.js";
import { otherSheetsNote, spreadsheetOptionsOf } from "../common/spreadsheet.js";
import type { SendArguments, SendFlags } from "./flags.js";
import { StopSignals } from "./interrupt.js";
import { Journal } from "./journal.js";
import { withLock } from "./lock.js";
import { RejectsFile } from "./rejects.js";
import { chooseStart, hashOfContent, type ImportIdentity, identityOf, journalPlacesOf } from "./resume.js";
import { type Ending, reportEnding } from "./summary.js";

interface SendRun extends SendArguments {
  readonly read: ReadInput;
  readonly isPipe: boolean;
  readonly rejects: RejectsFile;
  readonly journal: Journal;
  readonly identity: ImportIdentity;
  readonly progress: ProgressBar;
  readonly signal: AbortSignal;
}

export async function send(command: SendArguments): Promise<void> {
  const { path, flags } = command;
  const rejects = new RejectsFile(flags.rejects ?? defaultRejectsPath(path));
  if (path !== STANDARD_INPUT && resolve(rejects.path) === resolve(path)) {
    throw new CommandError("--rejects cannot be the file that is being sent", EXIT.usage);
  }
  const progress = new ProgressBar();
  const signals = new StopSignals();

  const ending = await withInput(path, { twice: true, progress }, async (read) => {
    const identity = identityOf(flags, await hashOfContent(read("Checking")));
    const { id, paths, isPipe } = await journalPlacesOf(command, identity.content);
    return withLock(id, async () => {
      const journal = await Journal.read(paths);
      progress.note(await chooseStart(journal, identity, command));
      const run = { ...command, read, isPipe, rejects, journal, identity, progress, signal: signals.signal };
      return signals.during(() => sendWithJournal(run)).finally(() => journal.close());
    });
  }).finally(() => signals.passOnAtExit());
  reportEnding(ending);
}

async function sendWithJournal(run: SendRun): Promise<Ending> {
  const { url, name, flags, isPipe, rejects, journal, identity, progress, signal } = run;
  const earlier = { ...journal.facts };
  const canResume = await journal.openToWrite();
  if (!canResume) progress.note("found no folder to keep a journal in, so a second run would send every row again");
  const isDone = !!earlier.isFinished && earlier.spelling === identity.spelling && !flags.resendUnknown;
  await journal.note({ ...identity, isFinished: isDone });

  const rejectsPath = rejects.path === "-" ? undefined : resolve(rejects.path);
  const hasOwnRejects = rejectsPath !== undefined && earlier.rejects === rejectsPath && existsSync(rejectsPath);
  // Once the import is over, someone may be fixing its rows.
  const keepsRejects = isDone && hasOwnRejects;

  const failed = { rejected: 0, unknown: 0, unsent: 0 };
  const readOptions = spreadsheetOptionsOf(flags);
  const { source, onProgress } = withProgressBar(run);
  const client = new CsvServiceClient(url, clientOptionsOf(flags));
  const report = await importFile(client, name, source, {
    ...readOptions,
    batchSize: flags.batchSize,
    waitMs: flags.wait * 1000,
    resendUnknown: flags.resendUnknown,
    journal: { entries: journal.entries, append: journal.append.bind(journal), caller: identity.caller },
    signal,
    reword: optionNamesToFlags,
    onProgress,
    onNotice(notice) {
      progress.note(noticeText(notice, isDone, flags));
      // It has rows that are about to be sent.
      if (notice.kind === "resuming" && hasOwnRejects && !keepsRejects) rmSync(rejectsPath, { force: true });
    },
    async onRejected(rows, csv) {
      for (const { fate } of rows) failed[fate]++;
      if (keepsRejects) return;
      if (!rejects.isBegun) await journal.note({ rejects: rejectsPath ?? "" });
      await rejects.add(csv);
    },
  }).catch(async (error: unknown) => {
    if (error instanceof ImportStoppedError || !journal.hasEntries) await journal.discard();
    if (error instanceof AbortError) throw new CommandError("interrupted before this run had sent a row");
    throw error instanceof ImportStoppedError ? new CommandError(`no row was confirmed. ${error.message}`) : error;
  });
  progress.note(otherSheetsNote(report, readOptions));

  const { accepted, isFinished, stopped } = report;
  await journal.note({ isFinished, leftRowsAt: failed.unsent ? Date.now() : 0 });
  // The same bytes in another pipe are new rows.
  if (!failed.unknown && (!accepted || (isPipe && isFinished))) await journal.discard();
  return { report, failed, rejectsPath: rejects.path, isInterrupted: signal.aborted && !!stopped, canResume };
}

/** The bar follows the bytes while the file is checked, and then the rows. */
function withProgressBar({ read, progress }: SendRun): Pick<ImportOptions, "onProgress"> & {
  source: () => AsyncIterable<Buffer>;
} {
  let isSending = false;
  const onProgress: ImportOptions["onProgress"] = ({ completed, total }) => {
    if (!isSending) progress.begin("Sending");
    isSending = true;
    progress.rows = completed;
    progress.update(completed, total);
  };
  return {
    source: () => read(isSending ? undefined : "Checking"),
    onProgress: progress.isShown ? onProgress : undefined,
  };
}

function noticeText(notice: ImportNotice, isDone: boolean, { wait }: SendFlags): string {
  if (notice.kind === "waiting") return `waiting up to ${wait} s for the service. ${notice.reason}`;
  if (isDone) return "this file has been sent already, so nothing is sent now. --restart sends it again";
  return `resuming an earlier run, which had ${pluralize(notice.accepted, "row")} accepted`;
}

function defaultRejectsPath(path: string): string {
  return path === STANDARD_INPUT ? "-" : `${path.slice(0, path.length - parse(path).ext.length)}.rejected.csv`;
}

function clientOptionsOf({ token, user, header }: SendFlags): ClientOptions {
  const [userName, ...password] = user?.split(":") ?? [];
  // A ledger tells callers without credentials apart by their cookies, which the next run would not have.
  const cookies = token || user ? {} : { cookies: false as const };
  return { ...cookies, bearerToken: token, userName, password: user && password.join(":"), headers: header };
}
