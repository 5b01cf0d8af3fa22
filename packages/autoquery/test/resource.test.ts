import { once } from "node:events";
import { createServer } from "node:http";
import { ServiceError } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { openDatabase, openTable } from "@aerogram/sql";
import { JsonServiceClient } from "@servicestack/client";
import express from "express";
import { expect, test } from "vitest";
import * as z from "zod";
import { autoQuery, resource } from "../src/index.js";
import { serve, statusesOf } from "./hosting.js";
import { PEOPLE, People } from "./people.js";

const Town = z.object({ id: z.int(), name: z.string(), note: z.string().optional() });

test("only the query is there unless more is asked for", async () => {
  const { host, json } = serve(resource("Town", Town, { route: "/towns", key: "id" }), []);
  expect(host.messages.map(({ name }) => name)).toEqual(["QueryTowns"]);
  expect((await json("/towns", "POST", { id: 1, name: "Ulm" })).status).toBe(405);
  expect((await json("/json/reply/CreateTown", "POST", { id: 1, name: "Ulm" })).status).toBe(404);
});

test("each message has its own auth", () => {
  const Towns = resource("Town", Town, {
    key: "id",
    create: { auth: true },
    delete: { auth: { roles: ["Admin"] } },
    patch: true,
  });
  expect([Towns.query, Towns.patch, Towns.create, Towns.delete].map(({ auth }) => auth?.roles)).toEqual([
    undefined,
    undefined,
    [],
    ["Admin"],
  ]);
});

test.each([
  [{ patch: true }, "needs a key for its Patch message"],
  [{ key: "note" }, "required, visible scalar"],
  [{ key: "name", generated: true }, "only an integer key"],
  [{ key: ["id", "id"] }, "twice in its key"],
  [{ key: ["id", "name"], generated: true }, "only an integer key"],
  [{ key: "id", hidden: ["id"] }, "required, visible scalar"],
  [{ key: "id", version: "name" }, "for its version"],
  [{ key: "id", version: "id" }, "for its version"],
  [{ search: ["id"] }, "only visible text"],
  [{ search: ["name"], hidden: ["name"] }, "only visible text"],
  [{ hidden: ["secret"] }, '"secret", which is not a field'],
])("the declaration %j is refused", (options, reason) => {
  expect(() => resource("Town", Town, options)).toThrow(reason);
});

test("a table that differs from the resource is refused at start-up", async () => {
  const opening = openTable(openDatabase(":memory:"), { name: "towns", row: Town, key: "id" });
  const table = await opening;
  expect(() => autoQuery(resource("Town", Town, { key: "name" }), table)).toThrow("differ in key: name against id");
  expect(() => autoQuery(resource("Town", Town.omit({ note: true })), table)).toThrow("differ in fields");
  expect(() => autoQuery(resource("Town", Town), opening)).toThrow("Is an await missing?");
});

test("an array is read anew for each query, in its own order if there is no key, and never reordered", async () => {
  const rows = [3, 1].map((id) => ({ id, name: "same", secret: "x" }));
  const { json } = serve(resource("Town", Town, { route: "/towns" }), rows);
  rows.push({ id: 2, name: "same" });
  expect((await json("/towns?orderBy=id")).results).toEqual([1, 2, 3].map((id) => ({ id, name: "same" })));
  expect((await json("/towns?orderBy=name")).results.map(({ id }) => id)).toEqual([3, 1, 2]);
});

test("an array gives each new row a UUID of its own", async () => {
  const Towns = resource("Town", Town.extend({ id: z.uuid() }), { key: "id", generated: true, create: true });
  const rows = [];
  const created = await serve(Towns, rows).client.sendAll([{ name: "Ulm" }, { name: "Aue" }].map(Towns.create));
  expect(rows).toEqual(created);
  expect(new Set(rows.map(({ id }) => z.uuid().parse(id))).size).toBe(2);
});

test("a column keeps its name where a filter of another would have it", async () => {
  const row = z.object({ "Check In": z.int(), check: z.int(), minCheck: z.int(), code: z.int() });
  const rows = [1, 2].map((n) => ({ "Check In": n, check: 3 - n, minCheck: 10 * n, code: n }));
  const { json } = serve(resource("Stay", row, { route: "/stays" }), rows);
  for (const query of ["checkIn=2", "minCheck=20", "code=2", "check_in_above=1", "checks=1"]) {
    expect((await json(`/stays?${query}`)).results).toEqual([rows[1]]);
  }
});

test("filters in a body are read like those in a URL", async () => {
  const { json } = serve(People, PEOPLE);
  const post = (body) => json("/json/reply/QueryPeople", "POST", body);
  expect((await post({ minAge: 30, ids: [1, 5] })).results).toMatchObject([{ id: 1 }]);
  expect((await post({ minAge: { deep: 1 } })).status).toBe(400);
  expect((await post({ agee: 1 })).status).toBe(400);
});

test("the one item of a list is not split at its comma, and brackets make no operator", async () => {
  const rows = ["Smith, Jo", "Smith"].map((name, id) => ({ id, name }));
  const { json } = serve(resource("Town", Town, { route: "/towns" }), rows);
  for (const query of ["names[]=Smith, Jo", "nameIn[]=Smith, Jo", "or[0][names][]=Smith, Jo&or[1][name]="])
    expect((await json(`/towns?${query}`)).results).toEqual([rows[0]]);
  expect((await json("/json/reply/QueryTowns", "POST", { names: ["Smith, Jo"] })).results).toEqual([rows[0]]);
  for (const query of ["id[gt]=0", "minId[gt]=0", "nope[gt]=0", "or[0][id][gt]=0"])
    expect([query, (await json(`/towns?${query}`)).status]).toEqual([query, 400]);
});

test("a pattern that would make an expression backtrack is answered", async () => {
  const { json } = serve(resource("Town", Town, { route: "/towns" }), [{ id: 1, name: "a".repeat(10_000) }]);
  expect((await json(`/towns?nameLike=${"%25a".repeat(100)}%25b`)).results).toEqual([]);
});

test("a source of one's own gets the query as data, and is closed when the caller leaves", async () => {
  const Towns = resource("Town", Town, { route: "/towns", key: "id" });
  let asked;
  let close;
  const closed = new Promise((resolve) => (close = resolve));
  async function* stream(query) {
    asked = query;
    try {
      for (let id = 0; ; id++) yield { id };
    } finally {
      close();
    }
  }
  const { fetch } = serve(Towns, { select: async () => [], stream });
  const reader = (await fetch("/towns.csv?nameContains=5%25&fields=id")).body.getReader();
  await reader.read();
  await reader.cancel();
  await closed;
  expect(asked).toMatchObject({
    where: [{ column: { key: "name" }, operator: "like", pattern: "%5\\%%" }],
    fields: [{ key: "id" }],
    orderBy: [{ column: { key: "id" }, descending: false }],
    take: Infinity,
  });
});

test("a source of one's own that only inserts keeps its own error for a key that is taken", async () => {
  const Towns = resource("Town", Town, { key: "id", create: true });
  async function insert(rows) {
    if (rows.some(({ id }) => id === 2)) throw new ServiceError(409, "Ours", { errorCode: "Duplicate" });
    return rows;
  }
  const { client } = serve(Towns, { select: async () => [], transaction: (work) => work({ insert }) });
  const calls = [1, 2, 3].map((id) => Towns.create({ id, name: "Ulm" }));
  await expect(client.sendAll(calls)).rejects.toMatchObject({ message: "Ours", batch: { index: 1 } });
  expect(statusesOf(await client.sendAllSettled(calls))).toEqual([200, 409, 200]);
});

test("ServiceStack's own client can query", async () => {
  const server = createServer(express().use(aerogram(serve(People, PEOPLE).host)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  class QueryPeople {
    orderBy = "-id";
    include = "Total";
    getTypeName() {
      return "QueryPeople";
    }
    getMethod() {
      return "GET";
    }
    createResponse() {
      return {};
    }
  }
  const client = new JsonServiceClient(`http://127.0.0.1:${server.address().port}`);
  const above = await client.api(new QueryPeople(), { "Age>": 7, ids: [1, 2, 5] });
  const ageless = await client.api(new QueryPeople(), { age: null });
  server.close().closeAllConnections();
  expect(above.response).toMatchObject({ total: 2, results: [{ id: 2 }, { id: 1 }] });
  expect(ageless.response).toMatchObject({ total: 1, results: [{ id: 3 }] });
});
