import { createTransport } from "#platform";
import { describe, HttpError, NetworkError, reasonOf } from "../errors/call-errors.js";
import type { CallOptions, ClientOptions } from "../types/options.js";
import { sleep } from "./deadline.js";
import { retryDelay } from "./retry.js";
import type { Credentials, Session } from "./session.js";
import type { HttpRequest, HttpResponse, Transport } from "../types/transport.js";

/** The conditions under which a call is made, fixed when it is made, and what has been tried so far. */
export interface Attempt extends CallOptions {
  readonly headers: Readonly<Record<string, string>>;
  readonly credentials: Credentials | undefined;
  readonly idempotent: boolean;
  /** Whether a 401 is worth a renewal of the credentials. */
  readonly renew: boolean;
  readonly retries: number;
}

/** A response to a request. Failures while its body is read are `NetworkError`s. */
export interface Exchange extends HttpResponse {
  readonly request: HttpRequest;
}

/** HTTP with hooks, credentials and retries. It knows nothing of messages or formats. */
export class Connection {
  readonly #transport: Transport;
  readonly #options: ClientOptions;
  readonly #session: Session;

  constructor(options: ClientOptions, session: Session) {
    this.#transport = createTransport(options);
    this.#options = options;
    this.#session = session;
  }

  begin(options: CallOptions | undefined, idempotent: boolean, renew: boolean): Attempt {
    const { headers: common, timeoutMs, retry } = this.#options;
    const headers: Record<string, string> = {};
    for (const layer of [typeof common === "function" ? common() : common, options?.headers]) {
      for (const [name, value] of Object.entries(layer ?? {})) {
        if (value !== undefined) headers[name.toLowerCase()] = value;
      }
    }
    const credentials = headers.authorization === undefined ? this.#session.current : undefined;
    return {
      ...options,
      timeoutMs: options?.timeoutMs ?? timeoutMs,
      retry: options?.retry ?? retry,
      headers,
      credentials,
      idempotent,
      renew,
      retries: 0,
    };
  }

  /** Sends a request until `read` accepts the response or fails for good. */
  async send<T>(
    request: HttpRequest,
    attempt: Attempt,
    signal: AbortSignal,
    read: (exchange: Exchange) => Promise<T>,
  ): Promise<T> {
    for (;;) {
      try {
        return await read(await this.#exchange(request, attempt, signal));
      } catch (error) {
        if (signal.aborted || request.body instanceof ReadableStream || !this.canRecover(attempt, error)) throw error;
        attempt = await this.recover(attempt, [error], signal);
      }
    }
  }

  canRecover(attempt: Attempt, error: unknown): boolean {
    if (!isUnauthorized(error)) {
      return attempt.idempotent && retryDelay(error, attempt.retries, attempt.retry) !== undefined;
    }
    const partlyRun = error.batch?.completed && !attempt.idempotent;
    return Boolean(attempt.renew && attempt.credentials && this.#session.renewable && !partlyRun);
  }

  /** Renews the credentials or waits, as the errors require, and gives the next attempt. */
  async recover(attempt: Attempt, errors: readonly unknown[], signal: AbortSignal): Promise<Attempt> {
    const transient = errors.filter((error) => !isUnauthorized(error));
    if (transient.length < errors.length) {
      attempt = { ...attempt, credentials: await this.#session.renew(attempt.credentials!), renew: false };
    }
    if (!transient.length) return attempt;
    const { retries, retry } = attempt;
    const delays = transient.map((error) => retryDelay(error, retries, retry) ?? 0);
    await sleep(
      delays.reduce((a, b) => Math.max(a, b)),
      signal,
    );
    return { ...attempt, retries: retries + 1 };
  }

  async #exchange(prepared: HttpRequest, attempt: Attempt, signal: AbortSignal): Promise<Exchange> {
    // Members are named one by one here, since V8 is slow to add to an object that was spread.
    const { method, url, body } = prepared;
    const headers: Record<string, string> = Object.assign({}, prepared.headers, attempt.headers);
    const request: HttpRequest = { method, url, headers, body, signal };
    const authorization = attempt.credentials && this.#session.authorization(attempt.credentials);
    if (authorization) headers.authorization = authorization;
    for (const { onRequest } of [this.#options, attempt]) if (onRequest) await onRequest(request);
    signal.throwIfAborted();

    const fail = (cause: unknown): never => {
      signal.throwIfAborted();
      throw new NetworkError(`${describe(request)} failed: ${reasonOf(cause)}`, { cause });
    };
    const response = await this.#transport(request).catch(fail);
    this.#session.observe(response);
    try {
      for (const { onResponse } of [this.#options, attempt]) if (onResponse) await onResponse(response, request);
    } catch (error) {
      // A body that nobody reads would hold on to its connection.
      void response.bytes().catch(() => {});
      throw error;
    }
    return {
      request,
      status: response.status,
      statusText: response.statusText,
      headers: response.headers,
      bytes: () => response.bytes().catch(fail),
      chunks: () => guard(response, fail),
    };
  }
}

async function* guard(response: HttpResponse, fail: (cause: unknown) => never): AsyncIterable<Uint8Array> {
  try {
    yield* response.chunks();
  } catch (cause) {
    fail(cause);
  }
}

function isUnauthorized(error: unknown): error is HttpError {
  return error instanceof HttpError && error.status === 401;
}
