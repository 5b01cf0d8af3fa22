// `subscribe` against streams that other servers write.
import { setTimeout as sleep } from "node:timers/promises";
import { JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { createSession } from "better-sse";
import { describe, expect, onTestFinished, test } from "vitest";
import { listen } from "../support/serve.js";
import { collect, follow, QUICKLY, until, Watch } from "./support.js";

const headers = { "content-type": "Text/Event-Stream; charset=utf-8" };

/** A client whose connections get these answers in turn, and then a 204. A text is sent in chunks of `size` bytes. */
function answering(answers, size = Infinity, options = {}) {
  const requests = [];
  const fetch = (request) => {
    const answer = answers[requests.push(request) - 1] ?? new Response(null, { status: 204 });
    if (answer instanceof Error) throw answer;
    if (typeof answer !== "string") return answer;
    const bytes = Buffer.from(answer);
    const chunks = [];
    for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
    return new Response(ReadableStream.from(chunks), { headers });
  };
  const client = new JsonServiceClient("http://localhost", { fetch, ...options });
  const ids = () => requests.map((request) => request.headers.get("last-event-id"));
  return { client, requests, ids, all: (more) => collect(client.subscribe(Watch(), { ...QUICKLY, ...more })) };
}

/** A response that sends a text, and then nothing. */
const silentAfter = (text) =>
  new Response(new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from(text)) }), { headers });

describe.each([1, 2, 3, 7, 4096])("in chunks of %d bytes", (size) => {
  test.each(["\n", "\r", "\r\n"])("with %j", async (end) => {
    const lines = [
      ['\ufeffdata:{"n":1,"text":"😀é: \ufeff"}', ""],
      [": a comment", "unknown: field", "id: 7", "data: {", "data", 'data:  "n": 2}', "", "", ""],
      ["event: ping", "data: not JSON", "", "data:", ""],
      ["event: ping", "", "id: a\0b", "Data: no", "data : no", "retry: 1e9", 'data: {"n":3}', ""],
      ["event: message", 'data: {"n":4}', ""],
      ["id: 8", 'data: {"n":"cut off"}', ""],
    ];
    const { all, ids } = answering([lines.flat().join(end)], size);
    expect(await all()).toEqual([{ n: 1, text: "😀é: \ufeff" }, { n: 2 }, { n: 3 }, { n: 4 }]);
    expect(ids()).toEqual([null, "7"]);
  });
});

test("an event that ends with a CR is given without waiting for an LF", async () => {
  const seen = follow(answering([silentAfter('data: {"n":1}\r\r')]).client);
  await until(() => expect(seen.events).toEqual([{ n: 1 }]));
});

test("an id lasts until the next, needs no event, travels as UTF-8, and is cleared by an empty one", async () => {
  const { all, ids } = answering(["id: é\n\n", 'data: {"n":1}\n\n', new Error("refused"), "id\n\n"]);
  await all({ lastEventId: "start" });
  expect(ids()).toEqual(["start", "Ã©", "Ã©", "Ã©", null]);
});

test.each([400, 401, 403, 404, 410, 500])("a %d ends it", async (status) => {
  const { all, requests } = answering([new Response("No", { status })]);
  await expect(all()).rejects.toMatchObject({ kind: "http", status });
  expect(requests).toHaveLength(1);
});

test("it outlasts transient failures, in the stream too", async () => {
  const statuses = [408, 429, 502, 503, 504].map((status) => new Response("Later", { status }));
  const inStream = 'event: error\ndata: {"status":503,"responseStatus":{"errorCode":"Busy"}}\n\n';
  expect(await answering([...statuses, new Error("refused"), inStream, 'data: {"n":1}\n\n']).all()).toEqual([{ n: 1 }]);
});

test("it waits as long as retry and Retry-After ask", async () => {
  const busy = new Response(null, { status: 503, headers: { "retry-after": "3600" } });
  for (const answer of ["retry: 3600000\n\n", busy]) {
    const { client, requests } = answering([answer]);
    const seen = follow(client, Watch(), { reconnect: {} });
    await until(() => expect(seen.losses).toHaveLength(1));
    await sleep(600);
    expect(requests).toHaveLength(1);
  }
});

test("reconnect has a limit on failures in a row, and can be turned off", async () => {
  const failure = new Error("refused");
  const { all, requests } = answering([failure, failure, 'data: {"n":1}\n\n', failure, failure, "never"]);
  await expect(all({ reconnect: { limit: 2, delayMs: 1 } })).rejects.toMatchObject({ kind: "network" });
  expect(requests).toHaveLength(5);
  await expect(answering([""]).all({ reconnect: false })).rejects.toThrow(/closed by the server/);
});

test("a 401 renews the credentials at any connection", async () => {
  const refused = () => new Response(null, { status: 401 });
  let count = 0;
  const onAuthenticationRequired = () => (kit.client.bearerToken = `t${++count}`);
  const kit = answering([refused(), "id: 1\n\n", refused()], Infinity, { onAuthenticationRequired });
  await kit.all();
  const sent = kit.requests.map((request) => request.headers.get("authorization"));
  expect(sent).toEqual([null, "Bearer t1", "Bearer t1", "Bearer t2"]);
});

test.each([
  ["a page", new Response("<html>", { headers: { "content-type": "text/html" } }), /text\/html, not text\/event/],
  ["an event that does not fit", 'data: {"n":"one"}\n\n', /unexpected body.*n/],
  ["an error event", "event: error\ndata: Out of credit\n\n", /^Out of credit$/],
  ["an event with no end", `data: ${"x".repeat(2 ** 26)}`, /an event has more than/],
])("%s ends it", async (_, answer, error) => {
  await expect(answering([answer], 65_536).all()).rejects.toThrow(error);
});

test("a connection whose heartbeats stop is replaced", async () => {
  const { all, ids } = answering([silentAfter(": heartbeat 10ms\nid: 5\n\n"), 'data: {"n":6}\n\n']);
  expect(await all()).toEqual([{ n: 6 }]);
  expect(ids()).toEqual([null, "5", "5"]);
});

test("neither timeoutMs nor a slow consumer ends a healthy stream", async () => {
  const server = await listen((_, response) => {
    const timer = setInterval(() => response.write('data: {"n":1}\n\n'), 20);
    response.writeHead(200, headers).on("close", () => clearInterval(timer));
  });
  onTestFinished(server.close);
  const options = { timeoutMs: 1500, idleTimeoutMs: 1500, reconnect: false };
  let count = 0;
  for await (const _ of new JsonServiceClient(server.url).subscribe(Watch(), options)) {
    if (++count === 1) await sleep(1600);
    if (count === 10) break;
  }
  expect(count).toBe(10);
});

test("return() ends a subscription that is waiting", async () => {
  const events = answering([silentAfter('data: {"n":1}\n\n')]).client.subscribe(Watch());
  await events.next();
  const waiting = events.next();
  await events.return();
  expect((await waiting).done).toBe(true);
});

test("it reads and resumes the named events of better-sse", async () => {
  async function answer(request, response) {
    const session = await createSession(request, response);
    const n = Number(session.lastId) + 1;
    session.push("noise", "ping", String(n - 1)).push({ n }, "tick", String(n));
    response.end();
  }
  const server = await listen((request, response) => void answer(request, response));
  onTestFinished(server.close);
  const seen = follow(new JsonServiceClient(server.url), Watch(), { eventTypes: ["tick"] });
  await until(() => expect(seen.numbers().slice(0, 3)).toEqual([1, 2, 3]));
});

test("only a live message can be subscribed to", async () => {
  await expect(collect(answering([]).client.subscribe(message("Plain")()))).rejects.toThrow(/is no eventsOf/);
});
