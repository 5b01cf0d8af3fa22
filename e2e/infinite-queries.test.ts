import { autoQuery, resource } from "@aerogram/autoquery";
import { JsonServiceClient } from "@aerogram/client";
import { infiniteQueryOptions, queryKey, queryOptions } from "@aerogram/client/query";
import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { InfiniteQueryObserver, QueryClient, skipToken } from "@tanstack/query-core";
import { expect, test } from "vitest";
import * as z from "zod";

const Seed = z.object({ id: z.int() });
const Seeds = resource("Seed", Seed, { key: "id" });
const After = message("After", { request: z.object({ id: z.int() }), response: z.array(Seed) });
const seeds = [1, 2, 3, 4, 5, 6].map((id) => ({ id }));

const host = new AppHost({ limits: { pageRows: 4 }, plugins: [autoQuery(Seeds, seeds)] });
host.handle(After, ({ id }) => seeds.filter((seed) => seed.id > id).slice(0, 4));
const client = new JsonServiceClient("http://localhost", { fetch: host.fetch });

async function allPages(options, cache = new QueryClient()) {
  const observer = new InfiniteQueryObserver(cache, options);
  let result = await observer.fetchNextPage({ throwOnError: true });
  while (result.hasNextPage) result = await observer.fetchNextPage({ throwOnError: true });
  return result.data.pages;
}

test.each([
  ["a last page that is full", { take: 3 }, "123 456"],
  ["a last page that is short", { take: 4, orderBy: "-id" }, "6543 21"],
  ["a host that sends fewer rows than asked for", { take: 100 }, "1234 56"],
  ["no size", {}, "1234 56"],
  ["a start further on", { skip: 1, take: 2 }, "23 45 6"],
  ["no rows", { id: 9 }, ""],
])("AutoQuery pages end where the rows do: %s", async (_, request, expected) => {
  const pages = await allPages(infiniteQueryOptions(client, Seeds.query(request)));
  expect(pages.map(({ results }) => results.map(({ id }) => id).join("")).join(" ")).toBe(expected);
});

test.each(["Sum(id)", "total, Sum(id)"])("the pages keep what the request includes: %s", async (include) => {
  const pages = await allPages(infiniteQueryOptions(client, Seeds.query({ include })));
  expect(pages.map(({ total, meta }) => [total, meta["Sum(id)"]])).toEqual([
    [6, "21"],
    [6, "21"],
  ]);
});

test("any message is paged by a function of its cursor", async () => {
  const options = infiniteQueryOptions(client, (id) => After({ id }), {
    initialPageParam: 0,
    getNextPageParam: (page) => page.at(-1)?.id,
  });
  expect(await allPages(options)).toEqual([seeds.slice(0, 4), seeds.slice(4), []]);
});

test("the pages are cached apart from the plain query, and invalidated with it", async () => {
  const cache = new QueryClient();
  const options = infiniteQueryOptions(client, Seeds.query());
  await allPages(options, cache);
  expect((await cache.fetchQuery({ ...queryOptions(client, Seeds.query()), staleTime: Infinity })).offset).toBe(0);
  expect(cache.getQueryData(options.queryKey).pageParams).toEqual([0, 4]);
  await cache.invalidateQueries({ queryKey: queryKey(Seeds.query) });
  expect(cache.getQueryState(options.queryKey).isInvalidated).toBe(true);
});

test("nothing is fetched while the request is skipToken", () => {
  const observer = new InfiniteQueryObserver(new QueryClient(), infiniteQueryOptions(client, skipToken));
  const unsubscribe = observer.subscribe(() => {});
  expect(observer.getCurrentResult()).toMatchObject({ status: "pending", fetchStatus: "idle" });
  unsubscribe();
});
