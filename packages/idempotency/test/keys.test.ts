// Whose a key is, what counts as the same request, and what is kept of a response.
import { once } from "node:events";
import { message, ServiceError, streamOf } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import express from "express";
import { CamelCasePlugin, sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { auth, basic, credentials } from "../../auth/src/index.js";
import { idempotency, ledgerTransaction } from "../src/index.js";
import storedEntry from "./stored-entry.json" with { type: "json" };
import { codeOf, inMemory, newCluster, post } from "./support.js";

const start = async (options) => (await newCluster(inMemory)).start(options);
const A = { name: "a" };

test("a key belongs to its message and to the caller's credentials", async () => {
  const shop = await start();
  for (const headers of [{}, { authorization: "Bearer 1" }, { authorization: "Bearer 2" }, { "x-api-key": "1" }])
    for (const name of ["Mail", "Order", "Mail"]) await post(shop, name, A, "key", headers);
  expect((await shop.names()).length).toBe(8);
});

test("callers who differ only in their cookies never get each other's response", async () => {
  const shop = await start();
  await post(shop, "Mail", A, "key", { cookie: "sid=ann" });
  expect(await codeOf(await post(shop, "Mail", A, "key", { cookie: "sid=bob" }))).toBe("422 IdempotencyKeyReused");
});

test("the option caller says whose a key is", async () => {
  const shop = await start({ ledger: { caller: (ctx) => ctx.cookies.sid } });
  for (const cookie of ["sid=ann", "sid=bob", "sid=ann; theme=dark"])
    expect((await post(shop, "Mail", A, "key", { cookie, authorization: cookie })).status).toBe(200);
  expect(await shop.names()).toEqual(["a", "a"]);
});

test("with auth, a key belongs to the user however they signed in", async () => {
  const shop = await start();
  const plugin = auth({ providers: [credentials(), basic()] });
  shop.host.plugins.add(plugin);
  await shop.host.start();
  const password = "a password of the tests";
  for (const userName of ["ann", "bob"]) await plugin.users.create({ userName, password });
  const signedIn = await post(shop, "Authenticate", { provider: "credentials", userName: "ann", password });
  const cookie = signedIn.headers
    .getSetCookie()
    .map((each) => each.split(";")[0])
    .join("; ");
  const as = (name) => ({ authorization: `Basic ${btoa(`${name}:${password}`)}` });
  const ids = [];
  for (const headers of [{ cookie }, as("ann"), as("bob")])
    ids.push((await (await post(shop, "Mail", A, "key", headers)).json()).id);
  expect(ids).toEqual([1, 1, 2]);
});

test("a repeat is authorized again, and passes no request filter", async () => {
  const shop = await start();
  await post(shop, "Mail", A);
  const refuse = (status) => () => Promise.reject(new ServiceError(status, "No"));
  shop.host.filter("request", refuse(400));
  expect((await post(shop, "Mail", A)).status).toBe(200);
  shop.host.filter("authorize", refuse(403));
  expect((await post(shop, "Mail", A)).status).toBe(403);
});

test("a repeat has the handler's status, headers and cookies, and the table shows none of them", async () => {
  const shop = await start({
    cors: true,
    after(_, ctx) {
      ctx.status = 201;
      ctx.setHeader("Location", "/secret");
      ctx.setCookie("token", "secret");
    },
  });
  let requests = 0;
  shop.host.filter("receive", (ctx) => ctx.setCookie("request", String(++requests)));
  await post(shop, "Mail", { name: "secret" }, "secret");
  const { status, headers } = await post(shop, "Mail", { name: "secret" }, "secret");
  expect([status, headers.get("location")]).toEqual([201, "/secret"]);
  expect(headers.getSetCookie().map((each) => each.split(";")[0])).toEqual(["request=2", "token=secret"]);
  expect(headers.get("access-control-expose-headers")).toContain("Idempotency-Expires-In, Idempotency-Replayed");
  expect(headers.get("idempotency-expires-in")).toBe("86400");
  const { rows } = await sql`select * from aerogram_idempotency`.execute(shop.db);
  expect(
    Object.values(rows[0])
      .map((cell) => (cell instanceof Uint8Array ? Buffer.from(cell).toString() : JSON.stringify(cell)))
      .join(),
  ).not.toContain("secret");
});

test("a handler that asks for a later attempt gets one", async () => {
  const shop = await start();
  const errors = [
    new ServiceError(401, "Who?"),
    new ServiceError(503, "Busy", { responseHeaders: { "Retry-After": "1" } }),
  ];
  shop.host.handle(message("Later"), () => errors.length && Promise.reject(errors.shift()));
  for (const status of [401, 503, 204]) expect((await post(shop, "Later", {})).status).toBe(status);
});

test("a form is the same request whatever its boundary", async () => {
  const shop = await start();
  const send = (name) => {
    const body = new FormData();
    body.set("name", name);
    return shop.host.fetch("http://localhost/api/Mail", { method: "POST", headers: { "idempotency-key": "k" }, body });
  };
  for (const [name, status] of [
    ["a", 200],
    ["a", 200],
    ["b", 422],
  ])
    expect((await send(name)).status).toBe(status);
  expect(await shop.names()).toEqual(["a"]);
});

test("a body that Express has parsed is compared too", async () => {
  const shop = await start();
  const server = express().use(express.json(), aerogram(shop.host)).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  const host = { fetch: (url, init) => fetch(url.replace("localhost", `127.0.0.1:${server.address().port}`), init) };
  for (const [name, status] of [
    ["a", 200],
    ["a", 200],
    ["b", 422],
  ])
    expect((await post({ host }, "Mail", { name })).status).toBe(status);
  expect(await shop.names()).toEqual(["a"]);
});

test("a stream that its handler left early is compared as far as it was read", async () => {
  const shop = await start();
  let runs = 0;
  shop.host.handle(message("First", { request: streamOf(z.object({ name: z.string() })) }), async (rows) => {
    for await (const _ of rows) {
      runs++;
      break;
    }
  });
  for (const [name, status] of [
    ["a", 204],
    ["a", 204],
    ["b", 422],
  ])
    expect((await post(shop, "First", [{ name }, A])).status).toBe(status);
  expect(runs).toBe(1);
});

test("a streamed response is kept, up to responseBytes", async () => {
  const shop = await start({ ledger: { responseBytes: 1000 } });
  let runs = 0;
  const Count = message("Count", { request: z.object({ to: z.int() }), response: z.array(z.object({ n: z.int() })) });
  shop.host.with(ledgerTransaction(shop.db)).handle(Count, async function* ({ to }) {
    runs++;
    for (let n = 0; n < to; n++) yield { n };
  });
  for (const _ of [1, 2]) expect(await (await post(shop, "Count", { to: 2 })).json()).toEqual([{ n: 0 }, { n: 1 }]);
  expect(runs).toBe(1);
  expect(await codeOf(await post(shop, "Count", { to: 1e9 }, "endless"))).toBe("500 ResponseNotKept");

  const long = { name: "a".repeat(1000) };
  expect((await post(shop, "Mail", long)).status).toBe(200);
  expect(await codeOf(await post(shop, "Mail", long))).toBe("500 ResponseNotKept");
});

test("a body and a response of several megabytes are compared and kept whole", async () => {
  const shop = await start();
  const name = "0123456".repeat(400_000);
  for (const _ of [1, 2]) expect(await (await post(shop, "Mail", { name })).json()).toEqual({ id: 1, name });
  expect((await post(shop, "Mail", { name: `${name.slice(0, -1)}x` })).status).toBe(422);
});

test("reads ignore a key", async () => {
  const shop = await start();
  const read = async () => (await (await post(shop, "QueryRows[]", [{}])).json())[0].results.length;
  expect(await read()).toBe(0);
  await post(shop, "Mail", A);
  expect(await read()).toBe(1);
});

test("a handler's transaction has the plugins of its database", async () => {
  const shop = await start();
  await sql`create table line_items (unit_price integer)`.execute(shop.db);
  shop.host
    .with(ledgerTransaction(shop.db.withPlugin(new CamelCasePlugin())))
    .handle(message("Add"), (_, { trx }) => trx.insertInto("lineItems").values({ unitPrice: 1 }).execute());
  for (const _ of [1, 2]) expect((await post(shop, "Add", {})).status).toBe(204);
  expect((await sql`select * from line_items`.execute(shop.db)).rows).toEqual([{ unit_price: 1 }]);
});

test("bad keys and options are refused", async () => {
  const shop = await start();
  for (const key of ["", '""', "é", "k".repeat(256)])
    expect(await codeOf(await post(shop, "Mail", A, key))).toBe("400 InvalidIdempotencyKey");
  expect(() => idempotency({ database: shop.db, expiresInMs: 0 })).toThrow(
    "expiresInMs must be a whole number above 0",
  );
});

// Hosts of two releases share a ledger during an upgrade. The file is frozen.
test("an entry that the first ledger stored still answers its request", async () => {
  const shop = await start();
  const { id, fingerprint, response } = storedEntry;
  await sql`insert into aerogram_idempotency (id, owner, fingerprint, alive_until, expires_at, response)
    values (${id}, '', ${fingerprint}, 0, ${Date.now() + 60_000}, ${Buffer.from(response, "base64")})`.execute(shop.db);
  expect(await (await post(shop, "Mail", A, "key", { authorization: "Bearer 1" })).json()).toEqual({ id: 1, ...A });
  expect(await shop.names()).toEqual([]);
});
