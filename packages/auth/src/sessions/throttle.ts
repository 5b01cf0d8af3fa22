import { ServiceError } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import ipaddr from "ipaddr.js";
import { checkPositiveInteger } from "../common/check-option.js";
import { callDependency } from "../common/errors.js";
import { digest } from "../common/secrets.js";
import type { SessionStore } from "../stores/types.js";

/** How many sign-ins may fail before the answer is 429. */
export interface AttemptLimits {
  /** Default 10. */
  perAccount?: number | undefined;
  /** It bounds registrations too. An IPv6 /64 is one address. Default 100. */
  perAddress?: number | undefined;
  /** The time after which counting starts again. Default 900. */
  windowSeconds?: number | undefined;
}

interface Counter {
  readonly key: string;
  readonly limit: number;
}

/** Rate-limits sign-ins. An attempt is counted before it is checked, so parallel guesses cannot pass the limit. */
export class Throttle {
  readonly #store: SessionStore;
  readonly #perAccount: number;
  readonly #perAddress: number;
  readonly #windowMs: number;

  constructor(store: SessionStore, { perAccount = 10, perAddress = 100, windowSeconds = 900 }: AttemptLimits = {}) {
    this.#store = store;
    this.#perAccount = checkPositiveInteger("attempts.perAccount", perAccount);
    this.#perAddress = checkPositiveInteger("attempts.perAddress", perAddress);
    this.#windowMs = checkPositiveInteger("attempts.windowSeconds", windowSeconds) * 1000;
  }

  /** Runs a check that returns nothing when it fails. A success is taken off the count, except for an item of a batch. */
  async attempt<Result>(ctx: Context, account: string | undefined, check: () => Promise<Result>): Promise<Result> {
    const counters = this.#countersOf(ctx, "address");
    if (account !== undefined) counters.push({ key: `account:${digest(account)}`, limit: this.#perAccount });
    await this.#spend(counters);
    const result = await check();
    // Only this attempt is forgiven: a reset would let a busy account be guessed at without end.
    if (result && !isBatchItem(ctx)) await this.#refund(counters);
    return result;
  }

  countRegistration(ctx: Context): Promise<void> {
    return this.#spend(this.#countersOf(ctx, "register"));
  }

  #countersOf({ clientAddress, batch }: Context, kind: string): Counter[] {
    // These items are bound to be refused, and a long batch should not keep the store busy with them.
    if ((batch?.index ?? 0) >= this.#perAddress) throw tooManyAttempts(this.#windowMs);
    if (clientAddress === undefined) return [];
    return [{ key: `${kind}:${digest(networkOf(clientAddress))}`, limit: this.#perAddress }];
  }

  async #spend(counters: readonly Counter[]): Promise<void> {
    for (const [index, { key, limit }] of counters.entries()) {
      const { count, ttlMs } = await this.#add(key, 1);
      if (count <= limit) continue;
      await this.#refund(counters.slice(0, index + 1));
      throw tooManyAttempts(ttlMs);
    }
  }

  async #refund(counters: readonly Counter[]): Promise<void> {
    await Promise.all(counters.map(({ key }) => this.#add(key, -1)));
  }

  #add(key: string, by: 1 | -1) {
    return callDependency("The session store", () => this.#store.increment(key, by, this.#windowMs));
  }
}

export function isBatchItem(ctx: Context): boolean {
  return ctx.batch?.index !== undefined;
}

/** One subscriber holds a whole /64 of IPv6. Some proxies add the caller's port, which changes with each connection. */
function networkOf(clientAddress: string): string {
  const text = clientAddress.replace(/^(?:\[(.+)\]|([\d.]+))(?::\d+)?$/, "$1$2");
  if (!ipaddr.isValid(text)) return text;
  return ipaddr.process(text).toByteArray().slice(0, 8).join(".");
}

function tooManyAttempts(waitMs: number): ServiceError {
  const seconds = Math.max(1, Math.ceil(waitMs / 1000));
  return new ServiceError(429, `Too many attempts. Try again in ${seconds} seconds`, {
    responseHeaders: { "Retry-After": String(seconds) },
  });
}
