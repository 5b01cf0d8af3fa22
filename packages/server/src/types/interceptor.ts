import type { MessageContext } from "./context.js";

/** An HTTP response as the host has written it, before the `send` filters. */
export interface WrittenResponse {
  readonly status: number;
  /** The reason phrase, if it is not the standard one. */
  readonly statusText?: string | undefined;
  /** By lower-case name. Those that filters set before the interceptor ran are not among them, and are sent anyway. */
  readonly headers: Readonly<Record<string, string | string[]>>;
  readonly body: Uint8Array | ReadableStream<Uint8Array> | undefined;
  /** Whether the request reached a handler. If not, it was refused before any ran. */
  readonly handled: boolean;
}

/** Sees a request's body, decompressed, a piece at a time. `undefined` is its end. */
export type BodyWatcher = (chunk: Uint8Array | undefined) => void;

/** An authorized HTTP request to a message, whose body has not been read. */
export interface Interception {
  /** The middleware of the handler's scope, and then the handler that will run. */
  readonly handlers: readonly object[];
  /** Whether the handler reads the body while it arrives, so that it can be read only once. */
  readonly streamsBody: boolean;
  /** Reads all of the body. What other middleware has parsed is shown as JSON, and so is an upload, with its files' hashes. */
  readBody(watcher: BodyWatcher): Promise<void>;
  /**
   * Reads, runs and answers the request. An error is written as its response, and not thrown. `signal` takes the place
   * of `ctx.signal`, and `watcher` sees as much of a streamed body as the handler reads.
   */
  respond(options?: { signal?: AbortSignal; watcher?: BodyWatcher | undefined }): Promise<WrittenResponse>;
}

/** Returns a promise of the response, or `undefined` to leave the request alone. */
export type Interceptor = (ctx: MessageContext, request: Interception) => Promise<WrittenResponse> | undefined;
