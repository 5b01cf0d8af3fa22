import type { MessageInfo } from "@aerogram/contract";
import type { Credentials } from "../http/credentials.js";
import { onAbort } from "../http/deadline.js";
import type { CallSettings } from "../http/settings.js";
import { CallTable } from "./call-table.js";

/** Calls that will share an HTTP request. */
export class CallGroup {
  readonly table = new CallTable();
  /** Present once the group has been sent. */
  controller: AbortController | undefined;
  timer: ReturnType<typeof setTimeout> | undefined;
  #abortable = 0;
  #aborted = 0;
  #woken = 0;
  readonly #nextResult = () => this.table.result(this.#woken++);

  /** @param key The `settingsKey` of its calls, or empty if they have the client's settings. */
  constructor(
    readonly message: MessageInfo,
    readonly key: string,
    readonly credentials: Credentials,
    readonly settings: CallSettings,
  ) {}

  get size(): number {
    return this.table.requests.length;
  }

  /**
   * The calls mostly settle together. So their promises all follow one, which wakes them in the order in which they
   * came. Resolvers for each would take more memory than the requests do.
   */
  add(request: unknown, signal: AbortSignal | undefined): Promise<unknown> {
    // It throws for a signal that has aborted, so it comes first.
    const unwatch = signal && this.#leaveOnAbort(this.size, signal);
    if (signal) this.#abortable++;
    this.table.add(request);
    const response = this.table.anySettled.then(this.#nextResult);
    return unwatch ? response.finally(unwatch) : response;
  }

  /** Aborts once the last call has left. A signal is slow to make, so there is none if some call cannot leave. */
  get signal(): AbortSignal | undefined {
    return this.#abortable < this.size ? undefined : this.controller?.signal;
  }

  #leaveOnAbort(call: number, signal: AbortSignal): () => void {
    return onAbort(signal, (error) => {
      if (!this.table.isWaiting(call)) return;
      this.table.reject([call], error);
      if (++this.#aborted === this.size) this.controller?.abort();
    });
  }
}
