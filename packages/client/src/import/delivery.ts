// Gets rows to the service, each at most once. A row is sent again only if it never started, or if a ledger knows its key.
import type { FailedAnswer } from "./answers.js";
import type { Outage } from "./outage.js";
import { type ImportRecord, idsIn, type OpenRequest } from "./record.js";
import type { FileBatch, FileRow } from "./rows.js";
import type { RowSender } from "./sender.js";

export interface DeliveryOptions {
  readonly record: ImportRecord;
  readonly sender: RowSender;
  readonly outage: Outage;
  readonly batchSize: number;
  /** Stands for the credentials, and the options that go with each request. */
  readonly circumstances: string;
  readonly resendUnknown: boolean;
  /** After it, no request begins. */
  readonly signal: AbortSignal;
}

/** Why nothing more is sent, and at which row. */
export interface DeliveryStop {
  readonly reason: string;
  readonly line: number;
}

type Answers = readonly (FailedAnswer | undefined)[];

const UNANSWERED: FailedAnswer = { fate: "unknown", reason: "the sender stopped before the answer", isFinal: false };
const GROWTH = 10;
/** A key is not relied on in the last part of its life. */
const KEY_LIFE_SHARE = 0.9;

export class Delivery {
  stop: DeliveryStop | undefined;
  /** Set while the last request had no row accepted, for no fault of its rows. */
  trouble: DeliveryStop | undefined;
  /** After rows were left in doubt, it starts again from one, so that an outage leaves few more so. */
  #size: number;
  #needsProbe: boolean;
  /** Whether the next request has to wait, since the last left rows in doubt. */
  #setback: string | undefined;
  #hasLeftRows = false;

  constructor(private readonly options: DeliveryOptions) {
    this.#needsProbe = options.record.reach > 0;
    this.#size = this.#needsProbe ? 1 : options.batchSize;
  }

  /** Sends those rows of a batch that are due. It has to hold all or none of the rows of each open request. */
  async deliver(batch: FileBatch): Promise<void> {
    const { record, resendUnknown } = this.options;
    for (const request of record.openRequests) {
      const ids = new Set(idsIn(request.rows));
      const rows = batch.rows.filter(({ id }) => ids.has(id));
      if (!rows.length || this.stop) continue;
      const answers = await this.#recover(request, { ...batch, rows }, Array(rows.length).fill(UNANSWERED));
      if (answers && resendUnknown) await this.#makeDue(request, answers);
      else if (answers) await record.close(request, answers);
    }
    let due = batch.rows.filter((row) => this.#isDue(row));
    while (due.length && !this.stop) {
      const rows = due.slice(0, this.#size);
      const isLeft = await this.#sendAfresh({ ...batch, rows });
      due = [...(isLeft ? [] : rows.filter((row) => this.#isDue(row))), ...due.slice(rows.length)];
    }
  }

  #isDue({ id, failure }: FileRow): boolean {
    const { record } = this.options;
    return !failure && !record.isAccepted(id) && (record.failureOf(id)?.fate ?? "unsent") === "unsent";
  }

  #makeDue(request: OpenRequest, answers: Answers): Promise<void> {
    const due = answers.map((answer) => (answer?.fate === "unknown" ? { ...answer, fate: "unsent" as const } : answer));
    return this.options.record.close(request, due);
  }

  /** Sends rows under a new key. Returns whether those that were put off are to be left for another run. */
  async #sendAfresh(batch: FileBatch): Promise<boolean> {
    const { record, sender, outage, circumstances, signal } = this.options;
    if (signal.aborted) return this.#halt("Interrupted", batch);
    if (this.#setback && !(await outage.pause(this.#setback, { isCostly: true })))
      return this.#halt(this.#setback, batch);
    if (this.#needsProbe && !(await this.#reachHost(batch))) return false;

    const hasLedger = sender.keepsKeysMs === undefined ? undefined : sender.keepsKeysMs > 0;
    const ids = batch.rows.map(({ id }) => id);
    const request = await record.open(ids, { key: crypto.randomUUID(), sentAt: Date.now(), circumstances, hasLedger });
    const answers = await this.#recover(request, batch, await sender.send(batch, request.key, signal));
    if (!answers) return false;
    await record.close(request, answers);
    return this.#react(batch, answers);
  }

  /** Asks the ledger, if there is one, for the answers that were lost. Returns undefined if it had to stop first. */
  async #recover(request: OpenRequest, batch: FileBatch, answers: Answers): Promise<Answers | undefined> {
    const { sender, outage, circumstances, signal } = this.options;
    if (request.hasLedger === false || request.circumstances !== circumstances) return answers;
    for (let lost: FailedAnswer | undefined; (lost = answers.find(isLost)); ) {
      if (sender.keepsKeysMs === undefined && !(await this.#reachHost(batch))) return undefined;
      if (Date.now() - request.sentAt >= (sender.keepsKeysMs ?? 0) * KEY_LIFE_SHARE) break;
      const goesOn = lost === UNANSWERED || (!lost.isFatal && (await outage.pause(lost.reason, lost)));
      if (!goesOn) return void this.#halt(lost.reason, batch);
      const again = await sender.send(batch, request.key, signal);
      answers = answers.map((earlier, index) => mergeAnswers(earlier, again[index]));
    }
    if (answers.includes(undefined)) outage.end();
    return answers;
  }

  /** Decides how to go on after a request. */
  async #react(batch: FileBatch, answers: Answers): Promise<boolean> {
    const { outage, batchSize } = this.options;
    const hasAccepted = answers.includes(undefined);
    const last = answers.findLast((answer) => answer?.fate !== "rejected");
    const putOff = answers.find((answer) => answer?.fate === "unsent");
    const fatal = answers.find((answer) => answer?.isFatal);
    const isInDoubt = !!last && answers.some((answer) => answer?.fate === "unknown");
    const rowOf = (answer: FailedAnswer): FileBatch => ({ ...batch, rows: batch.rows.slice(answers.indexOf(answer)) });

    if (hasAccepted || (!last && this.#size >= batchSize)) outage.end();
    if (hasAccepted) this.#hasLeftRows = false;
    if (hasAccepted) this.trouble = undefined;
    else if (last) this.trouble = { reason: last.reason, line: batch.rows[0]?.line ?? 0 };
    this.#size = isInDoubt ? 1 : Math.min(this.#size * (putOff ? 1 : GROWTH), batchSize);
    this.#setback = isInDoubt ? answers.find((answer) => answer?.fate === "unknown")?.reason : undefined;
    this.#needsProbe = answers.some(isLost);

    if (fatal) return this.#halt(fatal.reason, rowOf(fatal));
    if (!putOff || isInDoubt || (await outage.pause(putOff.reason, putOff))) return false;
    // The service may put off just these rows. The next ones show whether it does.
    if (putOff.isFinal && !this.#hasLeftRows) return (this.#hasLeftRows = true);
    return this.#halt(putOff.reason, rowOf(putOff));
  }

  async #reachHost(batch: FileBatch): Promise<boolean> {
    const { sender, outage, signal } = this.options;
    for (let reason: string | undefined; (reason = await sender.probe(signal)); )
      if (!(await outage.pause(reason))) return this.#halt(reason, batch);
    this.#needsProbe = false;
    return true;
  }

  #halt(reason: string, { rows }: FileBatch): false {
    this.stop ??= { reason, line: rows[0]?.line ?? 0 };
    return false;
  }
}

function isLost(answer: FailedAnswer | undefined): boolean {
  return answer?.fate === "unknown" && !answer.isFinal;
}

/** A repeat that fails says nothing of the attempt before it. */
function mergeAnswers(earlier: FailedAnswer | undefined, later: FailedAnswer | undefined): FailedAnswer | undefined {
  if (!earlier || earlier.isFinal) return earlier;
  return later && !later.isFinal && isLost(earlier) ? { ...later, fate: "unknown" } : later;
}
