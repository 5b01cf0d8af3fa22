import { type Call, type MessageInfo, type Method, message, type ResponseOf } from "@aerogram/contract";
import * as z from "zod/mini";
import { CredentialStore, type Credentials } from "../http/credentials.js";
import { type Deadline, onAbort, withDeadline } from "../http/deadline.js";
import { withRetries } from "../http/retry.js";
import { createHttpSender, type HttpSender, type ReceivedResponse } from "../http/sender.js";
import { type CallSettings, mergeSettings } from "../http/settings.js";
import { type StreamedBody, watchStreamedBody } from "../http/streamed-body.js";
import { parseHttpUrl } from "../http/url.js";
import type { CallOptions, ClientOptions } from "../types/options.js";
import type { HttpRequest, Transport } from "../types/transport.js";
import { type ClientFormat, ConfiguredFormat } from "../wire/format.js";
import { toInvalidRequestError, writeCallRequest } from "../wire/request.js";
import { readResponse, readResponseRows } from "../wire/response.js";
import { throwIfHttpError } from "../wire/response-errors.js";
import type { ClientMessage, RequestTarget } from "../wire/target.js";

/** A 401 from one of these means that the credentials are wrong, not that they have expired. */
const SIGN_IN = /^(Authenticate|GetAccessToken)$/;

/** Makes single calls to one service. */
export class Caller {
  readonly baseUrl: string;
  readonly credentials: CredentialStore;
  readonly sendHttp: HttpSender;
  readonly #options: ClientOptions;
  readonly #format: ConfiguredFormat;

  constructor(baseUrl: string | URL, format: ClientFormat, options: ClientOptions, transport: Transport) {
    const { origin, pathname, search } = parseHttpUrl(baseUrl);
    if (search) throw new TypeError(`A base URL cannot have a query, as ${origin}${pathname} does`);
    this.baseUrl = origin + pathname.replace(/\/+$/, "");
    this.credentials = new CredentialStore(options, (refreshToken) => this.#refreshTokens(refreshToken));
    this.sendHttp = createHttpSender(transport, options, this.credentials);
    this.#options = options;
    this.#format = new ConfiguredFormat(format, options.textOptions);
  }

  resolveSettings(message: MessageInfo, options?: CallOptions, method = message.method): CallSettings {
    const idempotent = method === message.method ? message.idempotent : method !== "POST" && method !== "PATCH";
    const renew = !SIGN_IN.test(message.name);
    return mergeSettings(this.#options, this.credentials, options, idempotent, renew, { message, method });
  }

  target(message: ClientMessage, { query }: CallSettings, oneWay?: boolean): RequestTarget {
    const format = message.schemalessParams ? this.#format.json : this.#format;
    return { baseUrl: this.baseUrl, format, query, oneWay };
  }

  async call(call: Call, settings: CallSettings, method: Method, oneWay?: boolean): Promise<unknown> {
    const { message } = call;
    const target = this.target(message, settings, oneWay);
    return this.#send(message, target, writeCallRequest(target, call, method), settings, (received) =>
      readResponse(received, target.format, oneWay ? undefined : message.response),
    );
  }

  async *stream(call: Call, settings: CallSettings): AsyncGenerator<unknown> {
    const { message } = call;
    if (!message.response) throw new TypeError(`${message.name} has no rows to stream`);
    const asked = this.target(message, settings);
    const target = asked.format.base.readRows ? asked : { ...asked, format: asked.format.json };
    const request = writeCallRequest(target, call, message.method);

    // The timeout ends when the response begins, but the signal applies until the last row.
    const controller = new AbortController();
    const unwatch = onAbort(settings.signal, (error) => controller.abort(error));
    try {
      const received = await this.#send(message, target, request, settings, (head) => head, controller);
      for await (const row of readResponseRows(received, target.format, message.response)) {
        controller.signal.throwIfAborted();
        yield row;
      }
    } finally {
      unwatch();
    }
  }

  /** Sends a request within its deadline, and again where that is allowed, until `read` accepts a response. */
  async #send<T>(
    { name, errorCodes }: MessageInfo,
    { format }: RequestTarget,
    request: HttpRequest,
    settings: CallSettings,
    read: (received: ReceivedResponse) => T | Promise<T>,
    controller?: AbortController,
  ): Promise<T> {
    let upload: StreamedBody | undefined;
    if (request.body instanceof ReadableStream) {
      upload = watchStreamedBody(request.body);
      request = { ...request, body: upload.body };
      // A stream can be sent only once, and takes as long as its source does.
      settings = { ...settings, timeoutMs: settings.timeoutMs ?? Infinity, idempotent: false, renew: false };
    }
    const send = (deadline: Deadline) =>
      withRetries(this.credentials, settings, deadline, async (current) => {
        const received = await this.sendHttp(request, current, deadline.signal);
        return read(await throwIfHttpError(received, format, errorCodes));
      });
    try {
      return await withDeadline(settings, name, send, controller);
    } catch (error) {
      upload?.close();
      throw upload?.failure ? toInvalidRequestError(name, upload.failure.error) : error;
    }
  }

  async #refreshTokens(refreshToken: string | undefined): Promise<Credentials> {
    const token = z.optional(z.string());
    const GetAccessToken = message("GetAccessToken", {
      request: z.object({ refreshToken: token }),
      response: z.optional(z.object({ accessToken: token, refreshToken: token })),
    });
    const settings = { ...this.resolveSettings(GetAccessToken), credentials: undefined };
    const call = GetAccessToken({ refreshToken });
    const tokens = (await this.call(call, settings, "POST")) as ResponseOf<typeof GetAccessToken>;
    // With no token in the response, the new one is in a cookie, and the old one must not hide it.
    return { bearerToken: tokens?.accessToken, refreshToken: tokens?.refreshToken ?? refreshToken };
  }
}
