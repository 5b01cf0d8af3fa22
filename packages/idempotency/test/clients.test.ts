// When a client repeats a write, and under which key.
import { message, ServiceError } from "@aerogram/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import { Import, Mail, Rows } from "./shop.js";
import { clientOf, inMemory, losingFirstAnswers, newCluster, newGate } from "./support.js";

const start = async (options) => (await newCluster(inMemory)).start(options);
const mails = (names) => [...names].map((name) => Mail({ name }));
const failuresOf = (outcomes) => outcomes.map(({ reason }) => reason?.status);

test("no write is repeated to a host without a ledger", async () => {
  const shop = await start({ ledger: false });
  const client = clientOf([shop], { meddle: losingFirstAnswers(), idempotencyKey: true });
  await expect(client.send(Mail({ name: "a" }))).rejects.toMatchObject({ kind: "network" });
  await expect(client.sendAll(mails("bc"))).rejects.toMatchObject({ status: 502 });
  expect((await client.sendAllSettled(mails("de"))).map(({ reason }) => reason.kind)).toEqual(["network", "network"]);
  expect(await shop.names()).toEqual("abcde".split(""));
});

test("no write is repeated without a key", async () => {
  const shop = await start();
  const client = clientOf([shop], { meddle: losingFirstAnswers(), idempotencyKey: true });
  await expect(client.send(Mail({ name: "a" }), { idempotencyKey: false })).rejects.toThrow("fetch failed");
  expect(client.writes).toEqual([null]);
});

test("a streamed body is sent again from its start, after it broke off and after its answer was lost", async () => {
  const shop = await start();
  const lose = losingFirstAnswers();
  async function breakOff({ body }) {
    const reader = body.getReader();
    await reader.read().then(() => reader.cancel());
    throw new TypeError("fetch failed");
  }
  const meddle = (request, go, number) => (number === 1 ? breakOff(request) : lose(request, go));
  const client = clientOf([shop], { meddle, idempotencyKey: true });
  const names = Array.from({ length: 40 }, (_, index) => String(index).padEnd(10_000));
  expect(await client.send(Import(names.map((name) => ({ name })).values()))).toEqual({ count: 40 });
  expect([client.writes.length, await shop.names()]).toEqual([3, names]);
});

test.each([
  [true, 34],
  [false, 1],
])("with the key %s, a streamed body of %i MiB is sent only once", async (idempotencyKey, count) => {
  const meddle = (request) => request.arrayBuffer().then(() => new Response(null, { status: 502 }));
  const client = clientOf([await start()], { meddle, idempotencyKey });
  const rows = Array.from({ length: count }, () => ({ name: "a".repeat(2 ** 20) }));
  await expect(client.send(Import(rows.values()))).rejects.toMatchObject({ status: 502 });
  expect(client.writes).toHaveLength(1);
});

test("a repeated delete gets its first answer, not a 404, and reads get no key", async () => {
  const shop = await start();
  const keys = [];
  const onRequest = ({ method, headers }) => method === "GET" && keys.push(headers["idempotency-key"]);
  const client = clientOf([shop], { meddle: losingFirstAnswers(), idempotencyKey: true, onRequest });
  await client.send(Rows.delete(await client.send(Mail({ name: "a" }))));
  expect((await client.send(Rows.query())).results).toEqual([]);
  expect(new Set(keys)).toEqual(new Set([undefined]));
});

test("a call that timed out runs to its end, and its repeat waits for that", async () => {
  const gate = newGate();
  const shop = await start({ after: (_, ctx) => gate.wait().then(() => ctx.signal.throwIfAborted()) });
  const leaving = new AbortController();
  const first = clientOf([shop]).sendAll(mails("ab"), { idempotencyKey: "k", signal: leaving.signal });
  await gate.reached;
  leaving.abort();
  await expect(first).rejects.toMatchObject({ kind: "abort" });
  const client = clientOf([shop], { retry: 0, meddle: (_, send, number) => (number === 5 && gate.open(), send()) });
  expect(await client.sendAll(mails("ab"), { idempotencyKey: "k" })).toMatchObject([{ name: "a" }, { name: "b" }]);
  expect(await shop.names()).toEqual("ab".split(""));
});

test("a list that is produced lazily is read to its end, though its caller has left", async () => {
  const gate = newGate();
  const shop = await start();
  const Count = message("Count", { response: z.object({ numbers: z.array(z.int()) }) });
  let runs = 0;
  async function* numbers() {
    runs++;
    yield 1;
    await gate.wait();
    yield 2;
  }
  shop.host.handle(Count, () => ({ numbers: numbers() }));
  const leaving = new AbortController();
  const first = clientOf([shop]).send(Count(), { idempotencyKey: "k", signal: leaving.signal });
  await gate.reached;
  leaving.abort();
  await expect(first).rejects.toMatchObject({ kind: "abort" });
  const client = clientOf([shop], { retry: 0, meddle: (_, send, number) => (number === 3 && gate.open(), send()) });
  expect([await client.send(Count(), { idempotencyKey: "k" }), runs]).toEqual([{ numbers: [1, 2] }, 1]);
});

test.each(["sendAll", "sendAllSettled"])("%s can be repeated by a new client after it was halved", async (method) => {
  const shop = await start({ limits: { batchItems: 2 } });
  const send = (options) => clientOf([shop], options)[method](mails("abcdefghij"), { idempotencyKey: "k", maxSize: 7 });
  await send({ meddle: (_, go, number) => (number > 4 ? Promise.reject(new Error("Down")) : go()) }).catch(() => {});
  expect(await shop.names()).toEqual("abcd".split(""));
  const responses = await send({ meddle: losingFirstAnswers() });
  expect(responses.map((each) => (each.value ?? each).name)).toEqual("abcdefghij".split(""));
  expect(await shop.names()).toEqual("abcdefghij".split(""));
});

test("a batch that is cut in another way, or refused as too large after it ran, doubles nothing", async () => {
  const shop = await start();
  const lose = losingFirstAnswers();
  const meddle = (request, go, number) => (number === 2 ? new Response(null, { status: 413 }) : lose(request, go));
  const send = (options, maxSize) =>
    clientOf([shop], options).sendAllSettled(mails("abcd"), { idempotencyKey: "k", maxSize });
  expect(failuresOf(await send({ meddle }))).toEqual([422, 422, 422, 422]);
  expect(failuresOf(await send({}, 3))).toEqual([422, 422, 422, 422]);
  expect(await shop.names()).toEqual("abcd".split(""));
});

test.each([
  ["never arrives", () => Promise.reject(new TypeError("fetch failed"))],
  ["gets a proxy's 502", () => new Response(null, { status: 502 })],
  ["times out", ({ signal }) => new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)))],
])("a settled batch stops at a part that %s, so that other parts double nothing", async (_, fail) => {
  const shop = await start();
  const meddle = (request, go) => (request.headers.get("idempotency-key") === '"k#2"' ? fail(request) : go());
  const send = (options, idempotencyKey, maxSize) =>
    clientOf([shop], options).sendAllSettled(mails("abcdefgh"), { idempotencyKey, maxSize });
  const first = await send({ meddle, timeoutMs: 500 }, "k", 2);
  expect(first.map(({ value }) => value?.name ?? "-").join("")).toBe("ab------");
  expect((await send({}, "k", 4)).map(({ value }) => value?.name).join("")).toBe("abcdefgh");
  expect(await shop.names()).toEqual("abcdefgh".split(""));
});

test("a settled batch with a generated key goes on past a part that fails", async () => {
  const shop = await start();
  const meddle = (_, go, number) => (number === 1 ? new Response(null, { status: 502 }) : go());
  await clientOf([shop], { meddle, retry: 0 }).sendAllSettled(mails("abcd"), { idempotencyKey: true, maxSize: 2 });
  expect(await shop.names()).toEqual(["c", "d"]);
});

test("a call that cannot be written leaves no gap between the keys", async () => {
  const shop = await start();
  const calls = mails(["a", "b", 7, "c", "d"]);
  for (const maxSize of [3, 2, 1, 5]) await clientOf([shop]).sendAllSettled(calls, { idempotencyKey: "k", maxSize });
  expect(await shop.names()).toEqual("abcd".split(""));
});

test("calls that go one by one have a key each", async () => {
  const shop = await start({ predefinedRoutes: false });
  const client = clientOf([shop], { meddle: losingFirstAnswers() });
  const rows = await shop.table.insert([{ name: "a" }, { name: "b" }]);
  await client.sendAll(
    rows.map(({ id }) => Rows.delete({ id })),
    { idempotencyKey: "k" },
  );
  expect([...new Set(client.writes)]).toEqual(['"k"', '"k#1"']);
  expect(await shop.names()).toEqual([]);
});

test("of a batch, only the calls that were put off are sent again", async () => {
  const shop = await start({ after: (name) => name === "c" && Promise.reject(new ServiceError(503, "Half done")) });
  let putOff = 1;
  shop.host.filter(Mail, "request", ({ name }) => {
    if (name === "b" && putOff-- > 0) throw new ServiceError(429, "Later", { responseHeaders: { "Retry-After": "0" } });
  });
  for (const meddle of [losingFirstAnswers(), undefined]) {
    const client = clientOf([shop], { meddle, retry: { limit: 5, delayMs: 1 } });
    expect(failuresOf(await client.sendAllSettled(mails("abc"), { idempotencyKey: "k" }))).toEqual([
      undefined,
      undefined,
      503,
    ]);
    expect([...new Set(client.writes)]).toEqual(['"k"', '"k+"']);
  }
  expect(await shop.names()).toEqual("acb".split(""));
});

test("a call with a key of its own leaves its auto-batch", async () => {
  const shop = await start();
  const client = clientOf([shop], { autoBatch: true });
  const keys = ["k", "k", true, true, undefined, undefined];
  await Promise.all(keys.map((idempotencyKey) => client.send(Mail({ name: "a" }), { idempotencyKey })));
  expect([new Set(client.writes).size, (await shop.names()).length]).toEqual([3, 5]);
});

test.each(["", "é", "k".repeat(201)])("the key %j is refused", async (idempotencyKey) => {
  await expect(clientOf([]).send(Mail({ name: "a" }), { idempotencyKey })).rejects.toThrow("1 to 200 printable");
});
