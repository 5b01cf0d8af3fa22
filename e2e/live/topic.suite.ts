// What a topic does wherever its events are kept.
import { once } from "node:events";
import { get } from "node:http";
import { JsonServiceClient } from "@aerogram/client";
import { eventsOf, message } from "@aerogram/contract";
import { EventSource } from "eventsource";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { collect, follow, range, serve, Tick, until, Watch } from "./support.js";

/** `open` gives one new topic as two hosts have it. */
export function topicSuite(open) {
  async function twoHosts(
    options = {},
    handlerOf = (ticks) =>
      ({ key }, ctx) =>
        ticks.subscribe(ctx, key === undefined ? key : { key }),
  ) {
    const topics = open(Tick, options);
    const hosts = await Promise.all(topics.map(() => serve()));
    hosts.forEach(({ host }, index) => host.handle(Watch, handlerOf(topics[index])));
    const route = { to: 0, isDown: false };
    const onRequest = (request) => {
      const { port } = new URL(hosts[route.to++ % 2].url);
      request.url = request.url.replace(/:\d+/, `:${port}`);
    };
    const fetchUnlessDown = (request) => (route.isDown ? Promise.reject(new Error("down")) : fetch(request));
    return {
      topics,
      hosts,
      route,
      /** Each of its connections goes to the other host. */
      client: new JsonServiceClient(hosts[0].url, { onRequest, fetch: fetchUnlessDown }),
      cut: () => hosts.forEach(({ server }) => server.closeAllConnections()),
      publish: async (from, to, key, text) => {
        for (const n of range(from, to)) await topics[n % 2].publish({ n, text }, { key });
      },
      offline: async (seen, work) => {
        route.isDown = true;
        const { length } = seen.losses;
        hosts.forEach(({ server }) => server.closeAllConnections());
        await until(() => expect(seen.losses.length).toBeGreaterThan(length));
        await work();
        route.isDown = false;
      },
    };
  }

  test("a subscriber gets the events of its key from now on, and one without a key gets all", async () => {
    const { client, publish } = await twoHosts();
    await publish(0, 0, "a");
    const seen = ["a", "b", undefined].map((key) => follow(client, Watch({ key })));
    await Promise.all(seen.map((each) => each.opened()));
    for (const [n, key] of ["a", "b", undefined, "", "a", "b"].entries()) await publish(n + 1, n + 1, key);
    await until(() => expect(seen.map((each) => each.numbers())).toEqual([[1, 5], [2, 6], range(1, 6)]));
  });

  test("events that are not awaited keep the order of the calls", async () => {
    const { topics, client } = await twoHosts();
    const seen = follow(client);
    await seen.opened();
    await Promise.all(range(1, 2000).map((n) => topics[1].publish({ n })));
    await until(() => expect(seen.numbers()).toEqual(range(1, 2000)));
    expect(seen.losses).toEqual([]);
  });

  test.each([
    ["returns the topic", undefined, () => true],
    [
      "filters the topic",
      (ticks) =>
        async function* (_, ctx) {
          for await (const tick of ticks.subscribe(ctx)) if (tick.n % 3) yield tick;
        },
      (n) => n % 3,
    ],
  ])("each event comes once and in order while connections break, if the handler %s", async (_, handlerOf, keeps) => {
    const { client, publish, cut } = await twoHosts({}, handlerOf);
    const seen = follow(client);
    for (let round = 0; round < 8; round++) {
      await seen.opened(round + 1);
      await publish(round * 100 + 1, round * 100 + 50);
      cut();
      await publish(round * 100 + 51, round * 100 + 100);
    }
    await until(() => expect(seen.numbers()).toEqual(range(1, 800).filter(keeps)));
  });

  test("a subscriber who has had no event yet resumes too, from a history that is just long enough", async () => {
    const { client, publish, offline } = await twoHosts({ history: 450 });
    const seen = follow(client);
    await seen.opened();
    await offline(seen, () => publish(1, 450));
    await until(() => expect(seen.numbers()).toEqual(range(1, 450)));
  });

  test("so does a public EventSource", async () => {
    const { hosts, publish, cut } = await twoHosts();
    const source = new EventSource(`${hosts[0].url}/ticks`);
    onTestFinished(() => source.close());
    await once(source, "position");
    cut();
    const [{ data }] = await Promise.all([new Promise((resolve) => (source.onmessage = resolve)), publish(1, 1)]);
    expect(data).toBe('{"n":1}');
  });

  test.each([{ history: 5 }, { historyBytes: 40 }])("a gap is told, with %j", async (options) => {
    const { client, publish, offline } = await twoHosts(options);
    const seen = follow(client);
    await seen.opened();
    await offline(seen, () => publish(1, 6));
    await seen.ended();
    expect(seen).toMatchObject({ events: [], error: { status: 410, errorCode: "EventsMissed" } });
  });

  test.each(["1-1", "99999999999999-0", "+", "nonsense"])("the id %j is told as a gap", async (lastEventId) => {
    const { client, publish } = await twoHosts();
    await publish(1, 2);
    await expect(collect(client.subscribe(Watch(), { lastEventId }))).rejects.toMatchObject({ status: 410 });
  });

  test("a quiet key keeps its place while other keys fill the history", async () => {
    const { client, publish, offline } = await twoHosts({ history: 400 });
    const [seen, busy] = ["quiet", "busy"].map((key) => follow(client, Watch({ key })));
    await Promise.all([seen.opened(), busy.opened()]);
    await publish(1, 1000, "busy");
    await until(() => expect(busy.events).toHaveLength(1000));
    await offline(seen, () => publish(1, 1, "quiet"));
    await until(() => expect(seen.numbers()).toEqual([1]));
  });

  test("so does a subscriber whose handler lets few events through", async () => {
    let last;
    const { client, publish, offline } = await twoHosts(
      { history: 400 },
      (ticks) =>
        async function* (_, ctx) {
          for await (const tick of ticks.subscribe(ctx)) if ((last = tick.n) > 1000) yield tick;
        },
    );
    const seen = follow(client);
    await seen.opened();
    await publish(1, 1000);
    await until(() => expect(last).toBe(1000));
    await offline(seen, () => publish(1001, 1001));
    await until(() => expect(seen.numbers()).toEqual([1001]));
  });

  test("a subscriber who falls behind is dropped, and the others get everything", async () => {
    const { hosts, publish } = await twoHosts({ backlogBytes: 4e6 });
    const [{ url, server, client }] = hosts;
    const seen = follow(client);
    await seen.opened();
    const [[socket], [response]] = await Promise.all([
      once(server, "connection"),
      once(get(`${url}/ticks`), "response"),
    ]);
    response.on("error", () => {});
    for (let n = 0; n < 300; n += 10) {
      await publish(n + 1, n + 10, undefined, "x".repeat(100_000));
      await until(() => expect(seen.events.length).toBe(n + 10));
    }
    expect([socket.destroyed, seen.losses]).toEqual([true, []]);
  });

  test("an event larger than every limit still arrives", async () => {
    const { client, publish } = await twoHosts({ backlogBytes: 100, historyBytes: 100 });
    const seen = follow(client);
    await seen.opened();
    await publish(1, 1, undefined, "é".repeat(500_000));
    await until(() => expect(seen.events[0]?.text).toHaveLength(500_000));
  });

  test("values of every type arrive equal, over HTTP and in the process", async () => {
    const Rich = z.object({
      big: z.bigint(),
      at: z.date(),
      bytes: z.instanceof(Uint8Array),
      map: z.map(z.int(), z.set(z.string())),
      either: z.discriminatedUnion("is", [
        z.object({ is: z.literal("a") }),
        z.object({ is: z.literal("b"), n: z.number() }),
      ]),
      texts: z.array(z.string().nullable()),
      checked: z.string().refine(async (text) => text !== ""),
      marked: z.string().transform((text) => `${text}!`),
    });
    const value = {
      big: 2n ** 70n,
      at: new Date(1_700_000_000_123),
      bytes: new Uint8Array([0, 255]),
      map: new Map([[1, new Set(["x"])]]),
      either: { is: "b", n: 0.1 + 0.2 },
      texts: [null, "", "\r\n\ndata: 1\n\n", "\0\ud800😀\ufeff"],
      checked: "yes",
      marked: "once",
    };
    const [here, there] = open(Rich, {});
    const { host, client } = await serve();
    const WatchRich = message("WatchRich", { method: "GET", response: eventsOf(Rich) });
    host.handle(WatchRich, (_, ctx) => here.subscribe(ctx));
    const seen = follow(client, WatchRich());
    await seen.opened();
    const inProcess = await host.call(WatchRich());
    await there.publish(value);
    const expected = { ...value, marked: "once!" };
    await until(() => expect(seen.events).toEqual([expected]));
    expect((await inProcess.next()).value).toEqual(expected);
    await inProcess.return();
  });

  test("a message with a narrower event sends only its own fields", async () => {
    const { host, url } = await serve();
    const [ticks] = open(Tick, {});
    host.handle(message("Narrow", { method: "GET", response: eventsOf(Tick.pick({ n: true })) }), (_, ctx) =>
      ticks.subscribe(ctx),
    );
    const response = await fetch(`${url}/api/Narrow`);
    await ticks.publish({ n: 2, text: "secret" });
    let text = "";
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream()))
      if (/data:.*\n/.test((text += chunk))) break;
    expect(text).toContain('data: {"n":2}\n');
  });

  test("a bad event or key is refused, and reaches nobody", async () => {
    const [here, there] = open(z.object({ n: z.int().min(1) }), {});
    await expect(there.publish({ n: "one" })).rejects.toThrow(/n/);
    await expect(there.publish({ n: 0 })).rejects.toThrow(/n/);
    await expect(there.publish({ n: 1 }, { key: { id: 1 } })).rejects.toThrow(/key must be a string or a number/);
    expect(() => here.subscribe({}, { key: null })).toThrow(/not null/);
    expect(() => here.subscribe({}, { key: undefined })).toThrow(/not undefined/);
  });

  test("a handler that follows two subscriptions cannot resume, and says so", async () => {
    const { client, publish, cut } = await twoHosts(
      {},
      (ticks) =>
        async function* (_, ctx) {
          const [first, second] = ["a", "b"].map((key) => ticks.subscribe(ctx, { key })[Symbol.asyncIterator]());
          for (;;) for (const each of [first, second]) yield (await each.next()).value;
        },
    );
    const seen = follow(client);
    await seen.opened();
    await publish(1, 1, "b");
    await publish(2, 2, "a");
    await until(() => expect(seen.numbers()).toEqual([2, 1]));
    cut();
    await seen.ended();
    expect(seen.error.errorCode).toBe("EventsMissed");
  });

  test("outside a handler, a signal ends a subscription, and closing the topic fails it", async () => {
    const [ticks] = open(Tick, {});
    const controller = new AbortController();
    const [ended, failed] = [{ signal: controller.signal }, {}].map((ctx) => collect(ticks.subscribe(ctx)));
    controller.abort();
    expect(await ended).toEqual([]);
    await Promise.all([expect(failed).rejects.toMatchObject({ errorCode: "TopicUnavailable" }), ticks.close()]);
  });
}
