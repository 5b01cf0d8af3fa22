// The two ways in which a request with a new key runs.
import { BATCH_COMPLETED_HEADER, ServiceError } from "@aerogram/contract";
import type { Interception, MessageContext } from "@aerogram/server";
import { dialectOf, divertQueries } from "@aerogram/sql";
import { Claim } from "../ledger/claim.js";
import { type Database, type EntryWrite, writeEntry } from "../ledger/entries.js";
import { deferredConstraint, keyInUse, throwAsUnavailable } from "../ledger/errors.js";
import type { Ledger } from "../ledger/ledger.js";
import { sealResponse, type WholeResponse } from "../ledger/stored-response.js";
import { afterLedgerCommit } from "../transaction/after-commit.js";
import { KeyedTransaction } from "../transaction/keyed.js";
import { SharedTransaction, TRANSACTION } from "../transaction/shared.js";
import type { Fingerprint } from "./fingerprint.js";
import { gatherResponse, withinLimit } from "./whole-response.js";

export interface KeyedRun {
  readonly ledger: Ledger;
  readonly ctx: MessageContext;
  readonly request: Interception;
  readonly entry: EntryWrite;
  /** That of a streamed body is finished only once the handler is. */
  readonly fingerprint: Fingerprint;
  readonly secret: Uint8Array;
}

/** For a handler whose effects the ledger cannot undo. */
export async function runUnderClaim(run: KeyedRun): Promise<WholeResponse> {
  const claim = new Claim(run.ledger, run.entry);
  await claim.take();
  try {
    const response = await respond(run);
    if (mayRunAgain(run, response)) await claim.release();
    else await claim.finish(run.fingerprint.finish(), await seal(run, response));
    return response;
  } finally {
    claim.abandon();
  }
}

/**
 * For a handler that writes in the ledger's transaction. Its writes and the entry are one commit, or none. A deferred
 * constraint fails that commit, and names no item. Then the items get their own transactions, as without a key.
 */
export async function runInTransaction(run: KeyedRun): Promise<WholeResponse> {
  const { streamsBody } = run.request;
  const response = await tryInTransaction(run);
  if (response) return response;
  if (streamsBody) throw deferredConstraint();
  return runUnderClaim(run);
}

/** Returns nothing if the commit broke a constraint. */
async function tryInTransaction(run: KeyedRun): Promise<WholeResponse | undefined> {
  const { ledger, ctx, entry } = run;
  const transaction = new KeyedTransaction(ledger.db, entry.id);
  let isOver = false;
  async function open(): Promise<Database> {
    if (isOver) throw new Error("The request's transaction has ended");
    // The real error is the whole request's. Here it would be logged, and searched for in the halves of a batch.
    return transaction
      .open()
      .catch(() => Promise.reject(new ServiceError(503, "The ledger's transaction could not begin")));
  }
  const shared = new SharedTransaction(ledger.db, open, () => transaction.rollBack());

  ctx.set(TRANSACTION, shared);
  try {
    // Filters and middleware that run after the handler may use the database too.
    const findTransaction = () => (transaction.hasBegun && !isOver ? shared.enter.bind(shared) : undefined);
    const response = await (dialectOf(ledger.db) === "sqlite"
      ? divertQueries(ledger.db, findTransaction, () => respond(run))
      : respond(run));
    await transaction.assertOpened();
    await shared.settle().catch(throwAsUnavailable);
    isOver = true;
    if (shared.hasWrites || !(mayRunAgain(run, response) || isWorthRepeating(run, response))) {
      const finished = { ...entry, fingerprint: run.fingerprint.finish(), response: await seal(run, response) };
      if (!(await writeEntry(await transaction.open(), finished).catch(throwAsUnavailable))) throw keyInUse();
    }
    if (!(await transaction.commit().then(() => true, ignoreConstraintError))) return undefined;
    ctx.set(TRANSACTION, undefined);
    for (const task of shared.afterCommit) await afterLedgerCommit(ctx, task);
    return response;
  } finally {
    isOver = true;
    ctx.set(TRANSACTION, undefined);
    await transaction.rollBack();
  }
}

/** The request runs to its end even if its caller leaves, who will be back for the response. */
async function respond({ ledger, request, fingerprint }: KeyedRun): Promise<WholeResponse> {
  const watcher = request.streamsBody ? fingerprint.watch : undefined;
  const response = await request.respond({ signal: new AbortController().signal, watcher });
  return gatherResponse(response, ledger);
}

function seal({ ledger, secret }: KeyedRun, response: WholeResponse): Promise<Uint8Array> {
  return sealResponse(withinLimit(response, ledger.settings.responseBytes), secret);
}

/** Whether the request is known to have done nothing, or is harmless to repeat, so that its key stays free. */
function mayRunAgain({ ctx }: KeyedRun, { status, headers, handled }: WholeResponse): boolean {
  if (!handled) return true;
  if (status < 400) return false;
  if (ctx.message.idempotent && (status >= 500 || status === 429 || status === 401)) return true;
  // A handler that asks for credentials, a smaller batch or a later attempt says that it has not begun.
  const isPutOff = status === 401 || (status === 413 && !!ctx.batch) || "retry-after" in headers;
  return isPutOff && !Number(headers[BATCH_COMPLETED_HEADER.toLowerCase()]);
}

/** Of the failures that left nothing behind, those that the same request may not meet again. */
function isWorthRepeating({ request }: KeyedRun, { status }: WholeResponse): boolean {
  // A streamed body may have been cut off.
  return status >= 500 || status === 408 || status === 429 || (status >= 400 && request.streamsBody);
}

function ignoreConstraintError(error: unknown): undefined {
  return /^(23|SQLITE_CONSTRAINT)/.test(String((error as { code?: unknown }).code))
    ? undefined
    : throwAsUnavailable(error);
}
