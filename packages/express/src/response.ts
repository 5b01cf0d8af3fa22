import { isAscii } from "node:buffer";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { HostResponse, LiveResponse } from "@aerogram/server";
import { pipeEvents } from "./subscribers.js";

/** How long a caller may go on sending a body that has been answered already. */
const LINGER_MS = 5000;
/** Up to this size, copying a body into a string costs less than sending it apart from the head. */
const SMALL_BODY_BYTES = 1024;
const scratch = Buffer.alloc(SMALL_BODY_BYTES);

export function sendResponse(response: HostResponse | LiveResponse, res: ServerResponse): void {
  const { status, statusText, headers } = response;
  // Earlier middleware, such as `cors` or a session, may have set these too.
  const vary = res.getHeader("vary");
  if (vary && headers.vary) headers.vary = [vary, headers.vary].flat().join(", ");
  if (headers["set-cookie"])
    headers["set-cookie"] = [res.getHeader("set-cookie") ?? [], headers["set-cookie"]].flat().map(String);
  if (statusText) res.statusMessage = statusText;
  // Events end with their connection. That makes each one write, and no subscriber comes back on it to a closing server.
  if ("events" in response) res.shouldKeepAlive = res.useChunkedEncodingByDefault = false;
  res.writeHead(status, headers);
  if ("events" in response) return pipeEvents(response.events, res);
  const { body } = response;
  if (body === undefined) res.end();
  else if (body instanceof Uint8Array) endWithBytes(body, res);
  else void pipeBody(body, res);
}

/** Closes the source of a response that will not be sent. */
export function discardResponse({ body }: HostResponse): void {
  if (body instanceof ReadableStream) body.cancel().catch(() => {});
}

/** Node joins a string to the head, and sends both with one plain write. Latin-1 is the head's encoding. */
function endWithBytes(body: Uint8Array, res: ServerResponse): void {
  if (body.length > SMALL_BODY_BYTES || !isAscii(body)) return void res.end(body);
  scratch.set(body);
  res.end(scratch.toString("latin1", 0, body.length), "latin1");
}

/**
 * Reads and drops the rest of a body. Closing at once would reset the connection, and a caller who is still sending
 * would lose the response that says what was wrong.
 */
export function drainRequest(req: IncomingMessage, res: ServerResponse): void {
  res.once("finish", () => {
    if (req.readableEnded || req.destroyed) return;
    const timer = setTimeout(() => req.destroy(), LINGER_MS).unref();
    req.once("close", () => clearTimeout(timer));
    // A reader that was abandoned in the middle would keep the stream paused.
    req
      .removeAllListeners("readable")
      .on("error", () => {})
      .on("data", () => {})
      .resume();
  });
}

async function pipeBody(body: ReadableStream<Uint8Array>, res: ServerResponse & { flush?: () => void }): Promise<void> {
  const reader = body.getReader();
  let wake = () => {};
  const leave = () => {
    // Later, so that the request's signal has aborted by the time the source is closed.
    queueMicrotask(() => void reader.cancel().catch(() => {}));
    wake();
  };
  if (res.destroyed) return leave();
  // One listener for all waits: `compression` redirects `on("drain")`, but not the removal of a listener.
  res.on("drain", () => wake()).on("close", leave);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      const hasRoom = res.write(next.value);
      // `compression` would hold the rows of a slow source back.
      res.flush?.();
      if (!hasRoom && !res.destroyed) await new Promise<void>((resolve) => (wake = resolve));
      // With a source that is always ready and a caller who keeps up, even "drain" comes before other requests' turn.
      await new Promise(setImmediate);
    }
    if (!res.destroyed) res.end();
  } catch {
    abortResponse(res);
  }
}

/** Makes sure that what was sent does not look complete. The host has logged the cause. */
function abortResponse(res: ServerResponse): void {
  try {
    // Without chunks, as for HTTP/1.0 from a proxy, a plain close would mark the end of the body.
    if (!res.chunkedEncoding) res.socket?.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset.
  }
  res.destroy();
}
