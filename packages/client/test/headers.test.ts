import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout } from "node:timers/promises";
import { getJsonFromUrl, JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { echo, failureOf, reply, stub, Write } from "./stub.js";

const tenantsOf = (requests) => requests.map(({ headers }) => headers["x-tenant"]);
const two = [Write({ n: 1 }), Write({ n: 2 })];

describe.each([
  ["a Headers", new Headers({ "X-Tenant": "a" })],
  ["a Map", new Map([["X-Tenant", "a"]])],
  ["pairs", [["X-Tenant", "a"]]],
  ["a function that returns a Headers", () => new Headers({ "X-Tenant": "a" })],
  ["an async function", async () => ({ "X-Tenant": "a" })],
  ["an async function that returns a Headers", () => setTimeout(2, new Headers({ "X-Tenant": "a" }))],
])("headers as %s", (_, headers) => {
  test.each([false, true])("reach the server in every kind of call (autoBatch: %s)", async (autoBatch) => {
    const List = message("List", { request: z.array(z.int()), response: z.array(z.int()) });
    const { url, requests } = await stub(echo);
    const client = new JsonServiceClient(url, { headers, autoBatch });
    await client.send(two[0]);
    await client.sendOneWay(two[0]);
    await client.sendAll(two);
    await client.sendAllSettled(two);
    await client.stream(List([])).next();
    await new JsonServiceClient(url, { autoBatch, headers: { "x-tenant": "b" } }).send(two[0], { headers });
    expect(tenantsOf(requests)).toEqual(Array(6).fill("a"));
  });

  test("reach a plain URL", async () => {
    const { url, requests } = await stub((res) => reply(res, 1));
    await getJsonFromUrl(url, { headers });
    expect(tenantsOf(requests)).toEqual(["a"]);
  });
});

test("calls share a batch only if their awaited headers are equal, each asked in its caller's context", async () => {
  const tenant = new AsyncLocalStorage();
  const { url, requests } = await stub(echo);
  const client = new JsonServiceClient(url, {
    autoBatch: true,
    headers: async () => ({ "x-tenant": tenant.getStore() }),
  });
  await Promise.all(["a", "b", "a"].map((name, n) => tenant.run(name, () => client.send(Write({ n })))));
  expect(Object.fromEntries(requests.map(({ headers, body }) => [headers["x-tenant"], body]))).toEqual({
    a: '[{"n":0},{"n":2}]',
    b: '{"n":1}',
  });
});

describe.each([false, true])("while headers are awaited (autoBatch: %s)", (autoBatch) => {
  test("the request and the token stay those of the moment of the call", async () => {
    const { url, requests } = await stub(echo);
    const client = new JsonServiceClient(url, { autoBatch, bearerToken: "ann", headers: async () => undefined });
    const request = { n: 1 };
    const sending = client.send(Write(request));
    request.n = 2;
    client.bearerToken = "bo";
    expect(await sending).toEqual({ n: 1 });
    expect(requests[0].headers.authorization).toBe("Bearer ann");
  });

  test("an Authorization among them outranks the token, and is not refreshed", async () => {
    const { url, requests } = await stub((res) => res.writeHead(401).end());
    const headers = async () => ({ Authorization: "Other" });
    const client = new JsonServiceClient(url, { autoBatch, bearerToken: "t", refreshToken: "r", headers });
    expect((await failureOf(client.send(two[0]))).status).toBe(401);
    expect(requests.map((request) => request.headers.authorization)).toEqual(["Other"]);
  });

  test("the timeout and the signal hold, and a rejection is the call's error", async () => {
    const { url, requests } = await stub(echo);
    const client = new JsonServiceClient(url, { autoBatch, headers: () => new Promise(() => {}) });
    expect((await client.api(two[0], { timeoutMs: 5 })).error.kind).toBe("timeout");
    expect((await client.api(two[0], { signal: AbortSignal.timeout(5) })).error.kind).toBe("abort");
    const headers = () => Promise.reject(new RangeError("no token"));
    await expect(client.send(two[0], { headers })).rejects.toThrow(RangeError);
    expect(requests).toEqual([]);
  });
});
