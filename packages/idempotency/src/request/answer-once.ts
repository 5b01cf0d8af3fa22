// Decides whether a request with a key runs, and answers it from the ledger if not.
import { randomUUID } from "node:crypto";
import { IDEMPOTENCY_REPLAYED_HEADER } from "@aerogram/contract";
import type { Interception, MessageContext, WrittenResponse } from "@aerogram/server";
import { type LedgerEntry, findEntry } from "../ledger/entries.js";
import { isKeyInUse, keyInUse, keyReused, outcomeUnknown, throwAsUnavailable } from "../ledger/errors.js";
import type { Ledger } from "../ledger/ledger.js";
import { openResponse } from "../ledger/stored-response.js";
import { joinsLedger } from "../transaction/join.js";
import { Fingerprint } from "./fingerprint.js";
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
  const known = streamsBody ? new Fingerprint(ctx, key).finish() : await fingerprint.read(request);

  const find = () => findEntry(ledger.db, id).catch(throwAsUnavailable);
  let found = ledger.running.has(id) ? undefined : await find();
  if (!found) {
    const running = ledger.running.get(id);
    if (running !== undefined) throw running === known ? keyInUse() : keyReused();
    ledger.running.set(id, known);
    try {
      const entry = { ...ledger.settings, id, owner: randomUUID(), fingerprint: known };
      const run = joinsLedger(request.handlers, ledger.db) ? runInTransaction : runUnderClaim;
      return await run({ ledger, ctx, request, entry, fingerprint, secret: key.secret });
    } catch (error) {
      // Another host took the key since it was looked up, and may have finished by now.
      if (isKeyInUse(error) && !streamsBody) found = await find();
      if (!found) throw error;
    } finally {
      ledger.running.delete(id);
    }
  }
  const isComparable = !streamsBody && !found.fingerprint.includes(":");
  const own = isComparable ? known : await new Fingerprint(ctx, key, found.fingerprint).read(request);
  if (own !== found.fingerprint) throw keyReused();
  return replay(found, key);
}

async function replay({ response, isAlive }: LedgerEntry, { secret }: KeyIdentity): Promise<WrittenResponse> {
  if (!response) throw isAlive ? keyInUse() : outcomeUnknown();
  const stored = await openResponse(response, secret);
  return { ...stored, headers: { ...stored.headers, [IDEMPOTENCY_REPLAYED_HEADER]: "true" } };
}
