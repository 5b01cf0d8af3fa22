import { once } from "node:events";
import { JsonServiceClient } from "@aerogram/client";
import { eventsOf, message } from "@aerogram/contract";
import { aerogram, createServer } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { onTestFinished, vi } from "vitest";
import * as z from "zod";

export const Tick = z.object({ n: z.int(), text: z.string().optional() });
export const Watch = message("Watch", {
  route: "GET /ticks",
  request: z.object({ key: z.string().optional() }),
  response: eventsOf(Tick),
  errors: { Closed: 409 },
});

/** Options of `subscribe` with which a test does not wait long. */
export const QUICKLY = { reconnect: { delayMs: 5, maxDelayMs: 50 } };

export const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

export const aborted = (signal) => (signal.aborted ? Promise.resolve() : once(signal, "abort"));

/** Serves a host under Express until the test ends. */
export async function serve(options = {}, app = express()) {
  const log = [];
  const host = new AppHost({ logger: { error: (_, cause) => log.push(cause), warn() {} }, ...options });
  const server = createServer(app.use(aerogram(host)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  return { host, log, server, url, client: new JsonServiceClient(url) };
}

/** Subscribes until the test ends, and keeps what happens. */
export function follow(client, call = Watch(), options = {}) {
  const seen = { events: [], opens: 0, losses: [], error: undefined, isOver: false };
  const events = client.subscribe(call, {
    ...QUICKLY,
    onOpen: () => seen.opens++,
    onReconnect: (error) => seen.losses.push(error),
    ...options,
  });
  onTestFinished(() => events.return());
  void (async () => {
    try {
      for await (const event of events) seen.events.push(event);
    } catch (error) {
      seen.error = error;
    }
    seen.isOver = true;
  })();
  return Object.assign(seen, {
    numbers: () => seen.events.map(({ n }) => n),
    opened: (times = 1) => until(() => seen.opens >= times || Promise.reject(seen.error ?? new Error("Not open"))),
    ended: () => until(() => seen.isOver || Promise.reject(new Error("Still subscribed"))),
  });
}

export async function collect(events) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
