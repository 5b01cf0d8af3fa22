// What holds on every database, with two hosts.
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { CsvServiceClient, JsonServiceClient } from "@aerogram/client";
import { message, streamOf } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { openTable } from "@aerogram/sql";
import express from "express";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { autoQuery, resource } from "../../autoquery/src/index.js";
import { ledgerTransaction } from "../src/index.js";
import { Import, Mail, Order, Rows } from "./shop.js";
import { clientOf, codeOf, losingFirstAnswers, newCluster, newGate, post, startHangingHost } from "./support.js";

const namesOf = (count) => Array.from({ length: count }, (_, index) => `row ${index}`);
const WRITES = [Mail, Order, Rows.create].map((write) => [write.name, write] as const);
const Part = z.object({ id: z.int(), whole: z.int().nullable() });
const Parts = resource("Part", Part, { key: "id", create: true });

export function ledgerSuite(fresh) {
  async function twoHosts(options) {
    const { start } = await newCluster(fresh);
    return [await start(options), await start(options)];
  }

  describe.each(WRITES)("%s", (name, write) => {
    test("a repeat gets the stored response from any host, and a different request a 422", async () => {
      const [one, two] = await twoHosts();
      const first = await post(one, name, { name: "a" });
      const repeats = await Promise.all([one, one, two].map((shop) => post(shop, name, { name: "a" }, '"key"')));
      const text = await first.text();
      expect(first.headers.get("idempotency-replayed")).toBeNull();
      for (const repeat of repeats) {
        expect([repeat.status, await repeat.text()]).toEqual([first.status, text]);
        expect(Object.fromEntries(repeat.headers)).toEqual({
          ...Object.fromEntries(first.headers),
          "idempotency-replayed": "true",
        });
      }
      expect(await codeOf(await post(two, name, { name: "b" }))).toBe("422 IdempotencyKeyReused");
      expect(await codeOf(await post(two, `${name}[]`, [{ name: "a" }]))).toBe("422 IdempotencyKeyReused");
      expect(await one.names()).toEqual(["a"]);
    });

    test("requests that race for a key run once, and all get the response", async () => {
      const shops = await twoHosts();
      const client = clientOf(shops);
      const rows = await Promise.all(namesOf(12).map(() => client.send(write({ name: "a" }), { idempotencyKey: "k" })));
      expect(rows).toEqual(rows.map(() => ({ id: 1, name: "a" })));
      expect(await shops[0].names()).toEqual(["a"]);
    });

    test("every kind of batch survives the loss of each answer", async () => {
      const shops = await twoHosts();
      const options = { meddle: losingFirstAnswers(), idempotencyKey: true, Client: CsvServiceClient };
      const client = clientOf(shops, { ...options, autoBatch: { maxSize: 4 } });
      const names = namesOf(61);
      const calls = names.map((each) => write({ name: each }));
      const responses = [
        await client.send(calls[0]),
        ...(await client.sendAll(calls.slice(1, 10))),
        ...(await client.sendAll(calls.slice(10, 20), { maxSize: 6, maxBytes: 30 })),
        ...(await client.sendAllSettled(calls.slice(20, 30), { maxSize: 6, maxBytes: 30 })).map(({ value }) => value),
        ...(await Promise.all(calls.slice(30, 40).map((call) => client.send(call)))),
      ];
      await client.sendAllOneWay(calls.slice(40, 60), { maxSize: 7 });
      await client.sendOneWay(calls[60]);
      expect(responses.map((row) => row.name)).toEqual(names.slice(0, 40));
      expect((await shops[0].names()).sort()).toEqual(names.toSorted());
      expect(client.writes.length).toBe(2 * new Set(client.writes).size);
    });

    test("an import lands once through connections that break before, while and after it runs", async () => {
      const shops = await twoHosts({ after: () => setTimeout(1) });
      const handlers = shops.map(({ host }) => aerogram(host));
      let writes = 0;
      const app = express().use((req, res, next) => {
        const turn = req.method === "POST" ? writes++ % 5 : 4;
        if (turn === 0) return req.socket.destroy();
        if (turn === 1) req.on("end", () => setImmediate(() => req.socket.destroy()));
        if (turn === 3) res.end = res.write = () => req.socket.destroy();
        handlers[writes % 2](req, res, next);
      });
      const server = app.listen(0, "127.0.0.1");
      onTestFinished(() => void server.close().closeAllConnections());
      await once(server, "listening");
      const client = new CsvServiceClient(`http://127.0.0.1:${server.address().port}`, {
        idempotencyKey: true,
        retry: { limit: 200, delayMs: 1, maxDelayMs: 5 },
      });
      const rows = await client.sendAll(
        namesOf(60).map((name) => write({ name })),
        { maxSize: 10 },
      );
      expect(rows.map((row) => row.name)).toEqual(namesOf(60));
      expect(await shops[0].names()).toEqual(namesOf(60));
    });

    test("a host that is killed leaves a key that runs again, or whose outcome is unknown", async () => {
      const { url, start } = await newCluster(fresh);
      const survivor = await start();
      const doomed = await startHangingHost(url);
      const send = (client) => client.api(write({ name: "a" }), { idempotencyKey: "k" });
      const lost = send(new JsonServiceClient(doomed.url, { retry: 0 }));
      await doomed.hanging();
      const repeat = send(clientOf([survivor]));
      // Longer than the lease, which a live host renews.
      expect(await Promise.race([repeat, setTimeout(1500, "waiting")])).toBe("waiting");
      await doomed.kill();
      expect((await lost).error.kind).toBe("network");
      expect(await repeat).toMatchObject(
        write === Mail ? { error: { status: 500, errorCode: "OutcomeUnknown" } } : { response: { name: "a" } },
      );
      expect(await survivor.names()).toEqual(["a"]);
    });

    test("a key expires, and its entry is deleted", async () => {
      const [shop] = await twoHosts({ ledger: { expiresInMs: 200 } });
      await post(shop, name, { name: "a" });
      const entries = async () => (await sql`select id from aerogram_idempotency`.execute(shop.db)).rows;
      await vi.waitFor(async () => expect(await entries()).toEqual([]), 20_000);
      await post(shop, name, { name: "b" });
      expect(await shop.names()).toEqual(["a", "b"]);
    });

    test("a request that was refused before its handler leaves its key free", async () => {
      const [shop] = await twoHosts();
      expect((await post(shop, name, { name: {} })).status).toBe(400);
      expect((await post(shop, name, { name: "a" })).ok).toBe(true);
    });
  });

  test("a key that is running gets a 409", async () => {
    const gate = newGate();
    const [one, two] = await twoHosts({ after: gate.wait });
    const first = post(one, "Mail", { name: "a" });
    await gate.reached;
    for (const shop of [one, two]) {
      expect(await codeOf(await post(shop, "Mail", { name: "a" }))).toBe("409 IdempotencyKeyInUse");
      expect(await codeOf(await post(shop, "Mail", { name: "b" }))).toBe("422 IdempotencyKeyReused");
    }
    gate.open();
    expect((await first).status).toBe(200);
  });

  test("a failure is final unless it was rolled back", async () => {
    let failures = 2;
    const [shop] = await twoHosts({ after: () => failures-- > 0 && Promise.reject(new Error("Broken")) });
    const statuses = [];
    for (const name of ["Mail", "Order", "Mail", "Order"]) statuses.push((await post(shop, name, { name })).status);
    expect(statuses).toEqual([500, 500, 500, 200]);
    expect(await shop.names()).toEqual(["Mail", "Order"]);
  });

  test("an item that fails is undone, and the others of its batch commit with the entry", async () => {
    const shops = await twoHosts();
    const client = clientOf(shops, { meddle: losingFirstAnswers(), idempotencyKey: true });
    const outcomes = await client.sendAllSettled(["a", "refused", "b"].map((name) => Order({ name })));
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
    const error = await client.sendAll(["c", "refused", "d"].map((name) => Order({ name }))).catch((e) => e);
    expect(error.batch).toEqual({ index: 1, completed: 1 });
    expect(await shops[0].names()).toEqual(["a", "b", "c"]);
  });

  test("AutoQuery finds the rows that the table refuses, inside the one transaction", async () => {
    const shops = await twoHosts();
    await sql`create unique index one_of_each on ${sql.id("rows")} (name)`.execute(shops[0].db);
    const client = clientOf(shops, { meddle: losingFirstAnswers(), idempotencyKey: true });
    const calls = (names) => [...names].map((name) => Rows.create({ name }));
    const outcomes = await client.sendAllSettled(calls("abacbd"));
    expect(outcomes.map(({ reason }) => reason?.status ?? 200)).toEqual([200, 200, 409, 200, 409, 200]);
    expect((await client.sendAll(calls("efa")).catch((e) => e)).batch).toEqual({ index: 2, completed: 0 });
    expect(await shops[0].names()).toEqual("abcd".split(""));
  });

  test("filters and middleware can use the database while the transaction is open", async () => {
    const [shop] = await twoHosts();
    const audit = await openTable(shop.db, { name: "audit", row: z.object({ id: z.int() }), key: "id" });
    let calls = 0;
    shop.host.around(async (_, next) => {
      try {
        return await next();
      } finally {
        const id = ++calls;
        await audit.insert([{ id }]);
        await expect(audit.insert([{ id: -1 }, { id }])).rejects.toThrow();
      }
    });
    const client = clientOf([shop], { idempotencyKey: true });
    await client.sendAllSettled(["a", "refused", "b"].map((name) => Order({ name })));
    await client.send(Rows.create({ name: "c" }));
    shop.host.filter(Order, "response", () => Promise.reject(new Error("Broken")));
    await expect(client.send(Order({ name: "d" }))).rejects.toMatchObject({ status: 500 });
    expect(await shop.names()).toEqual("abc".split(""));
    expect((await audit.all()).map(({ id }) => id)).toEqual([1, 2, 3, 4, 5]);
  });

  async function shopWithParts() {
    const [shop] = await twoHosts();
    await sql`create table parts (id integer primary key, whole integer references parts deferrable initially deferred)`.execute(
      shop.db,
    );
    const table = await openTable(shop.db, { name: "parts", row: Part, key: "id" });
    shop.host.plugins.add(autoQuery(Parts, table));
    return { ...shop, ids: async () => (await table.all()).map(({ id }) => id) };
  }

  test("a deferred constraint names its item, as it does without a key", async () => {
    const shop = await shopWithParts();
    const calls = [null, 9, 1].map((whole, index) => Parts.create({ id: index + 1, whole }));
    const client = clientOf([shop], { meddle: losingFirstAnswers(), idempotencyKey: true });
    const refusal = { status: 400, errors: [{ fieldName: "whole" }] };
    await expect(client.sendAll(calls)).rejects.toMatchObject({ ...refusal, batch: { index: 1, completed: 0 } });
    expect(await shop.ids()).toEqual([]);
    expect(await client.sendAllSettled(calls)).toMatchObject([
      { value: { id: 1 } },
      { reason: refusal },
      { value: { id: 3 } },
    ]);
    expect(await shop.ids()).toEqual([1, 3]);
  });

  test("a deferred constraint fails a streamed body whole, and is no outage", async () => {
    const shop = await shopWithParts();
    shop.host
      .with(ledgerTransaction(shop.db))
      .handle(message("Add", { request: streamOf(Part) }), async (parts, { trx }) => {
        for await (const part of parts) await trx.insertInto("parts").values(part).execute();
      });
    expect(await codeOf(await post(shop, "Add", [{ id: 1, whole: 2 }]))).toBe("409 DeferredConstraint");
    expect((await post(shop, "Order", { name: "a" })).status).toBe(200);
    expect(await shop.ids()).toEqual([]);
  });

  test("nothing is written if the entry cannot be", async () => {
    const [shop] = await twoHosts();
    await sql`alter table aerogram_idempotency rename column owner to gone`.execute(shop.db);
    for (const [name] of WRITES) {
      const response = await post(shop, `${name}[]`, [{ name: "a" }]);
      expect(response.headers.get("x-autobatch-completed")).toBeNull();
      expect(await codeOf(response)).toBe("503 LedgerUnavailable");
    }
    expect(await shop.names()).toEqual([]);
  });

  test("the calls that a handler makes are in its transaction, with a key or without", async () => {
    const [shop] = await twoHosts();
    const Both = message("Both");
    let isBroken = true;
    shop.host.with(ledgerTransaction(shop.db)).handle(Both, async (_, ctx) => {
      await Promise.all([ctx.call(Rows.create({ name: "a" })), ctx.call(Order({ name: "b" }))]);
      if (isBroken) throw new Error("Broken");
    });
    await expect(shop.host.call(Both())).rejects.toThrow("Broken");
    expect((await post(shop, "Both", {})).status).toBe(500);
    isBroken = false;
    for (const _ of [1, 2]) expect((await post(shop, "Both", {})).status).toBe(204);
    expect((await shop.names()).sort()).toEqual(["a", "b"]);
  });

  test("a streamed body runs once, and again only if it was cut off", async () => {
    const shops = await twoHosts();
    const client = clientOf(shops, { Client: CsvServiceClient });
    async function* rows(count, isCut) {
      for (const name of namesOf(count)) yield { name: name.padEnd(20_000) };
      if (isCut) throw new Error("The file is gone");
    }
    const send = (...given) => client.send(Import(rows(...given)), { idempotencyKey: "k" });
    await expect(send(20, true)).rejects.toThrow("The file is gone");
    await vi.waitFor(async () => expect(await send(20)).toEqual({ count: 20 }), 20_000);
    expect(await send(20)).toEqual({ count: 20 });
    await expect(send(21)).rejects.toMatchObject({ status: 422 });
    expect((await shops[0].names()).length).toBe(20);
  });
}
