import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { message, streamOf } from "@aerogram/contract";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { aerogram } from "../src/index.js";
import { listen, quietHost, request, SETUPS } from "./support.js";

const Row = z.object({ id: z.int(), text: z.string().optional() });
const Echo = message("Echo", { route: "POST /echo", request: Row, response: Row });
const Import = message("Import", { route: "POST /import", request: streamOf(Row), response: z.int() });
const Export = message("Export", {
  route: "GET /export",
  request: z.object({ failAt: z.int().optional() }),
  response: z.array(Row),
});
const Wait = message("Wait", { route: "GET /wait" });
const JSON_TYPE = { "content-type": "application/json" };

describe.each([SETUPS[1], SETUPS[2]])("%s", (_, express, serverOf) => {
  async function start(limits) {
    const { host, log } = quietHost({ limits });
    const state = { made: 0, taken: 0, statuses: [] };
    host.filter("send", (ctx) => state.statuses.push(ctx.status));
    host.handle(Echo, (row) => row);
    host.handle(Import, async (rows) => {
      for await (const _ of rows) state.taken++;
      return state.taken;
    });
    host.handle(Export, async function* ({ failAt }, ctx) {
      state.signal = ctx.signal;
      try {
        while (state.made !== failAt) yield { id: state.made++, text: "x".repeat(1000) };
        // Node reports a reset that arrives together with data as a plain end.
        await sleep(200);
        throw new Error("The source failed");
      } finally {
        state.closed = true;
      }
    });
    host.handle(Wait, (_, { signal }) => sleep(60_000, undefined, { signal: (state.signal = signal) }));
    const url = await listen(serverOf(express().use(aerogram(host))));
    const post = (path, body, headers, agent) =>
      request(url, { method: "POST", path, body, headers: { ...JSON_TYPE, ...headers }, agent });
    const open = (text) => {
      const socket = net.connect(new URL(url).port, "127.0.0.1").on("error", () => {});
      socket.write(text);
      return socket;
    };
    const expectServing = async () => expect((await post("/echo", '{"id":1}')).text).toBe('{"id":1}');
    return { url, post, open, state, log, expectServing };
  }

  const head = (path, type, length) =>
    `POST ${path} HTTP/1.1\r\nHost: a\r\nContent-Type: ${type}\r\nContent-Length: ${length}\r\n\r\n`;

  test("a slow body keeps nobody else waiting, and is answered in the end", async () => {
    const { open, expectServing } = await start();
    const socket = open(`${head("/echo", "application/json", 8)}{"id"`);
    await expectServing();
    socket.write(":5}");
    expect(String(await once(socket, "data"))).toMatch(/^HTTP\/1.1 200.*\{"id":5\}$/s);
  });

  test.each([
    ["/echo", "application/json", '{"id":1}'],
    ["/import", "text/csv", "id\n1\n2\n3\n4\n"],
  ])("a body cut off on %s is never taken for whole", async (path, type, text) => {
    const { open, state, log, expectServing } = await start();
    const socket = open(head(path, type, 100) + text);
    await expectServing();
    socket.destroy();
    await vi.waitFor(() => expect([state.statuses, log]).toEqual([[200, 400], []]));
    await expectServing();
  });

  test.each([
    ["declared", (body) => body, {}],
    ["chunked", (body) => body, { "transfer-encoding": "chunked" }],
    ["compressed", gzipSync, { "content-encoding": "gzip" }],
  ])("a %s body holds at the limit, and one byte more is refused", async (_, encode, headers) => {
    const { post } = await start({ bodyBytes: 1000 });
    const send = async (length) => (await post("/echo", encode('{"id":1}'.padEnd(length)), headers)).status;
    expect([await send(1000), await send(1001)]).toEqual([200, 413]);
  });

  test.each([
    ["/echo", {}, 413],
    ["/echo", { "transfer-encoding": "chunked" }, 413],
    ["/echo", { "content-encoding": "gzip", "transfer-encoding": "chunked" }, 400],
    ["/import", { "content-type": "text/csv" }, 400],
  ])(
    "a caller who is still sending to %s %j gets the error, and keeps the connection",
    async (path, headers, status) => {
      const { post, log } = await start({ bodyBytes: 200_000 });
      const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
      const connect = vi.spyOn(agent, "createConnection");
      expect((await post(path, `id\n${"x\n".repeat(4_000_000)}`, headers, agent)).status).toBe(status);
      expect([(await post("/echo", '{"id":1}', {}, agent)).status, connect.mock.calls.length, log]).toEqual([
        200,
        1,
        [],
      ]);
    },
  );

  test("a disconnect aborts ctx.signal, which is no failure", async () => {
    const { open, state, log } = await start();
    const socket = open("GET /wait HTTP/1.1\r\nHost: a\r\n\r\n");
    await vi.waitFor(() => expect(state.signal.aborted).toBe(false));
    socket.destroy();
    await vi.waitFor(() => expect([state.signal.aborted, state.statuses.length, log]).toEqual([true, 1, []]));
  });

  test("stream-leaves: a reader who pauses stops the source, and one who leaves closes it", async () => {
    const { url, state, log, expectServing } = await start();
    const [response] = await once(http.get(`${url}/export.csv`), "response");
    let before;
    await vi.waitFor(() => expect(before === (before = state.made)).toBe(true), { interval: 200, timeout: 10_000 });
    expect(state.made).toBeLessThan(50_000);
    response.destroy();
    await vi.waitFor(() => expect([state.closed, state.signal.aborted, log]).toEqual([true, true, []]));
    await expectServing();
  });

  test("a stream whose rows are always ready lets the event loop turn", async () => {
    const { open, state } = await start();
    const socket = open("GET /export.csv HTTP/1.1\r\nHost: a\r\n\r\n").resume();
    let most = 0;
    while (state.made < 5000) {
      const before = state.made;
      await setImmediate();
      most = Math.max(most, state.made - before);
    }
    socket.destroy();
    expect(most).toBeLessThan(300);
  });

  test("stream-fails: a failure midway breaks the connection", async () => {
    const { url, log, expectServing } = await start();
    const response = await fetch(`${url}/export.csv?failAt=500`);
    expect(response.status).toBe(200);
    await expect(response.text()).rejects.toThrow("terminated");
    expect(log).toMatchObject([{ message: "The source failed" }]);
    await expectServing();
  });

  test("stream-fails: over HTTP/1.0, where a close marks the end, by a reset", async () => {
    const { open } = await start();
    const socket = open("GET /export.csv?failAt=500 HTTP/1.0\r\n\r\n").resume();
    expect((await once(socket, "error"))[0].code).toBe("ECONNRESET");
  });
});
