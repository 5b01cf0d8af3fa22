import type { ServiceError } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import { parseCookie } from "cookie";
import type { HostState } from "../registry/host-state.js";
import { type ParsedContentType, wantedRanges } from "../registry/negotiation.js";
import type { ResolvedRoute } from "../registry/resolve-route.js";
import type { ContentTypeOrView } from "../types/content-type.js";
import type { UploadedFile } from "../types/context.js";
import type { HostRequest } from "../types/transport.js";
import { EventConnection } from "./event-connection.js";
import { parseParams } from "./params.js";
import { RequestBody } from "./request-body.js";
import { ResponseHeaders } from "./response-headers.js";
import { UploadSpool } from "./spool.js";

const NO_FILES: readonly UploadedFile[] = Object.freeze([]);
const FAILURES_LOGGED = 10;

/** The verb, path and query of a request. */
export interface RequestLine {
  readonly method: string;
  readonly path: string;
  /** Without the `?`. */
  readonly queryText: string;
}

/** One HTTP request and its response, which all the calls in it share. What is seldom needed is made on demand. */
export class Exchange {
  readonly responseHeaders = new ResponseHeaders();
  /** The format that the caller asked for. */
  responseType: ContentTypeOrView;
  /** The files of a multipart form, or the reason why they cannot be had. */
  files: readonly UploadedFile[] | ServiceError = NO_FILES;
  /** Whether the request has passed its filters, and so reached its handler. */
  handled = false;
  /** The reason phrase, if it is not the standard one. */
  statusText: string | undefined;
  /** What broke the response's stream, once its source has been closed. */
  streamFailure: Promise<unknown> | undefined;
  /** Set by an interceptor whose calls must not end when the caller leaves. */
  ownSignal: AbortSignal | undefined;
  isAnswered = false;
  #body: RequestBody | undefined;
  #spool: UploadSpool | undefined;
  #query: URLSearchParams | undefined;
  #cookies: Record<string, string | undefined> | undefined;
  #wanted: string | undefined;
  #live: EventConnection | undefined;
  #failures = 0;

  constructor(
    readonly host: HostState,
    readonly request: HostRequest,
    readonly line: RequestLine,
    readonly route: ResolvedRoute,
  ) {
    this.responseType = host.formats.fallback;
  }

  get signal(): AbortSignal {
    return this.ownSignal ?? (this.liveEvent ? this.live : this.request).signal;
  }

  /** The schema of an event, if the request is to a live message. */
  get liveEvent(): Schema | undefined {
    return this.route.operation?.liveEvent;
  }

  get live(): EventConnection {
    return (this.#live ??= new EventConnection(this, !!this.liveEvent));
  }

  get body(): RequestBody {
    return (this.#body ??= new RequestBody(this.request, this.host.limits, (bytes) =>
      this.host.memory.buffer(this, bytes),
    ));
  }

  /** Where the files of an upload are kept. */
  get spool(): UploadSpool {
    return (this.#spool ??= new UploadSpool({
      memory: (more, total) => this.body.hold(more, total),
      disk: (more) => this.host.memory.spool(this, more),
    }));
  }

  get query(): URLSearchParams {
    return (this.#query ??= parseParams(this.line.queryText, "query string"));
  }

  get cookies(): Record<string, string | undefined> {
    if (this.#cookies) return this.#cookies;
    const cookies = parseCookie(this.header("cookie") ?? "");
    // ServiceStack's client sends a cleared cookie back empty.
    for (const name in cookies) if (!cookies[name]) delete cookies[name];
    return (this.#cookies = cookies);
  }

  get contentType(): ParsedContentType {
    return this.host.formats.negotiation.parseContentType(this.header("content-type") ?? "");
  }

  /** The ranges of `Accept` that the caller does not refuse. */
  get wanted(): string {
    return (this.#wanted ??= wantedRanges(this.header("accept") ?? ""));
  }

  /** Whether the caller names JSON, as programs do that can take it in place of their own format. */
  get takesJson(): boolean {
    return /application\/json(?![\w+-])/i.test(this.wanted);
  }

  /** Releases the request's share of the memory budget, and ends a subscription that never opened. */
  markAnswered(): void {
    this.#live?.endUnlessOpen();
    this.isAnswered = true;
    this.host.memory.release(this);
  }

  /** `name` is in lower case. */
  header(name: string): string | undefined {
    const value = this.request.headers[name];
    return typeof value === "string" ? value : Array.isArray(value) ? value.join(", ") : undefined;
  }

  /** A parameter of the protocol, such as `format`, unless the request has a field of that name. */
  protocolParam(name: string): string | undefined {
    if (!this.line.queryText) return undefined;
    for (const [key, text] of this.query) {
      if (text && key.toLowerCase() === name) return this.route.operation?.field(name) ? undefined : text;
    }
    return undefined;
  }

  /** Reports an unexpected failure. A batch in which every item fails does not flood the log. */
  logFailure(what: string, cause: unknown): void {
    // A caller who disconnects is no failure of the host.
    if ((cause as Error | undefined)?.name === "AbortError" && (this.#live?.isOver || this.request.signal.aborted))
      return;
    if (++this.#failures > FAILURES_LOGGED) return;
    const more = this.#failures === FAILURES_LOGGED ? " (further failures of this request are not logged)" : "";
    // `console` and winston would read `%d` and the like as placeholders, and winston `%%` too.
    const path = this.line.path.replace(/%([\da-f]{2})?/gi, (_, hex = "25") => `%${String(hex).toUpperCase()}`);
    try {
      this.host.logger.error(`${this.line.method} ${path}: ${what}${more}`, cause);
    } catch {
      // A logger that fails has nowhere to report to, and must not cost the caller their response.
    }
  }
}
