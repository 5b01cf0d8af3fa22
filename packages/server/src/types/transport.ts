import type { UploadedFile } from "./context.js";

// What an adapter hands to a host, and what it gets back. Nothing here knows Express or `fetch`.

/** An HTTP request, as a host sees it. Only `method`, `url` and `headers` are read for every request. */
export interface HostRequest {
  readonly method: string;
  /** The path below the mount path, with the query string, not decoded. */
  readonly url: string;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** The mount path, without a trailing slash. */
  readonly basePath: string;
  /** The scheme, host and port that the caller used. */
  readonly origin: string;
  readonly clientAddress: string | undefined;
  /** Aborts if the caller leaves before the response is complete. */
  readonly signal: AbortSignal;
  /** The framework's own request. */
  readonly native: unknown;
  /** Whether the response's bytes may share their `ArrayBuffer` with others, as a small `Buffer` does. */
  readonly takesPooledBytes?: boolean;
  /** Whether there is a body, and whether other middleware has read it already. */
  readonly bodyState: "none" | "unread" | "parsed";
  /** What other middleware made of the body: plain data, text or bytes. */
  readonly parsedBody?: unknown;
  /** What to call that middleware in errors, such as `express.json()`. */
  readonly parserName?: string;
  /** The files that it took out of a multipart form. Rejects if their bytes cannot be had. */
  parsedFiles?(): Promise<readonly UploadedFile[]>;
  /** The unread body. Leaving the loop early must not prevent the response. */
  chunks(): AsyncIterable<Uint8Array>;
  /** A quicker way to the whole unread body. Returns nothing if that is longer than `maxBytes`. */
  bytes?(maxBytes: number): Promise<Uint8Array | undefined>;
}

/** An HTTP response, for an adapter to send. */
export interface HostResponse {
  readonly status: number;
  /** The reason phrase, if it is not the standard one. */
  readonly statusText?: string | undefined;
  /** By lower-case name. */
  readonly headers: Record<string, string | string[]>;
  /** If a stream fails, the adapter must break the connection. If the caller leaves, it must cancel the stream. */
  readonly body: Uint8Array | ReadableStream<Uint8Array> | undefined;
}
