// Whose key it is. The hashes here are stored, so they must never change.
import { createHash } from "node:crypto";
import { IDEMPOTENCY_KEY_HEADER, ServiceError } from "@aerogram/contract";
import { FindCallerId, type MessageContext } from "@aerogram/server";

export type CallerOf = (ctx: MessageContext) => string | number | undefined | PromiseLike<string | number | undefined>;

/** A key together with its caller and its message. The ledger holds none of the three. */
export interface KeyIdentity {
  readonly id: string;
  /** Encrypts the response and signs the fingerprint. */
  readonly secret: Uint8Array;
  /** The cookies of a caller whom nothing else tells apart from others. */
  readonly cookies: string | undefined;
}

const LONGEST_KEY = 255;

export async function identifyKey(ctx: MessageContext, callerOf: CallerOf | undefined): Promise<KeyIdentity> {
  const key = parseKey(ctx.header(IDEMPOTENCY_KEY_HEADER) ?? "");
  const known = await (callerOf ?? ctx.get(FindCallerId))?.(ctx);
  const credentials = callerOf ? [] : [ctx.header("authorization"), ctx.header("x-api-key")];
  const caller = known === undefined ? credentials : String(known);
  const hash = createHash("sha512")
    .update(JSON.stringify([caller, ctx.message.name, key]))
    .digest();
  const isUnknown = known === undefined && !callerOf && !credentials.some(Boolean);
  return {
    id: hash.toString("hex", 0, 32),
    secret: hash.subarray(32),
    cookies: isUnknown ? ctx.header("cookie") : undefined,
  };
}

/** The draft quotes a key, and many clients do not. Both mean the same. */
function parseKey(header: string): string {
  const quoted = /^"((?:[^"\\]|\\["\\])*)"$/.exec(header)?.[1];
  const key = quoted?.replace(/\\(.)/g, "$1") ?? header;
  if (key.length <= LONGEST_KEY && /^[ -~]+$/.test(key)) return key;
  throw new ServiceError(400, `An Idempotency-Key is 1 to ${LONGEST_KEY} printable ASCII characters`, {
    errorCode: "InvalidIdempotencyKey",
  });
}
