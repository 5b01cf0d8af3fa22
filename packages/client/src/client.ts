import type { Call, EventOf, EventsSchema, MessageInfo, Method } from "@aerogram/contract";
import type { RowSource, Schema } from "@aerogram/text";
import { createTransport, nextTask } from "#platform";
import { Coalescer } from "./batch/coalescer.js";
import { createBatchContext } from "./batch/context.js";
import { sendInParts, settleInParts } from "./batch/explicit.js";
import { resolveBatchLimits } from "./batch/limits.js";
import { settleGroup } from "./batch/settle.js";
import { Caller } from "./call/caller.js";
import type { ApiResult, Outcome, ResponseTo, RowIn } from "./call/results.js";
import { toCall } from "./call/to-call.js";
import { isCallError } from "./errors/call-errors.js";
import { startSubscription } from "./live/start.js";
import type { ClientFormat } from "./types/format.js";
import type { BatchOptions, CallOptions, ClientOptions } from "./types/options.js";
import type { Sendable } from "./types/sendable.js";
import type { StreamCheck } from "./types/stream-check.js";
import type { SubscribeOptions } from "./types/subscribe.js";

/** Calls a service in any format. For the built-in ones there are `JsonServiceClient` and its siblings. */
export class ServiceClient {
  readonly #caller: Caller;
  readonly #coalescer: Coalescer | undefined;

  /** @param baseUrl Where the host is mounted. It may be a path, like `/`, if calls are made only in a browser. */
  constructor(baseUrl: string | URL, options: ClientOptions & { format: ClientFormat }) {
    this.#caller = new Caller(baseUrl, options.format, options, createTransport(options));
    this.#coalescer = createCoalescer(this.#caller, options);
  }

  /** Absolute, and without a slash at the end. */
  get baseUrl(): string {
    return this.#caller.baseUrl;
  }

  /** Sent with the calls that are made from now on. A refresh replaces it. */
  get bearerToken(): string | undefined {
    return this.#caller.credentials.current.bearerToken;
  }

  set bearerToken(bearerToken: string | undefined) {
    this.#caller.credentials.update({ bearerToken });
  }

  /** Exchanged for a new bearer token when a call gets a 401. */
  get refreshToken(): string | undefined {
    return this.#caller.credentials.current.refreshToken;
  }

  set refreshToken(refreshToken: string | undefined) {
    this.#caller.credentials.update({ refreshToken });
  }

  /** Sends a request with the verb that its message prefers, and returns the validated response. */
  send<Request extends Sendable>(request: Request, options?: CallOptions): Promise<ResponseTo<Request>> {
    return this.#send(request, options);
  }

  /** Sends a request with GET. One that does not fit in a URL travels in a body, and still runs as GET. */
  get<Request extends Sendable>(request: Request, options?: CallOptions): Promise<ResponseTo<Request>> {
    return this.#send(request, options, "GET");
  }

  /** Sends a request with POST. */
  post<Request extends Sendable>(request: Request, options?: CallOptions): Promise<ResponseTo<Request>> {
    return this.#send(request, options, "POST");
  }

  /** Sends a request with PUT. */
  put<Request extends Sendable>(request: Request, options?: CallOptions): Promise<ResponseTo<Request>> {
    return this.#send(request, options, "PUT");
  }

  /** Sends a request with PATCH. */
  patch<Request extends Sendable>(request: Request, options?: CallOptions): Promise<ResponseTo<Request>> {
    return this.#send(request, options, "PATCH");
  }

  /** Sends a request with DELETE. */
  delete<Request extends Sendable>(request: Request, options?: CallOptions): Promise<ResponseTo<Request>> {
    return this.#send(request, options, "DELETE");
  }

  /** Like `send`, but a failure is a value, typed by the errors that the message declares. */
  async api<Request extends Sendable>(request: Request, options?: CallOptions): Promise<ApiResult<Request>> {
    try {
      return { ok: true, response: await this.send(request, options) };
    } catch (error) {
      if (!isCallError(error)) throw error;
      return { ok: false, error } as ApiResult<Request>;
    }
  }

  /** Sends a request whose response is of no interest. It resolves once the server has taken it. */
  async sendOneWay(request: Sendable, options?: CallOptions): Promise<void> {
    const call = toCall(request);
    await this.#caller.call(call, this.#caller.resolveSettings(call.message, options, "POST"), "POST", true);
  }

  /** Yields the rows of a list response while they arrive. Leaving the loop early closes the connection. */
  stream<Request extends Call>(
    this: StreamCheck<Request>,
    request: Request,
    options?: CallOptions,
  ): AsyncIterableIterator<RowIn<ResponseTo<Request>>>;
  stream(request: Call, options?: CallOptions): AsyncIterableIterator<unknown> {
    const call = toCall(request);
    // A ledger holds a response back until it is whole, so the client's option does not apply.
    const settings = this.#caller.resolveSettings(call.message, { idempotencyKey: false, ...options });
    return this.#caller.stream(call, settings);
  }

  /**
   * Yields the events of a live message until the loop is left or the signal aborts. It reconnects by itself.
   *
   * @example
   * for await (const order of client.subscribe(WatchOrders({ shop }), { signal })) show(order);
   */
  subscribe<M extends MessageInfo<Schema, EventsSchema>>(
    request: Call<M>,
    options: SubscribeOptions = {},
  ): AsyncIterableIterator<EventOf<M>> {
    return startSubscription(this.#caller, request, options) as AsyncIterableIterator<never>;
  }

  /**
   * Runs requests to one message in order, and stops at the first error, whose `batch` says how far it came.
   * An array is one HTTP request unless `maxSize` or `maxBytes` is given; any other iterable is sent in parts.
   */
  sendAll<Request extends Sendable>(
    requests: RowSource<Request>,
    options: BatchOptions = {},
  ): Promise<ResponseTo<Request>[]> {
    return flattenParts(sendInParts(this.#caller, requests, options, false, nextTask));
  }

  /** Runs requests to one message, each with its own outcome. */
  sendAllSettled<Request extends Sendable>(
    requests: RowSource<Request>,
    options: BatchOptions = {},
  ): Promise<Outcome<Request>[]> {
    return flattenParts(settleInParts(this.#caller, requests, options, nextTask));
  }

  /** Like `sendAllSettled`, but yields the outcomes as they come and keeps none, so a source may be of any length. */
  async *sendEach<Request extends Sendable>(
    requests: RowSource<Request>,
    options: BatchOptions = {},
  ): AsyncIterableIterator<Outcome<Request>> {
    for await (const outcomes of settleInParts(this.#caller, requests, options, nextTask))
      yield* outcomes as Outcome<Request>[];
  }

  /** Like `sendAll`, but asks for no responses. */
  async sendAllOneWay(requests: RowSource<Sendable>, options: BatchOptions = {}): Promise<void> {
    for await (const _ of sendInParts(this.#caller, requests, options, true, nextTask));
  }

  // Not async: a coalesced call costs one promise.
  #send<Response>(request: Sendable, options: CallOptions | undefined, verb?: Method): Promise<Response> {
    try {
      const call = toCall(request);
      const { message } = call;
      const method = verb ?? message.method;
      const response =
        method === message.method && this.#coalescer?.takes(message, options)
          ? this.#coalescer.add(call, options)
          : this.#caller.call(call, this.#caller.resolveSettings(message, options, method), method);
      return response as Promise<Response>;
    } catch (error) {
      return Promise.reject(error);
    }
  }
}

function createCoalescer(caller: Caller, { autoBatch, headers }: ClientOptions): Coalescer | undefined {
  if (!autoBatch) return undefined;
  const options = autoBatch === true ? {} : autoBatch;
  const { maxSize, maxBytes } = resolveBatchLimits(options);
  return new Coalescer(caller, {
    maxSize,
    waitMs: options.waitMs,
    headersVary: typeof headers === "function",
    nextTask,
    send: (message, settings, table) =>
      settleGroup({ ...createBatchContext(caller, message, settings, maxBytes), table }),
  });
}

async function flattenParts<Item>(parts: AsyncIterable<unknown[]>): Promise<Item[]> {
  let items: unknown[] = [];
  for await (const part of parts) {
    if (items.length) for (const item of part) items.push(item);
    else items = part;
  }
  return items as Item[];
}
