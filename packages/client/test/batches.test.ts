import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { setTimeout } from "node:timers/promises";
import { AbortError, JsonServiceClient } from "@aerogram/client";
import { describe, expect, onTestFinished, test } from "vitest";
import { echo, refuse, stub, Write } from "./stub.js";

const writes = (count) => Array.from({ length: count }, (_, n) => Write({ n }));
const sizes = (requests) => requests.map(({ body }) => JSON.parse(body).length);
const upTo = (limit) => (res, req) =>
  JSON.parse(req.body).length > limit ? refuse(res, 413, "BatchTooLarge") : echo(res, req);

async function* endless(state = {}) {
  try {
    for (state.taken = 1; ; state.taken++) yield Write({ n: state.taken });
  } finally {
    state.closed = true;
  }
}

test("an empty batch sends nothing", async () => {
  const { url, requests } = await stub(echo);
  const client = new JsonServiceClient(url);
  expect([await client.sendAll([]), await client.sendAllSettled([]), requests]).toEqual([[], [], []]);
});

test("sendAll keeps an array whole unless told to cut it, since it may be one transaction", async () => {
  const { url, requests } = await stub(upTo(2000));
  const client = new JsonServiceClient(url);
  expect(await client.sendAll(writes(2000))).toHaveLength(2000);
  await expect(client.sendAll(writes(2001))).rejects.toMatchObject({ status: 413, batch: { completed: 0 } });
  await client.sendAll(writes(5), { maxSize: 2 });
  await client.sendAll(writes(4), { maxBytes: 17 });
  expect(sizes(requests)).toEqual([2000, 2001, 2, 2, 1, 2, 2]);
});

test("the error of a later part counts from the start of the batch", async () => {
  const { url, requests } = await stub((res, req, count) =>
    count === 1 ? echo(res, req) : refuse(res, 409, "Odd", { "x-autobatch-completed": "1" }),
  );
  const sending = new JsonServiceClient(url).sendAll(writes(9), { maxSize: 3 });
  await expect(sending).rejects.toMatchObject({ errorCode: "Odd", batch: { index: 4, completed: 4 } });
  expect(requests).toHaveLength(2);
});

test("the next part is taken while the server has the last, and is not sent after an error", async () => {
  const state = {};
  const { url, requests } = await stub(async (res) => {
    await expect.poll(() => state.taken).toBe(6);
    refuse(res, 409, "Odd");
  });
  await expect(new JsonServiceClient(url).sendAllOneWay(endless(state), { maxSize: 3 })).rejects.toThrow("Odd");
  expect([state, sizes(requests)]).toEqual([{ taken: 6, closed: true }, [3]]);
});

test("on a kept connection, a part is on the wire before the work on the next begins", async () => {
  const { url } = await stub(echo);
  let sent = 0;
  const count = () => sent++;
  subscribe("undici:request:bodySent", count);
  onTestFinished(() => void unsubscribe("undici:request:bodySent", count));
  const sentBefore = [];
  function* calls() {
    for (let n = 0; n < 8; n++) {
      sentBefore.push(sent);
      yield Write({ n });
    }
  }
  await new JsonServiceClient(url).sendAll(calls(), { maxSize: 1 });
  // The first parts wait for their connections.
  expect(sentBefore.slice(3)).toEqual([3, 4, 5, 6, 7]);
});

test("a source that fails ahead does so only once the part before it has been answered", async () => {
  const { url } = await stub((res, req, count) => (count === 1 ? echo(res, req) : refuse(res, 409, "Odd")));
  function* failing() {
    yield* writes(2);
    throw new RangeError("disk");
  }
  const progress = [];
  const send = () =>
    new JsonServiceClient(url).sendAll(failing(), { maxSize: 2, onProgress: (now) => progress.push(now) });
  await expect(send()).rejects.toThrow("disk");
  await expect(send()).rejects.toThrow("Odd");
  expect(progress).toEqual([{ completed: 2, failed: 0 }]);
});

test("an error does not wait for a source that has paused, which is closed at its next call", async () => {
  const { url } = await stub((res) => refuse(res, 409, "Odd"));
  const state = {};
  let resume;
  async function* pausing() {
    yield* writes(3);
    await new Promise((resolve) => (resume = resolve));
    yield* endless(state);
  }
  await expect(new JsonServiceClient(url).sendAll(pausing(), { maxSize: 3 })).rejects.toThrow("Odd");
  resume();
  await expect.poll(() => state).toEqual({ taken: 1, closed: true });
});

test("batch-size: a part that the server finds too large is halved, and the order kept", async () => {
  const { url } = await stub(upTo(3));
  const client = new JsonServiceClient(url);
  const expected = writes(10).map(({ request }) => request);
  expect(await client.sendAll(writes(10).values())).toEqual(expected);
  expect((await client.sendAllSettled(writes(10))).map(({ value }) => value)).toEqual(expected);
});

test("a single call that is too large fails", async () => {
  const { url } = await stub(upTo(0));
  const outcomes = await new JsonServiceClient(url).sendAllSettled(writes(2));
  expect(outcomes).toMatchObject(Array(2).fill({ status: "rejected", reason: { status: 413 } }));
});

test("progress is reported after each part", async () => {
  const { url } = await stub((res, req, count) => (count === 2 ? refuse(res, 500, "Oops") : echo(res, req)));
  const progress = [];
  await new JsonServiceClient(url).sendAllSettled(writes(5), { maxSize: 2, onProgress: (now) => progress.push(now) });
  expect(progress).toEqual([
    { completed: 2, failed: 0 },
    { completed: 4, failed: 2 },
    { completed: 5, failed: 2 },
  ]);
});

test("sendEach reads no further ahead than one part, and closes its source when left", async () => {
  const { url, requests } = await stub(echo);
  const source = {};
  for await (const { value } of new JsonServiceClient(url).sendEach(endless(source), { maxSize: 10 })) {
    if (value.n !== 25) continue;
    await expect.poll(() => source.taken).toBe(40);
    await setTimeout(20);
    break;
  }
  expect([source, sizes(requests)]).toEqual([{ taken: 40, closed: true }, [10, 10, 10]]);
});

describe.each(["sendAllSettled", "sendEach"])("%s", (method) => {
  async function outcomesOf(url, source, options) {
    const outcomes = [];
    for await (const outcome of await new JsonServiceClient(url)[method](source, options)) outcomes.push(outcome);
    return outcomes.map(({ value, reason }) => value?.n ?? reason.name);
  }

  test("takes and writes the next part while the server has the last", async () => {
    const written = [];
    const whileAnswering = [];
    const { url } = await stub(async (res, req, count) => {
      await expect.poll(() => written.length).toBeGreaterThanOrEqual(Math.min(count * 2 + 2, 6));
      whileAnswering.push(written.length);
      echo(res, req);
    });
    function* watched() {
      for (let n = 0; n < 6; n++) {
        const get = () => (written.includes(n) || written.push(n), n);
        yield Write(Object.defineProperty({}, "n", { get, enumerable: true }));
      }
    }
    expect(await outcomesOf(url, watched(), { maxSize: 2 })).toEqual([0, 1, 2, 3, 4, 5]);
    expect(whileAnswering).toEqual([4, 6, 6]);
  });

  test("fails only the call that cannot be written, in a part that was read ahead", async () => {
    const { url } = await stub(echo);
    const calls = [0, 1, "two", 3, 4].map((n) => Write({ n }));
    expect(await outcomesOf(url, calls, { maxSize: 2 })).toEqual([0, 1, "InvalidRequestError", 3, 4]);
  });

  test("reports a source's failure only after the outcomes of the part before it", async () => {
    const { url } = await stub(echo);
    function* failing() {
      yield* writes(2);
      throw new RangeError("disk");
    }
    const failure = { message: "disk", batch: { completed: 2 } };
    await expect(outcomesOf(url, failing(), { maxSize: 2 })).rejects.toMatchObject(failure);
  });
});

test.each(["sendAll", "sendAllSettled", "sendAllOneWay"])("an abort ends %s and closes its source", async (method) => {
  const { url, requests } = await stub(echo);
  const source = {};
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(new JsonServiceClient(url)[method](endless(source), options)).rejects.toThrow(AbortError);
  expect([source.closed, sizes(requests)]).toEqual([true, [1000]]);
});
