import type { IncomingHttpHeaders } from "node:http";
import { pipeline, Readable, type Transform } from "node:stream";
import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { type Dispatcher, request } from "undici";
import type { ResponseHead, Transport, TransportOptions } from "../types/transport.js";

const DECOMPRESSORS = new Map<unknown, () => Transform>([
  ["gzip", createUnzip],
  ["deflate", createUnzip],
  ["br", createBrotliDecompress],
]);

export function undiciTransport(dispatcher: TransportOptions["dispatcher"]): Transport {
  return async ({ url, method, headers, body, signal }) => {
    const response = await request(url, {
      method,
      headers: { "accept-encoding": "gzip", "user-agent": "Aerogram", ...headers },
      body: body instanceof ReadableStream ? Readable.from(yieldBetweenChunks(body), { objectMode: false }) : body,
      signal,
      dispatcher: dispatcher as Dispatcher | undefined,
      // The call's own timeout is the one that counts.
      headersTimeout: 0,
    });
    const decompress = response.statusCode !== 204 && DECOMPRESSORS.get(response.headers["content-encoding"]);
    // A failure of either stream reaches the reader through the last.
    const chunks = () => (decompress ? pipeline(response.body, decompress(), () => {}) : response.body);
    return {
      status: response.statusCode,
      statusText: response.statusText,
      headers: readHeaders(response.headers),
      bytes: () => (decompress ? buffer(chunks()) : response.body.bytes()),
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
