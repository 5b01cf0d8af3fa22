import { soon } from "#platform";
import type { Call, MessageInfo } from "@aerogram/contract";
import { planOf } from "@aerogram/text";
import type { Channel } from "../call/caller.js";
import type { Attempt } from "../http/sender.js";
import { onAbort } from "../http/deadline.js";
import type { Credentials } from "../http/session.js";
import type { AutoBatchOptions, CallOptions } from "../types/options.js";
import { limitsOf } from "./send.js";
import { type Pending, settleAll, settleAlone } from "./settle.js";

/** Calls that will share an HTTP request. */
interface Group {
  readonly message: MessageInfo;
  readonly conditions: string;
  readonly credentials: Credentials;
  readonly attempt: Attempt;
  readonly calls: Pending[];
  /** How many of the calls have been aborted. */
  aborted: number;
  /** Present once the group has been sent. */
  controller?: AbortController;
  timer?: ReturnType<typeof setTimeout>;
}

/** Whether a call can share a request. Streams, files and calls that watch their own HTTP exchange cannot. */
export function canCoalesce({ streamedRow, response }: MessageInfo, options: CallOptions | undefined): boolean {
  if (options && (options.batch === false || options.onRequest || options.onResponse)) return false;
  return !streamedRow && !(response && planOf(response).kind === "bytes");
}

/** Gathers concurrent calls into batches. */
export class Coalescer {
  readonly #channel: Channel;
  readonly #options: Required<AutoBatchOptions>;
  readonly #headersVary: boolean;
  readonly #open = new Map<MessageInfo, Map<string, Group>>();

  constructor(channel: Channel, options: AutoBatchOptions, headersVary: boolean) {
    this.#channel = channel;
    this.#options = { ...limitsOf(options), waitMs: options.waitMs ?? 0 };
    this.#headersVary = headersVary;
  }

  add({ message, request }: Call, options: CallOptions | undefined): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const group = this.#groupFor(message, options);
      const call: Pending = { request: snapshot(request), resolve, reject };
      const size = group.calls.push(options?.signal ? abortable(call, group, options.signal) : call);
      if (size >= this.#options.maxSize) this.#flush(group);
    });
  }

  #groupFor(message: MessageInfo, options: CallOptions | undefined): Group {
    // Most calls bring no conditions of their own, and cost no more than two lookups.
    const special = this.#headersVary || (options && hasConditions(options));
    const own = special ? this.#channel.begin(message, options) : undefined;
    const conditions = own ? conditionsOf(own) : "";
    const credentials = this.#channel.session.current;
    const open = this.#open.get(message)?.get(conditions);
    if (open?.credentials === credentials) return open;
    if (open) this.#flush(open);

    const attempt = own ?? this.#channel.begin(message, undefined);
    const group: Group = { message, conditions, credentials, attempt, calls: [], aborted: 0 };
    this.#open.set(message, (this.#open.get(message) ?? new Map()).set(conditions, group));
    const flush = () => this.#flush(group);
    if (this.#options.waitMs) group.timer = setTimeout(flush, this.#options.waitMs);
    else soon(flush);
    return group;
  }

  #flush(group: Group): void {
    if (group.controller) return;
    const { message, calls } = group;
    const { signal } = (group.controller = new AbortController());
    clearTimeout(group.timer);
    const siblings = this.#open.get(message)!;
    if (siblings.delete(group.conditions) && !siblings.size) this.#open.delete(message);

    const channel = this.#channel;
    const attempt = { ...group.attempt, signal };
    const batch = { channel, message, attempt, target: channel.target(message, attempt), ...this.#options };
    const waiting = group.aborted ? calls.filter((call) => !call.aborted) : calls;
    void (waiting.length === 1 ? settleAlone(batch, waiting[0]!) : settleAll(batch, waiting));
  }
}

function hasConditions({ headers, query, timeoutMs, retry }: CallOptions): boolean {
  return (headers ?? query ?? timeoutMs ?? retry) !== undefined;
}

function conditionsOf({ headers, query, timeoutMs, retry }: Attempt): string {
  return JSON.stringify([headers, query, String(timeoutMs), retry]);
}

/** A call that goes alone is written at once, so its caller may reuse the object for the next. */
function snapshot(request: unknown): unknown {
  return request?.constructor === Object ? { ...request } : request;
}

/** Makes a call leave its group when aborted. The last to leave aborts the HTTP request. */
function abortable({ request, resolve, reject }: Pending, group: Group, signal: AbortSignal): Pending {
  const unwatch = onAbort(signal, (error) => {
    call.aborted = true;
    call.reject(error);
    if (++group.aborted === group.calls.length) group.controller?.abort();
  });
  const call: Pending = {
    request,
    resolve(response) {
      unwatch();
      resolve(response);
    },
    reject(error) {
      unwatch();
      reject(error);
    },
  };
  return call;
}
