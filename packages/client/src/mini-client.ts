import type { Call } from "@aerogram/contract";
import type { ApiResult, ResponseTo } from "./call/results.js";
import { isSingleCallError, unsentError } from "./errors/call-errors.js";
import { withDeadline } from "./http/deadline.js";
import { mergeHeaders } from "./http/headers.js";
import { createBatcher } from "./mini/batch.js";
import type { MiniCallOptions, MiniClientOptions } from "./mini/options.js";
import { type WrittenCall, writeMiniCall } from "./mini/request.js";
import { sendAlone } from "./mini/send.js";

/** What `createClient` returns. */
export interface MiniClient {
  /** Sends a request with the verb that its message prefers, and returns the validated response. */
  send<Request extends Call>(request: Request, options?: MiniCallOptions): Promise<ResponseTo<Request>>;
  /** Like `send`, but a failure is a value, typed by the errors that the message declares. */
  api<Request extends Call>(request: Request, options?: MiniCallOptions): Promise<ApiResult<Request>>;
}

/**
 * A small client for pages. It calls an Aerogram host in JSON, and refuses a message that needs `JsonServiceClient`.
 *
 * @example
 * const client = createClient("/", { autoBatch: true });
 * await client.send(GetTodos());
 */
export function createClient(baseUrl: string | URL, options: MiniClientOptions = {}): MiniClient {
  const base = String(baseUrl).replace(/\/+$/, "");
  const sendTogether = createBatcher(base);

  async function send(call: Call, own: MiniCallOptions = {}): Promise<never> {
    const { message } = call;
    let written: WrittenCall;
    try {
      written = writeMiniCall(base, call);
    } catch (cause) {
      throw unsentError(message.name, cause as Error, call);
    }
    const limits = { signal: own.signal, timeoutMs: own.timeoutMs ?? options.timeoutMs };
    return withDeadline(limits, message.name, async ({ signal }) => {
      const layers = [options, own].map(async ({ headers }) => (typeof headers === "function" ? headers() : headers));
      const headers = mergeHeaders(await Promise.all(layers));
      const deliver = options.autoBatch && own.batch !== false && written.json ? sendTogether : sendAlone;
      return deliver({ ...written, message, options, headers, signal }) as never;
    });
  }

  return {
    send,
    api: (call, own) =>
      send(call, own).then(
        (response) => ({ ok: true, response }),
        (error: unknown) => (isSingleCallError(error) ? { ok: false, error: error as never } : Promise.reject(error)),
      ),
  };
}
