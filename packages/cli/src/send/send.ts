// Runs an import for the command: with a file or a pipe, a journal, a rejects file, a terminal and signals.
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { parse, resolve } from "node:path";
import type { ClientOptions } from "@aerogram/client";
import { CommandError, EXIT } from "../common/errors.js";
import { STANDARD_INPUT, withInput } from "../common/input.js";
import { ProgressBar, pluralize } from "../common/progress.js";
import { spreadsheetOptionsOf } from "../common/spreadsheet.js";
import { checkFile, type ReadBatches } from "./batches.js";
import type { SendArguments, SendFlags } from "./flags.js";
import { type ImportResult, runImport } from "./import.js";
import { StopSignals } from "./interrupt.js";
import { Journal } from "./journal.js";
import { withLock } from "./lock.js";
import { Outage } from "./outage.js";
import { ImportRecord } from "./record.js";
import { RejectsFile } from "./rejects.js";
import { chooseStart, hashOfContent, type ImportIdentity, identityOf, journalPlacesOf } from "./resume.js";
import { RowSender } from "./sender.js";
import { FileSpelling, spellingOfFlags } from "./spelling.js";
import { type Ending, reportEnding } from "./summary.js";

interface SendRun extends SendArguments {
  readonly readBatches: ReadBatches;
  readonly rejects: RejectsFile;
  readonly journal: Journal;
  readonly identity: ImportIdentity;
  readonly progress: ProgressBar;
  readonly interruption: StopSignals;
}

export async function send(command: SendArguments): Promise<void> {
  const { path, flags } = command;
  const rejects = new RejectsFile(flags.rejects ?? defaultRejectsPath(path));
  if (path !== STANDARD_INPUT && resolve(rejects.path) === resolve(path)) {
    throw new CommandError("--rejects cannot be the file that is being sent", EXIT.usage);
  }
  const progress = new ProgressBar();
  const interruption = new StopSignals();

  const ending = await withInput(path, { twice: true, progress }, async (read) => {
    const identity = identityOf(flags, await hashOfContent(read("Checking")));
    const readBatches = await checkFile(read, spreadsheetOptionsOf(flags));
    const { id, paths, isPipe } = await journalPlacesOf(command, identity.content);
    return withLock(id, async () => {
      const journal = await Journal.read(paths);
      progress.note(await chooseStart(journal, identity, command));
      const run = { ...command, readBatches, rejects, journal, identity, progress, interruption };
      return interruption.during(() => sendWithJournal(run, isPipe)).finally(() => journal.close());
    });
  });
  interruption.passOnAtExit();
  reportEnding(ending);
}

async function sendWithJournal(run: SendRun, isPipe: boolean): Promise<Ending> {
  const { flags, rejects, journal, identity, progress, interruption } = run;
  const earlier = { ...journal.facts };
  const canResume = await journal.openToWrite();
  if (!canResume) progress.note("found no folder to keep a journal in, so a second run would send every row again");
  const record = new ImportRecord(journal.entries, (entry) => journal.add(entry));
  if (flags.resendUnknown) await record.makeDue("unknown");
  if (earlier.spelling !== identity.spelling) await record.makeDue("rejected");

  const isDone = !!earlier.isFinished && !record.has("unsent") && !flags.resendUnknown;
  await journal.note({ ...identity, isFinished: isDone });
  if (isDone) progress.note("this file has been sent already, so nothing is sent now. --restart sends it again");
  else if (record.reach)
    progress.note(`resuming an earlier run, which had ${pluralize(record.acceptedCount, "row")} accepted`);

  const rejectsPath = rejects.path === "-" ? undefined : resolve(rejects.path);
  const hasOwnRejects = rejectsPath !== undefined && earlier.rejects === rejectsPath && existsSync(rejectsPath);
  // Someone may be fixing its rows.
  const keepsRejects = isDone && hasOwnRejects;
  if (hasOwnRejects && !keepsRejects) await rm(rejectsPath, { force: true });
  const result = await importRows(run, record, keepsRejects ? undefined : (rejectsPath ?? "-"));

  const isInterrupted = interruption.hasCome && result.stop !== undefined;
  const isFinished = !isInterrupted && !result.failed.unsent && !record.openRequests.length;
  await journal.note({ isFinished, leftRowsAt: result.failed.unsent ? Date.now() : 0 });
  // The same bytes in another pipe are new rows.
  if (!record.hasEffects || (isPipe && isFinished && !result.failed.unknown)) await journal.discard();
  return { ...result, record, rejectsPath: rejects.path, isInterrupted, canResume };
}

/** Writes the rows that fail to `rejectsPath`, if there is one. */
function importRows(run: SendRun, record: ImportRecord, rejectsPath: string | undefined): Promise<ImportResult> {
  const { url, name, flags, readBatches, rejects, journal, identity, progress, interruption } = run;
  const batching = { size: flags.batchSize, resendsUnknown: flags.resendUnknown ?? false };
  const spelling = new FileSpelling(spellingOfFlags(flags), async function* () {
    const { rows } = progress;
    yield* readBatches("Checking", batching);
    progress.begin("Sending");
    progress.rows = rows;
  });
  const { stopSignal } = interruption.signals;
  const onOutage = (reason: string): void => progress.note(`waiting up to ${flags.wait} s for the service. ${reason}`);

  return runImport({
    ...interruption.signals,
    batches: readBatches("Sending", { ...batching, onNote: (note) => progress.note(note) }),
    batchSize: flags.batchSize,
    resendsUnknown: batching.resendsUnknown,
    caller: identity.caller,
    record,
    spelling,
    sender: new RowSender(url, name, clientOptionsOf(flags), spelling),
    outage: new Outage(flags.wait * 1000, stopSignal, onOutage),
    async onBatch(batch, failed) {
      progress.rows += batch.rows.length;
      if (!rejectsPath || !failed.length) return;
      if (!rejects.count) await journal.note({ rejects: rejectsPath });
      await rejects.add(batch, failed);
    },
  });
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
