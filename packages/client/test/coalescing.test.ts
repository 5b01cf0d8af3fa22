import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate } from "node:timers/promises";
import { AbortError, BatchStoppedError, JsonServiceClient, TimeoutError } from "@aerogram/client";
import { describe, expect, test } from "vitest";
import { echo, failureOf, Notify, Read, type Received, refuse, reply, Store, stub, Write } from "./stub.js";

async function batching(answer = echo, options = {}) {
  const { url, requests } = await stub(answer);
  const sent = (by?: (req: Received) => string) =>
    requests
      .map(
        (req) =>
          `${by?.(req) ?? ""}${[JSON.parse(req.body)]
            .flat()
            .map(({ n }) => n)
            .join()}`,
      )
      .sort();
  return { client: new JsonServiceClient(url, { autoBatch: true, ...options }), requests, sent };
}
const each = (client, Message, numbers) => numbers.map((n) => client.send(Message({ n })));

describe("calls are gathered", () => {
  test("by message, within one turn of the event loop", async () => {
    const { client, sent } = await batching();
    const later = Promise.resolve().then(() => client.send(Write({ n: 4 })));
    const responses = await Promise.all([...each(client, Write, [1, 2]), ...each(client, Store, [3, 5]), later]);
    expect(responses.map(({ n }) => n)).toEqual([1, 2, 3, 5, 4]);
    expect(sent(({ url }) => url)).toEqual(["/json/reply/Store[]3,5", "/json/reply/Write[]1,2,4"]);
  });

  test("for as long as waitMs, unless the batch is full", async () => {
    const { client, sent } = await batching(echo, { autoBatch: { waitMs: 3_600_000, maxSize: 2 } });
    const first = client.send(Write({ n: 1 }));
    await setImmediate();
    await setImmediate();
    await Promise.all([first, client.send(Write({ n: 2 }))]);
    expect(sent()).toEqual(["1,2"]);
  });

  test.each([{ maxSize: 2 }, { maxBytes: 17 }])("up to %o", async (autoBatch) => {
    const { client, sent } = await batching(echo, { autoBatch });
    await Promise.all(each(client, Write, [1, 2, 3, 4, 5]));
    expect(sent()).toEqual(["1,2", "3,4", "5"]);
  });

  test("as they were when made, though the object is reused", async () => {
    const { client, sent } = await batching();
    const request = {};
    await Promise.all([1, 2].map((n) => client.send(Write(Object.assign(request, { n })))));
    expect(sent()).toEqual(["1,2"]);
  });

  test("but a lone call takes its own route", async () => {
    const { client, requests } = await batching((res) => reply(res, { n: 1 }));
    await client.send(Read());
    expect(requests).toMatchObject([{ method: "GET", url: "/read" }]);
  });

  test("batch-slow: but a call can opt out", async () => {
    const { client, sent } = await batching();
    await Promise.all([
      ...each(client, Write, [1, 2]),
      client.send(Write({ n: 3 }), { batch: false }),
      client.put(Write({ n: 4 })),
    ]);
    expect(sent()).toEqual(["1,2", "3", "4"]);
  });
});

describe("batch-headers: no call runs under another's", () => {
  const byToken = ({ headers }) => `${headers.authorization}:`;

  test("headers", async () => {
    const { client, sent } = await batching();
    await Promise.all(
      [1, 2, 3, 4].map((n) => client.send(Write({ n }), { headers: { Authorization: n % 2 ? "a" : "b" } })),
    );
    expect(sent(byToken)).toEqual(["a:1,3", "b:2,4"]);
  });

  test("bearer token", async () => {
    const { client, sent } = await batching(echo, { bearerToken: "a" });
    const early = each(client, Write, [1, 2]);
    client.bearerToken = "b";
    await Promise.all([...early, ...each(client, Write, [3, 4])]);
    expect(sent(byToken)).toEqual(["Bearer a:1,2", "Bearer b:3,4"]);
  });

  test("context, which a headers function reads", async () => {
    const user = new AsyncLocalStorage();
    const { client, sent } = await batching(echo, { headers: () => ({ authorization: user.getStore() }) });
    await Promise.all([1, 2, 3, 4].map((n) => user.run(n % 2 ? "a" : "b", () => client.send(Write({ n })))));
    expect(sent(byToken)).toEqual(["a:1,3", "b:2,4"]);
  });
});

describe("batch-abort", () => {
  test("an aborted call rejects at once, and the others finish", async () => {
    let release;
    const { client, sent } = await batching((res, req) => (release = () => echo(res, req)));
    const [early, late] = [new AbortController(), new AbortController()];
    const aborted = [AbortSignal.abort(), early.signal, late.signal].map((signal, n) =>
      failureOf(client.send(Write({ n }), { signal })),
    );
    const other = client.send(Write({ n: 3 }));
    early.abort();
    await expect.poll(() => release).toBeDefined();
    late.abort();
    expect(await Promise.all(aborted)).toEqual(Array(3).fill(expect.any(AbortError)));
    release();
    expect(await other).toEqual({ n: 3 });
    expect(sent()).toEqual(["2,3"]);
  });

  test.each([1, 3])("the request is aborted when all its calls are (%i)", async (count) => {
    const controller = new AbortController();
    const { client, requests } = await batching(() => controller.abort());
    const calls = Array.from({ length: count }, (_, n) =>
      failureOf(client.send(Write({ n }), { signal: controller.signal })),
    );
    expect(await Promise.all(calls)).toEqual(Array(count).fill(expect.any(AbortError)));
    await requests[0].closed;
  });

  test("a call's timeout is its own", async () => {
    const { client } = await batching((res, req) => req.body.includes("3") && echo(res, req));
    const hasty = [1, 2].map((n) => failureOf(client.send(Write({ n }), { timeoutMs: 50 })));
    const outcomes = await Promise.all([...hasty, client.send(Write({ n: 3 }))]);
    expect(outcomes).toEqual([expect.any(TimeoutError), expect.any(TimeoutError), { n: 3 }]);
  });
});

describe("a failure touches only the calls that it concerns", () => {
  const outcomes = (calls) => Promise.all(calls.map((call) => call.catch((error) => error)));

  test("a request that cannot be written", async () => {
    const { client, sent } = await batching();
    expect(await outcomes(each(client, Write, [1, "two", 3]))).toMatchObject([{ n: 1 }, { kind: "request" }, { n: 3 }]);
    expect(sent()).toEqual(["1,3"]);
  });

  test("a response that cannot be read", async () => {
    const { client } = await batching((res) => reply(res, [{ n: 1 }, { n: "two" }, { n: 3 }]));
    expect(await outcomes(each(client, Write, [1, 2, 3]))).toMatchObject([{ n: 1 }, { kind: "response" }, { n: 3 }]);
  });

  test("too few responses, which cannot be told apart", async () => {
    const { client } = await batching((res) => reply(res, [{ n: 1 }]));
    const errors = await outcomes(each(client, Write, [1, 2]));
    expect(errors.map(({ message }) => message)).toEqual(
      Array(2).fill(expect.stringContaining("1 responses to 2 requests")),
    );
  });

  test("a transient error, which an idempotent call outlives", async () => {
    const first = [
      { status: 200, response: { n: 1 } },
      { status: 503, headers: { "Retry-After": "0" } },
      { status: 404 },
    ];
    const { client, sent } = await batching((res, req, count) =>
      count === 1 ? reply(res, first, 207) : echo(res, req),
    );
    expect(await outcomes(each(client, Store, [1, 2, 3]))).toMatchObject([{ n: 1 }, { n: 2 }, { status: 404 }]);
    expect(sent()).toEqual(["1,2,3", "2"]);
  });

  test.each([401, 502])("batch-refused: a %i for the whole batch", async (status) => {
    const { client } = await batching((res) => refuse(res, status, "Refused"));
    expect(await outcomes(each(client, Write, [1, 2]))).toMatchObject(Array(2).fill({ status, message: "Refused!" }));
  });

  describe("on a server that stops at the first error", () => {
    const stopping = (res) => refuse(res, 409, "Odd", { "x-autobatch-completed": "1" });

    test("each call learns whether it ran, failed or never started", async () => {
      const { client } = await batching(stopping);
      const [ran, failed, unstarted] = await outcomes(each(client, Write, [2, 3, 4]));
      expect(ran).toBeInstanceOf(BatchStoppedError);
      expect([ran.ran, failed.errorCode, unstarted.ran, unstarted.cause]).toEqual([true, "Odd", false, failed]);
    });

    test("a call that ran and has no response succeeds", async () => {
      const { client } = await batching(stopping);
      expect(await outcomes(each(client, Notify, [2, 3]))).toMatchObject([undefined, { status: 409 }]);
    });

    test("nothing ran if one request was invalid", async () => {
      const { client } = await batching((res) => refuse(res, 400, "NotEmpty", {}, { AutoBatchIndex: "1" }));
      expect(await outcomes(each(client, Write, [1, 2, 3]))).toMatchObject([
        { ran: false },
        { status: 400 },
        { ran: false },
      ]);
    });

    test("calls go one by one if it has no batch route for them", async () => {
      const { client } = await batching((res, { method }) =>
        method === "GET" ? reply(res, { n: 1 }) : refuse(res, 405, "No"),
      );
      expect(await Promise.all([client.send(Read()), client.send(Read())])).toEqual([{ n: 1 }, { n: 1 }]);
    });
  });
});

describe("retries of a whole batch and of its calls", () => {
  const busy = { status: 503, headers: { "Retry-After": "0" } };
  const firstIsBusy = (res, { body }) =>
    reply(
      res,
      JSON.parse(body).map((response, index) => (index ? { status: 200, response } : busy)),
      207,
    );

  test("count towards one limit", async () => {
    const { client, sent } = await batching(
      (res, req, count) => (count === 1 ? refuse(res, 503, "Busy", busy.headers) : firstIsBusy(res, req)),
      { retry: 2 },
    );
    const [first, second] = each(client, Store, [1, 2]);
    expect([await failureOf(first), await second]).toMatchObject([{ status: 503 }, { n: 2 }]);
    expect(sent()).toEqual(["1", "1,2", "1,2"]);
  });

  test("share a renewed token", async () => {
    const answers = [(res) => refuse(res, 401, "Unauthorized"), firstIsBusy, echo];
    const { client, requests } = await batching(
      (res, req, count) =>
        (req.headers.authorization === "Bearer old" ? answers[0] : answers[Math.min(count - 1, 2)])(res, req),
      { bearerToken: "old", onAuthenticationRequired: () => (client.bearerToken = "new") },
    );
    expect(await Promise.all(each(client, Store, [1, 2]))).toEqual([{ n: 1 }, { n: 2 }]);
    expect(requests.map(({ headers }) => headers.authorization)).toEqual(["Bearer old", "Bearer new", "Bearer new"]);
  });

  test("repeat a refused batch as it was written, though a request has changed since", async () => {
    const request = new (class {
      n = 1;
    })();
    const { client, sent } = await batching((res, req, count) => {
      request.n = 9;
      return count === 1 ? refuse(res, 503, "Busy", busy.headers) : echo(res, req);
    });
    await Promise.all([client.send(Store(request)), client.send(Store({ n: 2 }))]);
    expect(sent()).toEqual(["1,2", "1,2"]);
  });
});
