import type { Call, MessageInfo, ResponseOf } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import type { FormatOptions } from "./format-options.js";
import type { ItemKey } from "./item-key.js";
import type { LiveConnection } from "./live.js";

/** The attributes of a cookie. */
export interface CookieOptions {
  /** In seconds. Without it the cookie ends with the browser's session. */
  maxAge?: number | undefined;
  /** Default `/`. */
  path?: string | undefined;
  domain?: string | undefined;
  /** Default `true`. */
  httpOnly?: boolean | undefined;
  /** Defaults to whether the request came over HTTPS. */
  secure?: boolean | undefined;
  /** Default `lax`. */
  sameSite?: "lax" | "strict" | "none" | undefined;
}

/** A file of a multipart form. */
export interface UploadedFile {
  /** The name of the form's field. */
  readonly field: string;
  /** As the caller gave it, without folders. */
  readonly filename: string;
  readonly contentType: string;
  readonly bytes: Uint8Array;
}

/** The place of a call in its batch. */
export interface BatchPosition {
  /** From 0. Absent where the context is that of the whole batch. */
  readonly index: number | undefined;
  /** Whether each item gets its own outcome, instead of the first error ending the batch. */
  readonly settle: boolean;
}

/** One call: what is known of its HTTP request, and what can be said about its response. */
export interface Context {
  /** The message being called. Absent on a plain route, a preflight, a 404 and a 405. */
  readonly message: MessageInfo | undefined;
  /** The verb, after any `X-Http-Method-Override`. */
  readonly method: string;
  /** The scheme, host and port that the caller used. */
  readonly origin: string;
  /** The path under which the host is mounted: empty, or like `/v1`. */
  readonly basePath: string;
  /** The path below `basePath`, not decoded. */
  readonly path: string;
  /** The whole URL. */
  readonly url: URL;
  readonly query: URLSearchParams;
  /** The values of the route's variables. */
  readonly params: Readonly<Record<string, string>>;
  /** The request's headers, by lower-case name. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** The request's cookies. Empty ones are left out. */
  readonly cookies: Readonly<Record<string, string | undefined>>;
  /** The files of a multipart form. */
  readonly files: readonly UploadedFile[];
  /** The caller's IP address. Under Express it follows the `trust proxy` setting. */
  readonly clientAddress: string | undefined;
  /** Aborts if the caller leaves before the response is complete. */
  readonly signal: AbortSignal;
  /** For the handler of a live message: the ids of its events, and its subscriber's connection. */
  readonly live: LiveConnection;
  /** The framework's own request: Express's `req`, or a standard `Request`. */
  readonly native: unknown;
  /** Present in a batch. */
  readonly batch: BatchPosition | undefined;
  /** The name of the format asked for; absent in an in-process call. In the `send` stage, the one written, if any. */
  readonly format: string | undefined;

  /** The HTTP status, in place of 200 or 204. In the `send` stage it is the one being sent. */
  status: number | undefined;
  /** The name of a download: of CSV, which adds `.csv`, or of a raw body. */
  filename: string | undefined;
  /** Options for writing this response, such as `{ bom: true }` or `{ columns }`. */
  textOptions: FormatOptions | undefined;
  /** Writes this response by another schema than the message's, such as a selection of its fields. */
  responseSchema: Schema | undefined;

  /** A request header, by its name in any case. */
  header(name: string): string | undefined;
  /** The request's whole body, decompressed, within `limits.bodyBytes`. The message can still be read from it. */
  bytes(): Promise<Uint8Array>;
  /** A response header that has been set. */
  responseHeader(name: string): string | undefined;
  /** Sets a response header, or removes it. `Set-Cookie` and `Vary` add up. Throws once the headers have gone. */
  setHeader(name: string, value: string | undefined): void;
  setCookie(name: string, value: string, options?: CookieOptions): void;
  clearCookie(name: string, options?: CookieOptions): void;
  /** Ends the call with a redirect, by default 302. Return the result from a handler. */
  redirect(location: string | URL, status?: 301 | 302 | 303 | 307 | 308): Response;

  /** Reads per-request state. Items of a batch and in-process calls see the state of the request they belong to. */
  get<Value>(key: ItemKey<Value>): Value | undefined;
  /** Keeps state for the rest of this call. */
  set<Value>(key: ItemKey<Value>, value: NoInfer<Value>): void;
  /**
   * Holds a read of unknown size to `limits.heldBytes`. `read` calls `count` with the size of each part that arrives,
   * and must fail if that throws. If there was no room yet, it is run again from the start once there is. While
   * rows are streamed, the room of the largest read is kept until the stream ends.
   */
  meterRead<Result>(read: (count: (bytes: number) => void) => Promise<Result>): Promise<Result>;
  /** Calls another message in the process, as the same caller, with its validation, authorization and filters. */
  call<M extends MessageInfo>(call: Call<M>): Promise<ResponseOf<M>>;
}

/** The context of a call to a message. */
export interface MessageContext<M extends MessageInfo = MessageInfo> extends Context {
  readonly message: M;
}
