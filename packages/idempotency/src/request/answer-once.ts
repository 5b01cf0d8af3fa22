// Decides whether a request with a key runs, and answers it from the ledger if not.
import { randomUUID } from "node:crypto";
import { IDEMPOTENCY_REPLAYED_HEADER } from "@aerogram/contract";
import type { Interception, MessageContext, WrittenResponse } from "@aerogram/server";
import { type LedgerEntry, findEntry } from "../ledger/entries.js";
import { keyInUse, keyReused, outcomeUnknown, throwAsUnavailable } from "../ledger/errors.js";
import type { Ledger } from "../ledger/ledger.js";
import { openResponse } from "../ledger/stored-response.js";
import { joinsLedger } from "../transaction/join.js";
import { Fingerprint, readFingerprint } from "./fingerprint.js";
import { type CallerOf, identifyKey, type KeyIdentity } from "./identity.js";
import { runInTransaction, runUnderClaim } from "./run.js";

export async function answerOnce(
  ledger: Ledger,
  callerOf: CallerOf | undefined,
  ctx: MessageContext,
  request: Interception,
): Promise<WrittenResponse> {
  const key = await identifyKey(ctx, callerOf);
  const { id } = key;
  // A body that can be read first is, so that a slow or broken upload holds no key.
  const fingerprint = new Fingerprint(ctx, key);
  const { streamsBody } = request;
  if (!streamsBody) await request.readBody(fingerprint.watch);
  const known = (streamsBody ? new Fingerprint(ctx, key) : fingerprint).finish();

  const found = ledger.running.has(id) ? undefined : await findEntry(ledger.db, id).catch(throwAsUnavailable);
  if (!found) {
    const running = ledger.running.get(id);
    if (running !== undefined) throw running === known ? keyInUse() : keyReused();
    ledger.running.set(id, known);
    const entry = { ...ledger.settings, id, owner: randomUUID(), fingerprint: known };
    const run = joinsLedger(request.handlers, ledger.db) ? runInTransaction : runUnderClaim;
    return run({ ledger, ctx, request, entry, fingerprint, secret: key.secret }).finally(() =>
      ledger.running.delete(id),
    );
  }
  const isComparable = !streamsBody && !found.fingerprint.includes(":");
  const own = isComparable ? known : await readFingerprint(ctx, request, key, found.fingerprint);
  if (own !== found.fingerprint) throw keyReused();
  return replay(found, key);
}

function replay({ response, isAlive }: LedgerEntry, { secret }: KeyIdentity): WrittenResponse {
  if (!response) throw isAlive ? keyInUse() : outcomeUnknown();
  const stored = openResponse(response, secret);
  return { ...stored, headers: { ...stored.headers, [IDEMPOTENCY_REPLAYED_HEADER]: "true" } };
}
