import { setTimeout as sleep } from "node:timers/promises";
import * as miniQuery from "@aerogram/client/mini/query";
import { liveQueryOptions } from "@aerogram/client/query";
import { ServiceError } from "@aerogram/contract";
import { topic } from "@aerogram/live";
import { QueryClient, QueryObserver, skipToken } from "@tanstack/query-core";
import { expect, onTestFinished, test } from "vitest";
import { QUICKLY, serve, Tick, until, Watch } from "./support.js";

async function liveList(topicOptions = {}) {
  const { host, server, client } = await serve();
  const ticks = topic("ticks", Tick, topicOptions);
  const state = { stored: [], loads: 0, connections: 0, refusal: undefined, whileLoading: undefined };
  host.around(async (_, next) => {
    if (state.refusal) throw new ServiceError(state.refusal, "Refused");
    state.connections++;
    await next().finally(() => state.connections--);
  });
  host.handle(Watch, ({ key }, ctx) => ticks.subscribe(ctx, key === undefined ? key : { key }));
  const queries = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } });
  onTestFinished(() => queries.clear());
  const data = {
    ...QUICKLY,
    async load() {
      const snapshot = [...state.stored];
      state.loads++;
      await state.whileLoading?.();
      return snapshot;
    },
    reduce: (numbers, { n }) => [...numbers, n],
  };
  const options = liveQueryOptions(client, Watch(), data);
  function mount(given = options) {
    const observer = new QueryObserver(queries, given);
    const shows = (result) => until(() => expect(observer.getCurrentResult()).toMatchObject(result));
    return { observer, shows, unmount: observer.subscribe(() => {}) };
  }
  const add = (n) => (state.stored.push(n), ticks.publish({ n }));
  const connections = (count) => until(() => expect(state.connections).toBe(count));
  return { client, server, state, queries, data, options, mount, add, connections };
}

test("it loads, then applies each event, also one that comes while it loads", async () => {
  const { state, mount, add } = await liveList();
  await add(1);
  state.whileLoading = () => add(2).then(() => sleep(50));
  const { shows } = mount();
  await shows({ data: [1, 2], isFetching: false });
  await add(3);
  await shows({ data: [1, 2, 3] });
});

test("components share one subscription, which ends with the last and starts again with the next", async () => {
  const { state, mount, add, connections } = await liveList();
  const first = mount();
  await first.shows({ data: [] });
  const second = mount();
  first.unmount();
  await add(1);
  await second.shows({ data: [1] });
  expect(state).toMatchObject({ loads: 1, connections: 1 });
  second.unmount();
  await connections(0);
  await add(2);
  await mount().shows({ data: [1, 2] });
});

test("mounting twice at once, as StrictMode does, and invalidating leave one subscription", async () => {
  const { state, queries, mount, add, connections } = await liveList();
  mount().unmount();
  const { shows } = mount();
  await shows({ data: [] });
  await queries.invalidateQueries();
  await add(1);
  await shows({ data: [1] });
  await connections(1);
  expect(state.loads).toBe(2);
});

test("a prefetch leaves no subscription, and a component then starts one", async () => {
  const { queries, options, mount, add, connections } = await liveList();
  expect(await queries.fetchQuery(options)).toEqual([]);
  await connections(0);
  const { shows } = mount();
  await connections(1);
  await shows({ isFetching: false });
  await add(1);
  await shows({ data: [1] });
});

test("after a gap it loads again", async () => {
  const { server, state, mount, add, connections } = await liveList({ history: 1 });
  const { shows } = mount();
  await shows({ data: [] });
  state.refusal = 503;
  server.closeAllConnections();
  await connections(0);
  for (const n of [1, 2, 3]) await add(n);
  state.refusal = undefined;
  await shows({ data: [1, 2, 3], status: "success" });
  await add(4);
  await shows({ data: [1, 2, 3, 4] });
});

test("a refusal is the query's error, at first and later, and the data stays", async () => {
  const { server, state, mount } = await liveList();
  state.refusal = 403;
  const { observer, shows } = mount();
  await shows({ status: "error", error: { status: 403 } });
  state.refusal = undefined;
  await observer.refetch();
  state.refusal = 401;
  server.closeAllConnections();
  await shows({ status: "error", error: { status: 401 }, data: [] });
});

test("a failure to load is the query's error, and ends the subscription", async () => {
  const { state, mount, connections } = await liveList();
  state.whileLoading = () => Promise.reject(new Error("No data"));
  await mount().shows({ error: { message: "No data" } });
  await connections(0);
});

test("with a client that loads on demand, the data shows first, and no change is lost meanwhile", async () => {
  const { client, state, data, mount, add, connections } = await liveList();
  await add(1);
  let deliver;
  const loaded = new Promise((resolve) => (deliver = resolve));
  const { shows, unmount } = mount(miniQuery.liveQueryOptions(() => loaded, Watch(), data));
  await shows({ status: "success", data: [1] });
  await add(2);
  deliver(client);
  await shows({ data: [1, 2], isFetching: false });
  await add(3);
  await shows({ data: [1, 2, 3] });
  expect(state.loads).toBe(2);
  unmount();
  await connections(0);
});

test("a client that fails to load is the query's error, and the data stays", async () => {
  const { data, mount, add } = await liveList();
  await add(1);
  const { shows } = mount(liveQueryOptions(() => Promise.reject(new Error("No code")), Watch(), data));
  await shows({ status: "error", error: { message: "No code" }, data: [1] });
});

test("a component that leaves during the first load loads no client", async () => {
  const { client, state, data, mount } = await liveList();
  state.whileLoading = () => sleep(20);
  let clients = 0;
  mount(liveQueryOptions(async () => (clients++, client), Watch(), data)).unmount();
  await sleep(100);
  expect([state.loads, clients]).toEqual([1, 0]);
});

test("without load and reduce its data is the latest event, and skipToken or enabled turns it off", async () => {
  const { client, mount, add, connections } = await liveList();
  const { observer, shows } = mount(liveQueryOptions(client, skipToken));
  await shows({ status: "pending", fetchStatus: "idle" });
  observer.setOptions(liveQueryOptions(client, Watch()));
  await shows({ data: null });
  await add(1);
  await add(2);
  await shows({ data: { n: 2 } });
  observer.setOptions({ ...liveQueryOptions(client, Watch()), enabled: false });
  await connections(0);
});
