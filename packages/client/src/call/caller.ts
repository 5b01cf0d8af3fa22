import { type Call, IDEMPOTENCY_PATH, type MessageInfo, type Method } from "@aerogram/contract";
import { loadCodecsFor } from "#codecs";
import { HttpError, isPredefinedRouteOff } from "../errors/call-errors.js";
import { CredentialStore, type Credentials } from "../http/credentials.js";
import { type Deadline, onAbort, withDeadline } from "../http/deadline.js";
import { showsLedger } from "../http/idempotency.js";
import { withRetries } from "../http/retry.js";
import { createHttpSender, type HttpSender, type ReceivedResponse } from "../http/sender.js";
import { type CallSettings, mergeSettings } from "../http/settings.js";
import { parseHttpUrl } from "../http/url.js";
import type { ClientFormat } from "../types/format.js";
import type { CallOptions, ClientOptions } from "../types/options.js";
import type { Transport } from "../types/transport.js";
import { ConfiguredFormat } from "../wire/format.js";
import { failToLoad } from "../wire/load-failure.js";
import { type CallRequest, defaultProtocol, type Protocol } from "../wire/protocol.js";
import { toInvalidRequestError } from "../wire/request.js";
import { readResponse, readResponseRows } from "../wire/response.js";
import { throwIfHttpError } from "../wire/response-errors.js";
import { deepSnapshot, snapshot } from "../wire/snapshot.js";
import type { ClientMessage, RequestTarget } from "../wire/target.js";
import { exchangeRefreshToken } from "./refresh.js";

/** A 401 from one of these means that the credentials are wrong, not that they have expired. */
const SIGN_IN = /^(Authenticate|GetAccessToken)$/;

/** How much of a streamed body with a key is kept, to be sent again. */
const KEPT_UPLOAD_BYTES = 32 * 2 ** 20;

/** Makes single calls to one service. */
export class Caller {
  readonly baseUrl: string;
  readonly credentials: CredentialStore;
  readonly sendHttp: HttpSender;
  protocol: Protocol = defaultProtocol;
  /** Present until `protocol` is the one that the options name. */
  #loadingProtocol: Promise<void> | undefined;
  readonly #options: ClientOptions;
  readonly #format: ConfiguredFormat;

  constructor(baseUrl: string | URL, format: ClientFormat, options: ClientOptions, transport: Transport) {
    const { origin, pathname, search } = parseHttpUrl(baseUrl);
    if (search) throw new TypeError(`A base URL cannot have a query, as ${origin}${pathname} does`);
    this.baseUrl = origin + pathname.replace(/\/+$/, "");
    this.credentials = new CredentialStore(options, (refreshToken) => this.#refreshTokens(refreshToken));
    this.sendHttp = createHttpSender(transport, options, this.credentials);
    this.#options = options;
    const spellings = options.server && { bigintsAsNumbers: true, timesAsDurations: true };
    this.#format = new ConfiguredFormat(format, { ...spellings, ...options.textOptions, sentAs: "request" });
    if (options.server) this.#loadProtocol(options.server);
  }

  resolveSettings(message: MessageInfo, options?: CallOptions, method = message.method): CallSettings {
    const idempotent = method === message.method ? message.idempotent : method !== "POST" && method !== "PATCH";
    const renew = !SIGN_IN.test(message.name);
    return mergeSettings(
      this.#options,
      this.credentials,
      options,
      idempotent,
      renew,
      { message, method },
      this.#confirmLedger,
    );
  }

  target(message: ClientMessage, { query }: Pick<CallOptions, "query">, oneWay?: boolean): RequestTarget {
    const format = message.schemalessParams ? this.#format.json : this.#format;
    return { baseUrl: this.baseUrl, format, query, oneWay, server: this.#options.server };
  }

  /** Returns a promise if the message cannot be written until more of the client has loaded. */
  whenLoaded(message: MessageInfo, limits: Pick<CallOptions, "signal" | "timeoutMs">): Promise<unknown> | undefined {
    const { textOptions, server } = this.#options;
    const codecs = loadCodecsFor(message, Boolean(textOptions ?? server));
    if (!(codecs ?? this.#loadingProtocol)) return undefined;
    const loading = Promise.all([codecs, this.#loadingProtocol]);
    // An abort ends the wait first.
    loading.catch(() => {});
    return withDeadline(limits, message.name, () => loading);
  }

  async call(call: Call, settings: CallSettings, method: Method, oneWay?: boolean): Promise<unknown> {
    const loading = this.whenLoaded(call.message, settings);
    if (loading) call = await snapshotAndWait(loading, call);
    const { message } = call;
    const target = this.target(message, settings, oneWay);
    const schema = oneWay ? undefined : (this.protocol.responseOf?.(call) ?? message.response);
    const read = (received: ReceivedResponse) =>
      readResponse(this.protocol.completeResponse?.(message, received) ?? received, target.format, schema);
    // A one-way call may have to be written again, when its caller has moved on.
    if (oneWay) call = { message, request: snapshot(call.request) };
    let response: unknown;
    try {
      response = await this.#send(message, target, this.#write(target, call, method), settings, read);
    } catch (error) {
      if (!(oneWay && !message.streamedRow && isPredefinedRouteOff(error))) throw error;
      const declared = this.target(message, settings);
      await this.#send(message, declared, this.#write(declared, call, message.method), settings, read);
    }
    if (this.protocol.signsOut?.(call) && this.credentials.current === settings.credentials) {
      this.credentials.update({ bearerToken: undefined, refreshToken: undefined });
    }
    return response;
  }

  async *stream(call: Call, settings: CallSettings): AsyncGenerator<unknown> {
    const loading = this.whenLoaded(call.message, settings);
    if (loading) call = await snapshotAndWait(loading, call);
    const { message } = call;
    if (!message.response) throw new TypeError(`${message.name} has no rows to stream`);
    const asked = this.target(message, settings);
    const target = asked.format.base.readRows ? asked : { ...asked, format: asked.format.json };
    const request = await this.#write(target, call, message.method);
    const schema = this.protocol.responseOf?.(call) ?? message.response;

    // The timeout ends when the response begins, but the signal applies until the last row.
    const controller = new AbortController();
    const unwatch = onAbort(settings.signal, (error) => controller.abort(error));
    try {
      const received = await this.#send(message, target, request, settings, (head) => head, controller);
      for await (const row of readResponseRows(received, target.format, schema)) {
        controller.signal.throwIfAborted();
        yield row;
      }
    } finally {
      unwatch();
    }
  }

  /** Only the clients that need this code load it. */
  #loadProtocol(server: string): void {
    if (server !== "servicestack") throw new TypeError(`The option server takes "servicestack", not "${server}"`);
    this.#loadingProtocol = import("../servicestack/protocol.js").then(({ serviceStackProtocol }) => {
      this.protocol = serviceStackProtocol;
      this.#loadingProtocol = undefined;
    }, failToLoad);
    // The calls that wait for it report a failure.
    this.#loadingProtocol.catch(() => {});
  }

  /** Returns a promise only for a call whose files have to be read. */
  #write(target: RequestTarget, call: Call, method: Method): CallRequest | Promise<CallRequest> {
    const fail = (error: unknown): never => {
      throw toInvalidRequestError(call.message.name, error, call);
    };
    try {
      const request = this.protocol.writeCall(target, call, method);
      return request instanceof Promise ? request.catch(fail) : request;
    } catch (error) {
      return fail(error);
    }
  }

  /** Sends a request within its deadline, and again where that is allowed, until `read` accepts a response. */
  async #send<T>(
    { name, errorCodes }: MessageInfo,
    target: RequestTarget,
    written: CallRequest | Promise<CallRequest>,
    settings: CallSettings,
    read: (received: ReceivedResponse) => T | Promise<T>,
    controller?: AbortController,
  ): Promise<T> {
    const request = written instanceof Promise ? await written : written;
    const upload = request.body instanceof ReadableStream ? await openStreamedBody(request.body, settings) : undefined;
    // A stream takes as long as its source does, and a file may be of any size.
    if (upload ?? request.body instanceof Blob)
      settings = { ...settings, timeoutMs: settings.timeoutMs ?? Infinity, upload };
    const send = (deadline: Deadline) =>
      withRetries(this.credentials, settings, deadline, async (current) => {
        let received = await this.sendHttp(
          upload ? { ...request, body: upload.open() } : request,
          current,
          deadline.signal,
        );
        if (received.status === 405 && request.alternative) {
          await received.bytes();
          received = await this.sendHttp(request.alternative, current, deadline.signal);
        }
        return read(await throwIfHttpError(received, target, errorCodes));
      });
    try {
      return await withDeadline(settings, name, send, controller);
    } catch (error) {
      upload?.close();
      throw upload?.failure ? toInvalidRequestError(name, upload.failure.error) : error;
    } finally {
      upload?.finish();
    }
  }

  readonly #confirmLedger = async (settings: CallSettings, signal: AbortSignal): Promise<void> => {
    const request = { method: "GET", url: this.baseUrl + IDEMPOTENCY_PATH, headers: {} } as const;
    const received = await this.sendHttp(
      request,
      { ...settings, idempotencyKey: undefined, intent: undefined },
      signal,
    );
    await received.bytes();
    if (!showsLedger(received)) throw new HttpError(request, received, {});
  };

  #refreshTokens(refreshToken: string | undefined): Promise<Credentials> {
    return exchangeRefreshToken(refreshToken, this.#options.cookies !== false, (call, options) =>
      this.call(call, { ...this.resolveSettings(call.message, options), credentials: undefined }, "POST"),
    );
  }
}

/** Only the calls that stream a body load this code. */
async function openStreamedBody(source: ReadableStream<Uint8Array>, { idempotencyKey }: CallSettings) {
  const { StreamedBody } = await import("../http/streamed-body.js").catch(failToLoad);
  return new StreamedBody(source, idempotencyKey ? KEPT_UPLOAD_BYTES : 0);
}

/** The caller may change the request's object while code is loading, so it is copied first. */
async function snapshotAndWait(loading: Promise<unknown>, { message, request }: Call): Promise<Call> {
  const copy = deepSnapshot(request);
  await loading;
  return { message, request: copy };
}
