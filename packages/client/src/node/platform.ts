import { fetchTransport } from "../http/fetch.js";
import type { Transport, TransportOptions } from "../types/transport.js";
import { keepCookies } from "./cookies.js";
import { followRedirects } from "./redirects.js";
import { undiciTransport } from "./undici.js";
import { streamUploads } from "./upload-stream.js";

export function createTransport({ fetch, dispatcher, cookies }: TransportOptions): Transport {
  const carrier = streamUploads(fetch ? fetchTransport(fetch, { redirect: "manual" }) : undiciTransport(dispatcher));
  return followRedirects(cookies === false ? carrier : keepCookies(carrier, cookies), carrier);
}

/** Runs a task once the current one and its promises are done. */
export function nextTask(task: () => void): void {
  setImmediate(task);
}
