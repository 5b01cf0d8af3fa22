// What the large requests in progress may take of a host's memory and disk together.
import { ServiceError } from "@aerogram/contract";
import { deferred } from "../types/awaitable.js";
import type { Limits } from "../types/limits.js";

/** A request that takes less is not counted towards `limits.heldBytes`, and never waits. */
export const SMALL_HEAP_BYTES = 1024 * 1024;

const LONGEST_WAIT_MS = 30_000;
/** The most of `limits.heldBytes` that one estimate takes: two of the largest leave room for smaller ones. */
const LARGEST_SHARE = 0.4;
/** What streamed responses may take beside `limits.heldBytes`, as a share of it. Slow callers keep theirs for long. */
const STREAMS_SHARE = 0.5;
const RETRY_AFTER = { "retry-after": "5" };

/** The request, or the streamed response, that memory or disk is counted for. */
export interface Holder {
  readonly signal: AbortSignal;
  /** What it takes after this would never be released. */
  readonly isAnswered: boolean;
  /** Present if it is a streamed response. One that has begun can no longer be refused. */
  readonly stream?: { readonly hasBegun: boolean };
}

interface Waiter {
  readonly holder: Holder;
  readonly bytes: number;
  admit(): void;
}

export class MemoryBudget {
  readonly #limits: Limits;
  readonly #buffers = new SharedBytes();
  readonly #disk = new SharedBytes();
  readonly #heap = new SharedBytes();
  readonly #streams = new SharedBytes();
  readonly #waiters = new Set<Waiter>();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Counts bytes of a body that have arrived. There is no waiting, since the callers ahead may be slow to send. */
  buffer(holder: Holder, bytes: number): void {
    const limit = this.#limits.bufferedBytes;
    if (this.#buffers.take(holder, bytes, limit)) return;
    const message = `The bodies in progress have more than the ${limit} bytes that limits.bufferedBytes allows. Try again soon`;
    throw new ServiceError(503, message, { errorCode: "TooManyUploads", responseHeaders: RETRY_AFTER });
  }

  /** Counts bytes of an upload that are written to temporary files. */
  spool(holder: Holder, bytes: number): void {
    const limit = this.#limits.spooledBytes;
    if (this.#disk.take(holder, bytes, limit)) return;
    const message = `The uploads in progress have more than the ${limit} bytes that limits.spooledBytes allows. Try again soon`;
    throw new ServiceError(503, message, { errorCode: "UploadStorageFull", responseHeaders: RETRY_AFTER });
  }

  /** The most of the heap that this holder and the others of its kind may take. */
  limitFor({ stream }: Holder): number {
    return Math.floor(this.#limits.heldBytes * (stream ? STREAMS_SHARE : 1));
  }

  /** Takes room on the heap. Returns a promise if it has to wait for it. */
  hold(holder: Holder, bytes: number): Promise<void> | undefined {
    if (this.#take(holder, bytes)) return undefined;
    const { signal } = holder;
    signal.throwIfAborted();
    const { promise, resolve, reject } = deferred<void>();
    const waiter = { holder, bytes, admit: resolve };
    const leave = () => reject(signal.reason);
    const timer = setTimeout(() => holder.stream?.hasBegun || reject(this.#busyError(holder)), LONGEST_WAIT_MS);
    signal.addEventListener("abort", leave);
    this.#waiters.add(waiter);
    return promise.finally(() => {
      this.#waiters.delete(waiter);
      clearTimeout(timer);
      signal.removeEventListener("abort", leave);
    });
  }

  /** Like `hold`, for what is on the heap already and would stay there during a wait. */
  holdOrRefuse(holder: Holder, bytes: number): void {
    if (!this.#take(holder, bytes)) throw this.#busyError(holder);
  }

  /** Like `hold`, for an estimate, which is capped at `LARGEST_SHARE` of the limit. */
  holdShare(holder: Holder, bytes: number): Promise<void> | undefined {
    return this.hold(holder, Math.min(bytes, Math.floor(this.#limits.heldBytes * LARGEST_SHARE)));
  }

  /** Counts what is on the heap already, so that waiting would not help. */
  overdraw(holder: Holder, bytes: number): void {
    this.#heap.take(holder, bytes, Infinity);
  }

  release(holder: Holder): void {
    this.#buffers.release(holder);
    this.#disk.release(holder);
    if (!this.#heapOf(holder).release(holder)) return;
    for (const waiter of this.#waiters) {
      if (!this.#take(waiter.holder, waiter.bytes)) continue;
      this.#waiters.delete(waiter);
      waiter.admit();
    }
  }

  #heapOf({ stream }: Holder): SharedBytes {
    return stream ? this.#streams : this.#heap;
  }

  #take(holder: Holder, bytes: number): boolean {
    return this.#heapOf(holder).take(holder, bytes, this.limitFor(holder));
  }

  #busyError(holder: Holder): ServiceError {
    const message = `The requests in progress hold the ${this.limitFor(holder)} bytes that limits.heldBytes allows. Try again soon`;
    return new ServiceError(503, message, { errorCode: "HostBusy", responseHeaders: RETRY_AFTER });
  }
}

class SharedBytes {
  #total = 0;
  /** Oldest first. */
  readonly #shares = new Map<Holder, number>();

  /** The oldest holder is never refused, so that those who wait for more cannot all wait for each other. */
  take(holder: Holder, bytes: number, limit: number): boolean {
    if (holder.isAnswered) return true;
    const [oldest = holder] = this.#shares.keys();
    if (this.#total + bytes > limit && oldest !== holder) return false;
    this.#shares.set(holder, (this.#shares.get(holder) ?? 0) + bytes);
    this.#total += bytes;
    return true;
  }

  /** Returns whether the holder had a share. */
  release(holder: Holder): boolean {
    if (!this.#shares.size) return false;
    this.#total -= this.#shares.get(holder) ?? 0;
    return this.#shares.delete(holder);
  }
}
