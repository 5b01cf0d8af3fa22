// What the client needs of a browser or another runtime with `fetch`. Node has its own in node/platform.ts.
import { fetchTransport } from "./http/fetch.js";
import type { Transport, TransportOptions } from "./types/transport.js";

export function createTransport(options: TransportOptions): Transport {
  const transport = fetchTransport(options.fetch ?? fetch, { credentials: options.credentials });
  return async ({ body, ...rest }) => {
    // Browsers stream an upload only over HTTP/2, if at all, so it is gathered first.
    const request = { ...rest, body: body instanceof ReadableStream ? await new Response(body).blob() : body };
    if (!(body && request.onUploadProgress)) return transport(request);
    return (await import("./http/progress.js")).sendWithProgress(request, transport, options);
  };
}

/** Runs a task once the current one and its promises are done. */
export function nextTask(task: () => void): void {
  setTimeout(task);
}
