// The adapter for the standard `Request` and `Response`.
import { ServiceError } from "@aerogram/contract";
import type { HostRequest, HostResponse } from "./types/transport.js";
import { chunksOf } from "./write/stream.js";

/** Options of `fetchHandler`. */
export interface FetchHandlerOptions {
  /** The path under which the host is served, such as `/v1`. */
  basePath?: string;
  /** Finds the caller's IP address, which a `Request` does not hold. */
  clientAddress?: (request: Request) => string | undefined;
}

/** The part of a host that this adapter calls. */
interface Responder {
  respond(request: HostRequest): Promise<HostResponse | undefined> | undefined;
}

/** Returns a function that, like `fetch`, takes a URL too, and rejects when its signal aborts. */
export function inMemoryFetch(host: Responder): (input: Request | URL | string, init?: object) => Promise<Response> {
  return async (input, init) => {
    const request = input instanceof Request && !isRequestInit(init) ? input : new Request(absolute(input), init);
    const { signal } = request;
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const abort = () => reject(signal.reason);
      signal.addEventListener("abort", abort);
      void serveRequest(host, request, {})
        .then(resolve, reject)
        .finally(() => signal.removeEventListener("abort", abort));
    });
  };
}

export async function serveRequest(host: Responder, request: Request, options: FetchHandlerOptions): Promise<Response> {
  const url = new URL(request.url);
  const basePath = (options.basePath ?? "").replace(/\/$/, "");
  if (!`${url.pathname}/`.startsWith(`${basePath}/`)) return notFound(url);
  const disconnect = new AbortController();
  const hostRequest: HostRequest = {
    method: request.method,
    url: (url.pathname.slice(basePath.length) || "/") + url.search,
    headers: Object.fromEntries(request.headers),
    basePath,
    origin: url.origin,
    clientAddress: options.clientAddress?.(request),
    signal: disconnect.signal,
    native: request,
    bodyState: !request.body ? "none" : request.bodyUsed ? "parsed" : "unread",
    chunks: () => chunksOf(request.body!),
  };
  if (request.signal.aborted) disconnect.abort();
  const leave = () => disconnect.abort();
  request.signal.addEventListener("abort", leave, { once: true });

  const response = await host.respond(hostRequest);
  // Deno aborts the signal of a request that it has answered, too.
  if (!(response?.body instanceof ReadableStream)) request.signal.removeEventListener("abort", leave);
  if (!response) return notFound(url);
  const { status, statusText = "", body } = response;
  const headers = Object.entries(response.headers).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  return new Response(body instanceof ReadableStream ? linkToAbort(body, disconnect) : (body as BodyInit | undefined), {
    status,
    statusText,
    headers,
  });
}

/** Ties a body to the request's signal: either one ending early ends the other. */
function linkToAbort(body: ReadableStream<Uint8Array>, disconnect: AbortController): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  const { signal } = disconnect;
  const cancel = () => void reader.cancel().catch(() => {});
  if (signal.aborted) cancel();
  signal.addEventListener("abort", cancel, { once: true });
  return new ReadableStream(
    {
      // A subscriber is dropped while nobody reads.
      start: (controller) => void reader.closed.catch((error: unknown) => controller.error(error)),
      async pull(controller) {
        const { done, value } = await reader.read();
        signal.throwIfAborted();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: () => disconnect.abort(),
    },
    { highWaterMark: 0 },
  );
}

function notFound({ pathname }: URL): Response {
  const { responseStatus } = new ServiceError(404, `There is nothing at ${pathname}`);
  return Response.json({ responseStatus }, { status: 404 });
}

function absolute(input: Request | URL | string): Request | URL {
  return typeof input === "string" ? new URL(input, "http://localhost") : input;
}

/** Servers pass a handler a second argument of their own, such as Next.js's `params` or a worker's bindings. */
function isRequestInit(init: object | undefined): boolean {
  if (init === undefined || Object.getPrototypeOf(init) !== Object.prototype) return false;
  return ["method", "headers", "body", "signal"].some((key) => key in init);
}
