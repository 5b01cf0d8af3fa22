import { IDEMPOTENCY_EXPIRES_HEADER, IDEMPOTENCY_KEY_HEADER, IDEMPOTENCY_PATH, liveEventOf } from "@aerogram/contract";
import type { MessageContext, Plugin } from "@aerogram/server";
import type { AnyTables } from "@aerogram/sql";
import type { Kysely } from "kysely";
import { Ledger } from "./ledger/ledger.js";
import { answerOnce } from "./request/answer-once.js";
import type { CallerOf } from "./request/identity.js";
import { LOGGER } from "./transaction/after-commit.js";

/** Options of `idempotency`. */
export interface IdempotencyOptions<Tables = AnyTables> {
  /** Where the ledger is kept, in the table `aerogram_idempotency`. All hosts of a service need the same. */
  database: Kysely<Tables>;
  /** For how long a key is kept after its request has finished. Default 24 hours. */
  expiresInMs?: number;
  /** For how long a host may give no sign of life before it counts as dead. Default 10,000. */
  leaseMs?: number;
  /** The largest response that is kept. Default 64 MiB. */
  responseBytes?: number;
  /** Whose key it is. Default: the user that `auth` knows, or else the `Authorization` and `X-Api-Key` headers. */
  caller?: (ctx: MessageContext) => string | number | undefined | PromiseLike<string | number | undefined>;
}

/**
 * Runs a request that has an `Idempotency-Key` once, and gives its repeats the same response.
 *
 * @example
 * new AppHost({ plugins: [idempotency({ database: db }), autoQuery(Products, table)] });
 */
export function idempotency<Tables>(options: IdempotencyOptions<Tables>): Plugin {
  const { database, expiresInMs = 86_400_000, leaseMs = 10_000, responseBytes = 64 * 2 ** 20 } = options;
  for (const [name, value] of Object.entries({ expiresInMs, leaseMs, responseBytes })) {
    if (!Number.isSafeInteger(value) || value < 1)
      throw new RangeError(`idempotency's ${name} must be a whole number above 0, not ${value}`);
  }
  const caller: CallerOf | undefined = options.caller;
  const ledger = new Ledger(database, { expiresInMs, leaseMs, responseBytes });
  const expiresIn = String(Math.floor(expiresInMs / 1000));

  return {
    name: "idempotency",
    setup(host) {
      host.filter("receive", (ctx) => ctx.set(LOGGER, host.logger));
      host.filter("send", (ctx) => ctx.setHeader(IDEMPOTENCY_EXPIRES_HEADER, expiresIn));
      host.route(
        `GET ${IDEMPOTENCY_PATH}`,
        () => new Response(null, { status: 204, headers: { "cache-control": "no-store" } }),
      );
      host.intercept((ctx, request) =>
        ctx.header(IDEMPOTENCY_KEY_HEADER) === undefined || isRead(ctx)
          ? undefined
          : answerOnce(ledger, caller, ctx, request),
      );
    },
    start: (host) => ledger.start(host.logger),
    stop: () => ledger.stop(),
  };
}

/** A batch of reads is a POST, as is a query that does not fit in a URL. A stream of events has no end to store. */
function isRead({ method, message, batch }: MessageContext): boolean {
  if (liveEventOf(message)) return true;
  if (batch) return message.method === "GET";
  return method === "GET" || method === "HEAD" || message.methods.every((verb) => verb === "GET");
}
