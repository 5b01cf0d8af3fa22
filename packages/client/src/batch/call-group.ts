import type { MessageInfo } from "@aerogram/contract";
import type { Credentials } from "../http/credentials.js";
import { onAbort } from "../http/deadline.js";
import type { CallSettings } from "../http/settings.js";
import { PendingCall } from "./pending-call.js";

/** Calls that will share an HTTP request. */
export class CallGroup {
  readonly calls: PendingCall[] = [];
  /** Present once the group has been sent. */
  controller: AbortController | undefined;
  timer: ReturnType<typeof setTimeout> | undefined;
  #abortable = 0;
  #aborted = 0;
  #woken = 0;
  #resolve: (() => void) | undefined;
  readonly #anySettled = new Promise<void>((resolve) => (this.#resolve = resolve));
  // Node reports each further resolving of a promise, which is slow.
  readonly #wake = () => {
    this.#resolve?.();
    this.#resolve = undefined;
  };
  readonly #nextResult = () => this.calls[this.#woken++]!.result();

  /** @param key The `settingsKey` of its calls, or empty if they have the client's settings. */
  constructor(
    readonly message: MessageInfo,
    readonly key: string,
    readonly credentials: Credentials,
    readonly settings: CallSettings,
  ) {}

  /**
   * The calls mostly settle together. So their promises all follow one, which wakes them in the order in which they
   * came. Resolvers for each would take more memory than the requests do.
   */
  add(request: unknown, signal: AbortSignal | undefined): Promise<unknown> {
    const call = new PendingCall(request, this.#wake);
    const unwatch = signal && this.#leaveOnAbort(call, signal);
    if (signal) this.#abortable++;
    this.calls.push(call);
    const response = this.#anySettled.then(this.#nextResult);
    return unwatch ? response.finally(unwatch) : response;
  }

  /** Aborts once the last call has left. A signal is slow to make, so there is none if some call cannot leave. */
  get signal(): AbortSignal | undefined {
    return this.#abortable < this.calls.length ? undefined : this.controller?.signal;
  }

  #leaveOnAbort(call: PendingCall, signal: AbortSignal): () => void {
    return onAbort(signal, (error) => {
      if (call.outcome) return;
      call.reject(error);
      if (++this.#aborted === this.calls.length) this.controller?.abort();
    });
  }
}
