// What the client needs of a browser or another runtime with `fetch`. Node has its own in node/platform.ts.
import { fetchTransport } from "./http/fetch.js";
import type { Transport, TransportOptions } from "./types/transport.js";

export function createTransport({ fetch: send = fetch, credentials }: TransportOptions): Transport {
  const transport = fetchTransport(send, { credentials });
  // Browsers stream an upload only over HTTP/2, if at all, so it is gathered first.
  return async ({ body, ...request }) =>
    transport({
      ...request,
      body: body instanceof ReadableStream ? new Uint8Array(await new Response(body).arrayBuffer()) : body,
    });
}

/** Runs a task once the current one and its promises are done. */
export function nextTask(task: () => void): void {
  setTimeout(task);
}
