// Live messages whose handlers are generators, on every way into a host.
import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { JsonServiceClient } from "@aerogram/client";
import { eventsOf, message, ServiceError } from "@aerogram/contract";
import { idempotency } from "@aerogram/idempotency";
import { AppHost } from "@aerogram/server";
import { openDatabase } from "@aerogram/sql";
import compression from "compression";
import { EventSource } from "eventsource";
import express from "express";
import { describe, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { aborted, collect, follow, range, serve, Tick, until, Watch } from "./support.js";

const OPENING = ": heartbeat 15000ms\nretry: 500\n\n";

async function* twoTicks() {
  yield { n: 1 };
  yield { n: 2, text: "a\nb\u2028é" };
}

async function* oneTickThenSilence(_, { signal }) {
  yield { n: 1 };
  await aborted(signal);
}

describe("on the wire", () => {
  test("events are JSON in text/event-stream, and the end is an id that gets a 204", async () => {
    const { host, url } = await serve();
    host.handle(Watch, async function* (_, { live }) {
      live.eventId = "é 1";
      yield* twoTicks();
    });
    const response = await fetch(`${url}/ticks`);
    expect(response.headers.get("content-type")).toBe("text/event-stream");
    expect(await response.text()).toBe(
      `${OPENING}id: é 1\ndata: {"n":1}\n\ndata: {"n":2,"text":"a\\nb\u2028é"}\n\nevent: end\nid: aerogram:end\ndata\n\n`,
    );
    expect((await fetch(`${url}/ticks`, { headers: { "last-event-id": "aerogram:end" } })).status).toBe(204);
  });

  test("headers and heartbeats come before any event, through compression()", async () => {
    const { host, url } = await serve({ heartbeatMs: 20 }, express().use(compression({ threshold: 0 })));
    host.handle(Watch, async function* (_, { signal }) {
      yield* await aborted(signal).then(() => []);
    });
    let text = "";
    for await (const chunk of (await fetch(`${url}/ticks`)).body.pipeThrough(new TextDecoderStream()))
      if ((text += chunk).endsWith(":\n\n:\n\n")) break;
    expect(text).toMatch(/^: heartbeat 20ms\nretry: 500\n\n(:\n\n)+$/);
  });

  test("an id cannot start a line of its own", async () => {
    const { host, client, log } = await serve();
    host.handle(Watch, async function* (_, { live }) {
      live.eventId = '1\ndata: {"n":666}\n';
      yield { n: 1 };
    });
    await expect(collect(client.subscribe(Watch()))).rejects.toMatchObject({ status: 500 });
    expect(log[0].message).toMatch(/cannot be an event's id/);
  });

  test("a public EventSource resumes by itself", async () => {
    const { host, server, url } = await serve();
    host.handle(Watch, async function* (_, { live, signal }) {
      const n = Number(live.lastEventId ?? 0) + 1;
      live.eventId = String(n);
      yield { n };
      await aborted(signal);
    });
    const source = new EventSource(`${url}/ticks`);
    onTestFinished(() => source.close());
    expect((await once(source, "message"))[0].data).toBe('{"n":1}');
    server.closeAllConnections();
    expect((await new Promise((resolve) => source.addEventListener("message", resolve))).data).toBe('{"n":2}');
  });

  test("a HEAD gets the headers, and ends the handler", async () => {
    const { host, url } = await serve();
    let signal;
    host.handle(Watch, (_, ctx) => ((signal = ctx.signal), oneTickThenSilence(_, ctx)));
    expect((await fetch(`${url}/ticks`, { method: "HEAD" })).headers.get("content-type")).toBe("text/event-stream");
    expect(signal.aborted).toBe(true);
  });
});

const WAYS = {
  Express: async ({ client }, options) => client.subscribe(Watch(), options),
  "host.fetch": async ({ host }, options) =>
    new JsonServiceClient("http://localhost", { fetch: host.fetch }).subscribe(Watch(), options),
  "host.call": ({ host }, options) => host.call(Watch(), options),
};

describe.each(Object.entries(WAYS))("through %s", (_, subscribe) => {
  async function withMiddleware(handler) {
    const kit = await serve();
    const steps = [];
    const storage = new AsyncLocalStorage();
    kit.host.around(async (_ctx, next) => {
      steps.push(
        await storage.run("inside", next).then(
          () => "ended",
          (error) => error.errorCode ?? error.name,
        ),
      );
    });
    kit.host.handle(Watch, (request, ctx) => handler(request, ctx, { steps, storage }));
    return { ...kit, steps };
  }

  test("middleware surrounds the whole stream", async () => {
    const kit = await withMiddleware(async function* (_request, _ctx, { steps, storage }) {
      yield { n: 1 };
      await sleep(20);
      yield { n: 2, text: storage.getStore(), secret: "not declared" };
      steps.push("last");
    });
    expect(await collect(await subscribe(kit))).toEqual([{ n: 1 }, { n: 2, text: "inside" }]);
    expect(kit.steps).toEqual(["last", "ended"]);
  });

  test("an abort ends the handler, and then the middleware", async () => {
    const kit = await withMiddleware(async function* (request, ctx, { steps }) {
      try {
        yield* oneTickThenSilence(request, ctx);
      } finally {
        steps.push("closed");
      }
    });
    const controller = new AbortController();
    const events = await subscribe(kit, { signal: controller.signal });
    await events.next();
    const waiting = events.next();
    controller.abort();
    await expect(waiting).rejects.toMatchObject({ name: "AbortError" });
    await until(() => expect(kit.steps).toEqual(["closed", "AbortError"]));
    expect(kit.log).toEqual([]);
  });

  test("a declared error in the stream reaches the subscriber and the middleware", async () => {
    const kit = await withMiddleware(async function* () {
      yield { n: 1 };
      await sleep(10);
      throw Watch.error("Closed", "The shop has closed");
    });
    const events = await subscribe(kit);
    expect((await events.next()).value).toEqual({ n: 1 });
    await expect(events.next()).rejects.toMatchObject({
      status: 409,
      errorCode: "Closed",
      message: "The shop has closed",
    });
    await until(() => expect(kit.steps).toEqual(["Closed"]));
  });

  test("leaving the loop closes a generator that never waits", async () => {
    const kit = await withMiddleware(async function* () {
      for (let n = 1; ; n++) yield { n };
    });
    const numbers = [];
    for await (const { n } of await subscribe(kit)) if (numbers.push(n) === 5000) break;
    expect(numbers).toEqual(range(1, 5000));
    await until(() => expect(kit.steps).toEqual(["AbortError"]));
  });
});

describe("errors", () => {
  test("a generator that refuses at once gives a status", async () => {
    const { host, url } = await serve();
    host.handle(Watch, async function* () {
      yield await Promise.reject(Watch.error("Closed"));
    });
    const response = await fetch(`${url}/ticks`, { headers: { accept: "text/event-stream" } });
    expect([response.status, (await response.json()).responseStatus.errorCode]).toEqual([409, "Closed"]);
  });

  test.each([
    ["a late failure", () => Promise.reject(new Error("secret"))],
    ["an event that does not fit", () => ({ n: "secret" })],
  ])("%s is filtered, logged and masked", async (_, second) => {
    const { host, client, log } = await serve();
    const filtered = [];
    host.filter("error", (error) => void filtered.push(error));
    host.handle(Watch, async function* () {
      yield { n: 1 };
      yield await second();
    });
    const seen = follow(client);
    await seen.ended();
    expect(seen).toMatchObject({ events: [{ n: 1 }], error: { status: 500, message: "Internal Server Error" } });
    expect([log.length, filtered]).toEqual([1, log]);
  });

  test.each([
    ["after the last event", twoTicks, (next) => next()],
    ["in the middle", oneTickThenSilence, (next) => Promise.race([next(), sleep(100)])],
  ])("a middleware that fails %s fails the subscription", async (_, handler, run) => {
    const { host, client } = await serve();
    host.around((_ctx, next) => run(next).then(() => Promise.reject(Watch.error("Closed"))));
    host.handle(Watch, handler);
    await expect(collect(client.subscribe(Watch()))).rejects.toMatchObject({ kind: "declared" });
  });

  test("a listener of the end that throws is logged, and the others still run", async () => {
    const { host, client, log } = await serve();
    const failure = new Error("Broken");
    let hasEnded = false;
    host.handle(Watch, (_, { live }) => {
      live.onEnd(() => {
        throw failure;
      });
      live.onEnd(() => (hasEnded = true));
      return twoTicks();
    });
    expect(await collect(client.subscribe(Watch()))).toHaveLength(2);
    expect([log, hasEnded]).toEqual([[failure], true]);
  });

  test("a handler that gives no async iterable is named in the log", async () => {
    const { host, client, log } = await serve();
    host.handle(Watch, () => ({ n: 1 }));
    await expect(collect(client.subscribe(Watch()))).rejects.toMatchObject({ status: 500 });
    expect(log[0].message).toMatch(/Watch must give an async iterable/);
  });

  test("filters run at each connection, with fresh headers, and a refusal ends the subscription", async () => {
    const { host, server, url } = await serve();
    const tokens = [];
    host.filter("authorize", (ctx) => {
      if (tokens.push(ctx.header("x-token")) === 3) throw new ServiceError(403, "No more");
    });
    host.handle(Watch, oneTickThenSilence);
    let count = 0;
    const seen = follow(new JsonServiceClient(url, { headers: () => ({ "x-token": `t${++count}` }) }));
    for (const times of [1, 2]) await seen.opened(times).then(() => server.closeAllConnections());
    await seen.ended();
    expect([tokens, seen.error.status]).toEqual([["t1", "t2", "t3"], 403]);
  });

  test("a live message is neither sent nor batched", async () => {
    const { host, url } = await serve();
    host.handle(Watch, twoTicks);
    const client = new JsonServiceClient(url, { autoBatch: true });
    expect((await client.api(Watch())).error.message).toBe("Watch is live: use subscribe");
    const both = await Promise.all([collect(client.subscribe(Watch())), collect(client.subscribe(Watch()))]);
    expect(both.flat()).toHaveLength(4);
    for (const path of ["/api/Watch[]", "/json/oneway/Watch"]) {
      const response = await fetch(url + path, { method: "POST", body: "[{}]" });
      expect((await response.json()).responseStatus.errorCode).toBe("LiveMessage");
    }
  });
});

test("a POST subscribes too, and a ledger does not hold it back", async () => {
  const database = openDatabase(":memory:");
  const { host, url } = await serve({ plugins: [idempotency({ database })] });
  onTestFinished(() => host.stop().then(() => database.destroy()));
  const Ask = message("Ask", { request: z.object({ n: z.int() }), response: eventsOf(Tick) });
  host.handle(Ask, async function* ({ n }, { signal }) {
    yield { n };
    await aborted(signal);
  });
  const seen = follow(new JsonServiceClient(url), Ask({ n: 7 }), { headers: { "idempotency-key": '"a"' } });
  await until(() => expect(seen.events).toEqual([{ n: 7 }]));
});

test.each([false, true])("a subscriber who reads nothing is dropped (middleware: %s)", async (hasMiddleware) => {
  const { host, server, url, log } = await serve({ heartbeatMs: 50 });
  if (hasMiddleware) host.around((_, next) => next());
  let isClosed = false;
  host.handle(Watch, async function* () {
    try {
      for (let n = 1; ; n++) yield { n, text: "x".repeat(50_000) };
    } finally {
      isClosed = true;
    }
  });
  const [response] = await once(get(`${url}/ticks`), "response");
  response.on("error", () => {});
  await until(async () => expect(await new Promise((resolve) => server.getConnections((_, n) => resolve(n)))).toBe(0));
  expect([isClosed, log]).toEqual([true, []]);
});

describe("shutting down", () => {
  test("host.stop() ends the streams after their handlers, and subscribers come back", async () => {
    const { host, client, log } = await serve();
    let closed = 0;
    host.handle(Watch, async function* (request, ctx) {
      yield* oneTickThenSilence(request, ctx);
      closed++;
    });
    const seen = follow(client);
    await seen.opened();
    await host.stop();
    expect(closed).toBe(1);
    await seen.opened(2);
    expect([seen.losses[0].message, log]).toEqual([expect.stringMatching(/closed by the server/), []]);
  });

  test("server.close() does not wait for subscribers, even where a handler ignores its signal", async () => {
    const { host, server, client } = await serve();
    host.handle(Watch, async function* () {
      yield await new Promise(() => {});
    });
    const seen = follow(client);
    await seen.opened();
    await once(server.close(), "close");
    await host.stop();
    await until(() => expect(seen.losses[0].message).toMatch(/closed by the server/));
  });
});

test("heartbeatMs is checked", () => {
  expect(() => new AppHost({ heartbeatMs: 0 })).toThrow(/heartbeatMs must be a whole number/);
});
