import type { IncomingHttpHeaders } from "node:http";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { Dispatcher, getGlobalDispatcher, request as requestByUrl } from "undici";
import type { ResponseHead, Transport, TransportOptions } from "../types/transport.js";
import { decompress } from "./content-coding.js";

/**
 * undici's own function `request` copies its options slowly, and then calls this one. It needs only `dispatch`.
 * Bun has an undici of its own, which lacks it.
 */
const { request } = Dispatcher.prototype as {
  request?: (
    this: TransportOptions["dispatcher"],
    options: Dispatcher.RequestOptions,
  ) => Promise<Dispatcher.ResponseData>;
};

export function undiciTransport(dispatcher: TransportOptions["dispatcher"]): Transport {
  return async ({ url, method, headers, body, signal }) => {
    const { origin, pathname, search } = new URL(url);
    const options: Dispatcher.RequestOptions = {
      origin,
      path: pathname + search,
      method,
      headers: Object.assign({ "accept-encoding": "gzip", "user-agent": "Aerogram" }, headers),
      body:
        body instanceof ReadableStream
          ? Readable.from(yieldBetweenChunks(body), { objectMode: false })
          : (body as Uint8Array | undefined),
      signal,
      // The call's own timeout is the one that counts.
      headersTimeout: 0,
    };
    const response = request
      ? await request.call(dispatcher ?? getGlobalDispatcher(), options)
      : await requestByUrl(url, options);
    const received = readHeaders(response.headers);
    const coding = response.statusCode !== 204 && received.get("content-encoding");
    const chunks = () => (coding ? decompress(response.body, coding) : response.body);
    return {
      status: response.statusCode,
      statusText: response.statusText,
      headers: received,
      bytes: () => (coding ? buffer(chunks()) : response.body.bytes()),
      chunks,
    };
  };
}

/** A source that is always ready, and a server that keeps up, would otherwise starve timers and other calls. */
async function* yieldBetweenChunks(chunks: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    yield chunk;
    await setImmediate();
  }
}

// Building a standard `Headers` would be a large part of the cost of a small call.
function readHeaders(headers: IncomingHttpHeaders): ResponseHead["headers"] {
  return {
    get(name) {
      const value = headers[name.toLowerCase()];
      return Array.isArray(value) ? value.join(", ") : typeof value === "string" ? value : null;
    },
    getSetCookie: () => [headers["set-cookie"] ?? []].flat(),
  };
}
