import type { Call, MessageInfo, ResponseOf } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import { stringifySetCookie } from "cookie";
import type { BatchPosition, Context, CookieOptions } from "../types/context.js";
import type { FormatOptions } from "../types/format-options.js";
import type { ItemKey } from "../types/item-key.js";
import type { Exchange } from "./exchange.js";
import { meterRead } from "./metered-read.js";
import { decodeVariable } from "./params.js";

/**
 * The `Context` of a request, of an item of its batch, or of an in-process call. One is made per item, so it is small.
 */
export class CallContext implements Context {
  format: string | undefined;
  status: number | undefined;
  filename: string | undefined;
  textOptions: FormatOptions | undefined;
  responseSchema: Schema | undefined;
  /** Set by `redirect`, so that a filter ends the call even if it does not return the result. */
  redirection: Response | undefined;
  /** For middleware. They are set only if there is any. */
  declare request: unknown;
  declare requests: readonly unknown[];
  #items: Map<ItemKey<unknown>, unknown> | undefined;
  /** The names that middleware has added, which later middleware may replace. */
  #addedNames: readonly string[] | undefined;
  readonly #exchange: Exchange;
  readonly #parent: CallContext | undefined;

  constructor(
    exchange: Exchange,
    readonly message: MessageInfo | undefined,
    readonly batch: BatchPosition | undefined,
    parent?: CallContext,
  ) {
    this.#exchange = exchange;
    this.#parent = parent;
    this.format = batch && parent?.format;
  }

  /** Puts on a context what a middleware has passed to `next`. It is static so that it takes no name from them. */
  static extend(ctx: CallContext, added: object): void {
    const earlier = ctx.#addedNames;
    const names = Object.keys(added);
    for (const name of names) {
      if (name in ctx && !earlier?.includes(name))
        throw new TypeError(`A middleware cannot add "${name}": the context has one`);
    }
    ctx.#addedNames = earlier?.concat(names) ?? names;
    Object.assign(ctx, added);
  }

  /** A getter, so that logging a context does not print the whole host. */
  get exchange(): Exchange {
    return this.#exchange;
  }
  get method() {
    return this.#exchange.line.method;
  }
  get origin() {
    return this.#exchange.request.origin;
  }
  get basePath() {
    return this.#exchange.request.basePath;
  }
  get path() {
    return this.#exchange.line.path;
  }
  get url() {
    return new URL(this.origin + this.basePath + this.#exchange.request.url);
  }
  get query() {
    return this.#exchange.query;
  }
  get params() {
    return Object.fromEntries(this.#exchange.route.params.map(({ name, text }) => [name, decodeVariable(name, text)]));
  }
  get headers() {
    return this.#exchange.request.headers;
  }
  get cookies() {
    return this.#exchange.cookies;
  }
  get files() {
    const { files } = this.#exchange;
    if (files instanceof Error) throw files;
    return files;
  }
  get clientAddress() {
    return this.#exchange.request.clientAddress;
  }
  get signal() {
    return this.#exchange.signal;
  }
  get live() {
    return this.#exchange.live;
  }
  get native() {
    return this.#exchange.request.native;
  }

  header(name: string): string | undefined {
    return this.#exchange.header(name.toLowerCase());
  }

  bytes(): Promise<Uint8Array> {
    return this.#exchange.body.bytes();
  }

  responseHeader(name: string): string | undefined {
    return this.#exchange.responseHeaders.get(name);
  }

  setHeader(name: string, value: string | undefined): void {
    this.#exchange.responseHeaders.set(name, value);
  }

  setCookie(name: string, value: string, options: CookieOptions = {}): void {
    const { path = "/", httpOnly = true, sameSite = "lax", secure = this.origin.startsWith("https:") } = options;
    const { maxAge, domain } = options;
    this.setHeader("set-cookie", stringifySetCookie({ name, value, maxAge, domain, path, httpOnly, sameSite, secure }));
  }

  clearCookie(name: string, options?: CookieOptions): void {
    this.setCookie(name, "", { ...options, maxAge: 0 });
  }

  redirect(location: string | URL, status = 302): Response {
    const escaped = String(location).replace(/[^\x21-\x7e]+/g, (text) => encodeURIComponent(text));
    return (this.redirection = new Response(null, { status, headers: { location: escaped } }));
  }

  get<Value>(key: ItemKey<Value>): Value | undefined {
    return this.#items?.has(key) ? (this.#items.get(key) as Value) : this.#parent?.get(key);
  }

  set<Value>(key: ItemKey<Value>, value: Value): void {
    (this.#items ??= new Map()).set(key, value);
  }

  meterRead<Result>(read: (count: (bytes: number) => void) => Promise<Result>): Promise<Result> {
    return meterRead(this.#exchange, this.batch !== undefined, read);
  }

  call<M extends MessageInfo>(call: Call<M>): Promise<ResponseOf<M>> {
    return this.#exchange.host.callInProcess(call, this) as Promise<ResponseOf<M>>;
  }
}
