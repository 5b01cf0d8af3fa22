import type { MessageInfo, Method } from "@aerogram/contract";

/** An HTTP request as the client makes it. */
export interface HttpRequest {
  method: string;
  url: string;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body?: Uint8Array | ReadableStream<Uint8Array> | undefined;
  /** What is sent in place of `body` if the request has files, which are read only as they are sent. */
  upload?: Blob | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly onUploadProgress?: ((progress: UploadProgress) => void) | undefined;
}

/** A request on either side of the hooks, where an upload is a body like any other. */
export interface OutgoingRequest extends Omit<HttpRequest, "body" | "upload"> {
  body?: HttpRequest["body"] | Blob;
}

/** How much of a request's body has been sent, in bytes. */
export interface UploadProgress {
  readonly loaded: number;
  /** Absent for rows that are streamed. */
  readonly total: number | undefined;
}

/** The status and headers of an HTTP response. */
export interface ResponseHead {
  readonly status: number;
  readonly statusText: string;
  readonly headers: Pick<Headers, "get" | "getSetCookie">;
}

/** An HTTP response whose body is yet to be read, in one of two ways. */
export interface HttpResponse extends ResponseHead {
  /** Where the request ended up, if the platform has followed a redirect by its own rules. */
  readonly redirectedTo?: string | undefined;
  bytes(): Promise<Uint8Array>;
  /** Leaving the loop early closes the connection. */
  chunks(): AsyncIterable<Uint8Array>;
}

/** The call that an HTTP request stands for. */
export interface CallIntent {
  readonly message: MessageInfo;
  /** The verb that is meant. A batch, or a GET that is too long for a URL, travels as a POST. */
  readonly method: Method;
}

/** Carries one request. It rejects only when no response comes. */
export type Transport = (request: OutgoingRequest, intent?: CallIntent) => Promise<HttpResponse>;

/** Where cookies are kept. A `CookieJar` of tough-cookie fits. */
export interface CookieStore {
  getCookieString(url: string): Promise<string>;
  setCookie(cookie: string, url: string, options: { ignoreError: boolean }): Promise<unknown>;
}

/** How requests reach the server. */
export interface TransportOptions {
  /** Sends requests in place of the network client. A host's `fetch` handler makes calls run in memory. */
  fetch?: (request: Request) => Response | Promise<Response>;
  /** On Node, an undici dispatcher: a pool, a proxy, or an agent with its own certificates. */
  dispatcher?: { dispatch(options: never, handler: never): boolean };
  /** On Node, where cookies are kept, or `false` for nowhere. By default each client has a jar of its own. */
  cookies?: CookieStore | false;
  /** In browsers, when cookies are sent. A session on another origin needs `include`. Default `same-origin`. */
  credentials?: "omit" | "same-origin" | "include";
}
