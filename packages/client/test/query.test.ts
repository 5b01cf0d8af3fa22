import { JsonServiceClient } from "@aerogram/client";
import { mutationOptions, queryKey, queryOptions } from "@aerogram/client/query";
import { message } from "@aerogram/contract";
import { MutationObserver, QueryClient, QueryObserver, skipToken } from "@tanstack/query-core";
import { expect, test } from "vitest";
import * as z from "zod";
import { echo, Read, refuse, reply, stub, Write } from "./stub.js";

const Find = message("Find", { method: "GET", request: z.object({ id: z.bigint() }), response: z.int().optional() });

test("queries are cached by request, and invalidated by message", async () => {
  const { url } = await stub((res, _, count) => reply(res, count));
  const client = new JsonServiceClient(url);
  const cache = new QueryClient();
  const find = (id) => cache.fetchQuery({ ...queryOptions(client, Find({ id })), staleTime: Infinity });
  expect([await find(1n), await find(2n), await find(1n)]).toEqual([1, 2, 1]);
  await cache.invalidateQueries({ queryKey: queryKey(Find({ id: 2n })) });
  expect([await find(1n), await find(2n)]).toEqual([1, 3]);
  await cache.invalidateQueries({ queryKey: queryKey(Find) });
  expect([await find(1n), await find(2n)]).toEqual([4, 5]);
});

test("no response is null, and an error is not retried a second time over", async () => {
  const { url, requests } = await stub((res, _, count) =>
    count === 1 ? res.writeHead(204).end() : refuse(res, 404, "NotFound"),
  );
  const cache = new QueryClient({ defaultOptions: { queries: { retry: 3, retryDelay: 1 } } });
  const options = queryOptions(new JsonServiceClient(url), Find({ id: 1n }));
  expect(await cache.fetchQuery(options)).toBeNull();
  await expect(cache.fetchQuery(options)).rejects.toMatchObject({ status: 404 });
  expect(requests).toHaveLength(2);
});

test("cancelling a query aborts its request", async () => {
  const cache = new QueryClient();
  const { url, requests } = await stub(() => cache.cancelQueries());
  await expect(cache.fetchQuery(queryOptions(new JsonServiceClient(url), Read()))).rejects.toThrow("Cancelled");
  await requests[0].closed;
});

test("a query waits while its request is skipToken, and runs once it has one", async () => {
  const { url, requests } = await stub((res) => reply(res, 7));
  const client = new JsonServiceClient(url);
  const observer = new QueryObserver(new QueryClient(), queryOptions(client, skipToken));
  const unsubscribe = observer.subscribe(() => {});
  expect(observer.getCurrentResult()).toMatchObject({ status: "pending", fetchStatus: "idle" });
  observer.setOptions(queryOptions(client, Find({ id: 1n })));
  await expect.poll(() => observer.getCurrentResult().data).toBe(7);
  expect(requests).toHaveLength(1);
  unsubscribe();
});

test("a request that is not complete has a key of its own, and fails only if it is sent", async () => {
  const { url, requests } = await stub((res) => reply(res, 7));
  const keys = [{ id: undefined }, { id: null }, { id: [1n] }, { id: new Set([2]) }, { id: 1n }].map((request) =>
    JSON.stringify(queryKey(Find(request))),
  );
  expect(new Set(keys).size).toBe(5);
  const options = queryOptions(new JsonServiceClient(url), Find({ id: undefined }));
  await expect(new QueryClient().fetchQuery(options)).rejects.toThrow(/\bid\b/);
  expect(requests).toEqual([]);
});

test("a mutation sends its variables as the request", async () => {
  const { url } = await stub(echo);
  const mutation = new MutationObserver(new QueryClient(), mutationOptions(new JsonServiceClient(url), Write));
  expect(await mutation.mutate({ n: 4 })).toEqual({ n: 4 });
});
