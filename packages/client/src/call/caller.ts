import { type Call, type MessageInfo, type Method, message, type ResponseOf } from "@aerogram/contract";
import * as z from "zod/mini";
import { type Attempt, Connection, type Exchange } from "../http/sender.js";
import { onAbort, withDeadline } from "../http/deadline.js";
import { type Credentials, Session } from "../http/session.js";
import type { HttpRequest } from "../types/transport.js";
import { Upload } from "../http/upload.js";
import { httpUrl } from "../http/url.js";
import type { CallOptions, ClientOptions } from "../types/options.js";
import { successful } from "../wire/response-errors.js";
import { type ClientFormat, Dialect } from "../wire/format.js";
import { isGenerated } from "../wire/servicestack-dto.js";
import { type Target, unwritable, writeCall } from "../wire/request.js";
import { readResponse, readRows } from "../wire/response.js";

/** A 401 from one of these means that the credentials are wrong, not that they have run out. */
const SIGN_IN = /^(Authenticate|GetAccessToken)$/;

/** Makes single calls to one service. */
export class Channel {
  readonly baseUrl: string;
  readonly session: Session;
  readonly connection: Connection;
  readonly #dialect: Dialect;

  constructor(baseUrl: string | URL, format: ClientFormat, options: ClientOptions) {
    const { origin, pathname, search } = httpUrl(baseUrl);
    if (search) throw new TypeError(`A base URL cannot have a query, as ${origin}${pathname} does`);
    this.baseUrl = origin + pathname.replace(/\/+$/, "");
    this.session = new Session(options, (refreshToken) => this.#refresh(refreshToken));
    this.connection = new Connection(options, this.session);
    this.#dialect = new Dialect(format, options.textOptions);
  }

  begin(message: MessageInfo, options: CallOptions | undefined, method = message.method): Attempt {
    const idempotent = method === message.method ? message.idempotent : method !== "POST" && method !== "PATCH";
    return this.connection.begin(options, idempotent, !SIGN_IN.test(message.name));
  }

  target(message: MessageInfo, { query }: Attempt, oneWay = false): Target {
    return { baseUrl: this.baseUrl, dialect: isGenerated(message) ? this.#dialect.json : this.#dialect, query, oneWay };
  }

  async call(call: Call, attempt: Attempt, method: Method, oneWay = false): Promise<unknown> {
    const { message } = call;
    const target = this.target(message, attempt, oneWay);
    const read = (exchange: Exchange) => readResponse(exchange, target.dialect, oneWay ? undefined : message.response);
    return this.#exchange(message, target, writeCall(target, call, method), attempt, read);
  }

  async *stream(call: Call, attempt: Attempt): AsyncGenerator<unknown> {
    const { message } = call;
    if (!message.response) throw new TypeError(`${message.name} has no rows to stream`);
    const asked = this.target(message, attempt);
    const target = asked.dialect.format.readRows ? asked : { ...asked, dialect: asked.dialect.json };
    const request = writeCall(target, call, message.method);

    // The timeout ends when the response begins, but the signal holds to the last row.
    const controller = new AbortController();
    let aborted: Error | undefined;
    const unwatch = onAbort(attempt.signal, (error) => controller.abort((aborted = error)));
    try {
      const exchange = await this.#exchange(message, target, request, attempt, async (head) => head, controller);
      for await (const row of readRows(exchange, target.dialect, message.response)) {
        if (aborted) throw aborted;
        yield row;
      }
    } finally {
      unwatch();
    }
  }

  async #exchange<T>(
    { name, errorCodes }: MessageInfo,
    { dialect }: Target,
    request: HttpRequest,
    attempt: Attempt,
    read: (exchange: Exchange) => Promise<T>,
    controller?: AbortController,
  ): Promise<T> {
    const upload = request.body instanceof ReadableStream ? new Upload(request.body) : undefined;
    const sent = upload ? { ...request, body: upload.body } : request;
    // An upload lasts as long as its source does.
    const limits = upload ? { ...attempt, timeoutMs: attempt.timeoutMs ?? Infinity } : attempt;
    const check = async (exchange: Exchange) => read(await successful(exchange, dialect, errorCodes));
    const send = (signal: AbortSignal) => this.connection.send(sent, attempt, signal, check);
    try {
      return await withDeadline(limits, name, send, controller);
    } catch (error) {
      upload?.close();
      throw upload?.failure ? unwritable(name, upload.failure.error) : error;
    }
  }

  async #refresh(refreshToken: string | undefined): Promise<Credentials> {
    const token = z.optional(z.string());
    const GetAccessToken = message("GetAccessToken", {
      request: z.object({ refreshToken: token }),
      response: z.optional(z.object({ accessToken: token, refreshToken: token })),
    });
    const attempt = { ...this.begin(GetAccessToken, undefined), credentials: undefined };
    const call = GetAccessToken({ refreshToken });
    const tokens = (await this.call(call, attempt, "POST")) as ResponseOf<typeof GetAccessToken>;
    // With no token in the answer, the new one is in a cookie, and the old one must not hide it.
    return { bearerToken: tokens?.accessToken, refreshToken: tokens?.refreshToken ?? refreshToken };
  }
}
