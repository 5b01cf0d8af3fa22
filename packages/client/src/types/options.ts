import type { TextOptions } from "@aerogram/text";
import type { HttpRequest, ResponseHead, TransportOptions, UploadProgress } from "./transport.js";

/** When an idempotent call is tried again. */
export interface RetryOptions {
  /** Further attempts after the first. Default 2. */
  limit?: number;
  /** The longest wait before the first retry. It doubles for each further one. Default 200. */
  delayMs?: number;
  /** The longest wait of all. A `Retry-After` beyond it, or beyond the timeout, ends the call. Default 30,000. */
  maxDelayMs?: number;
  /** The statuses that are worth a retry, as network failures are. Default 408, 429, 502, 503 and 504. */
  statuses?: readonly number[];
}

/** Headers by name, or as pairs. One that is `undefined` is ignored. */
export type HeaderValues = Readonly<Record<string, string | undefined>> | Headers | Iterable<readonly [string, string]>;

/** Headers, or a function that is asked for them each time a call is made. */
export type HeaderSource = HeaderValues | (() => HeaderValues | undefined | PromiseLike<HeaderValues | undefined>);

/** What a client can set for all its calls, and a call for itself. */
export interface RequestOptions {
  /** How long a call may take, retries included. Default 60,000; `Infinity` for no limit. */
  timeoutMs?: number;
  /** A number stands for `{ limit }`. */
  retry?: number | RetryOptions;
  /** Runs before each HTTP request, and may change it. */
  onRequest?: (request: HttpRequest) => unknown;
  /** Runs when an HTTP response begins, whatever its status. */
  onResponse?: (response: ResponseHead, request: HttpRequest) => unknown;
}

/** The options of one call. */
export interface CallOptions extends RequestOptions {
  signal?: AbortSignal | undefined;
  /** Added to the client's own. */
  headers?: HeaderSource;
  /** Query parameters beyond the request's fields. */
  query?: Readonly<Record<string, string | number | boolean>>;
  /**
   * Names the call or batch, so that a host with a ledger runs it once however often it is sent. It is then retried, as
   * an idempotent call is, if the host has one. `true` makes a key, and `false` overrides the client's option.
   */
  idempotencyKey?: string | boolean | undefined;
  /** Runs as the request's body is sent. It starts from 0 again if the call is retried. */
  onUploadProgress?: ((progress: UploadProgress) => void) | undefined;
  /** `false` sends the call by itself, in spite of `autoBatch`. */
  batch?: boolean;
}

/** How large a batch may grow. */
export interface BatchLimits {
  /** Calls in one HTTP request. Default 1,000. */
  maxSize?: number;
  /** Bytes in one HTTP request, unless it is a single call. Default 1,000,000. */
  maxBytes?: number;
}

/** How concurrent calls are gathered. */
export interface AutoBatchOptions extends BatchLimits {
  /** How long a call waits for others. Default 0, which gathers the calls of one turn of the event loop. */
  waitMs?: number;
}

/** How many calls have ended so far. */
export interface Progress {
  /** Those that failed count too. */
  readonly completed: number;
  readonly failed: number;
}

/** The options of an explicit batch. `timeoutMs` holds for each HTTP request that it takes. */
export interface BatchOptions extends Omit<CallOptions, "batch">, BatchLimits {
  /** Runs each time a part of the batch is done. */
  onProgress?: (progress: Progress) => void;
}

/** How a client proves who is calling. */
export interface AuthOptions {
  /** Sent with `password` as Basic authorization, unless there is a bearer token. */
  userName?: string;
  password?: string;
  bearerToken?: string;
  /** Exchanged for a new bearer token when a call gets a 401. */
  refreshToken?: string;
  /** Runs when a call gets a 401 and there is no token to refresh. Sign in here; the call is then sent again. */
  onAuthenticationRequired?: () => unknown;
}

/** The options of a client. */
export interface ClientOptions extends RequestOptions, AuthOptions, TransportOptions {
  /** Sent with every call. */
  headers?: CallOptions["headers"];
  /** Sends concurrent calls to the same message as one HTTP request. Each still has its own result or error. */
  autoBatch?: boolean | AutoBatchOptions;
  /** Gives each write a key of its own. */
  idempotencyKey?: boolean | undefined;
  /** Speaks to a current ServiceStack server as it needs, with endpoint routing or classic routing. */
  server?: "servicestack" | undefined;
  /** How values are written and read, for a server that needs other than the defaults. */
  textOptions?: Omit<TextOptions, "onBadRow" | "onRowException" | "sentAs">;
}
