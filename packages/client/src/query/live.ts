import type { Call, EventOf, EventsSchema, MessageInfo } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import type { Query, QueryClient, QueryKey, SkipToken } from "@tanstack/query-core";
import type { ErrorOf } from "../call/results.js";
import type { SubscribeOptions } from "../types/subscribe.js";
import { fullKeyData } from "./full-key-data.js";
import { keyWithOptions, type ToKeyData, type TypedKey } from "./key.js";
import type { Skippable } from "./options.js";

type LiveMessage = MessageInfo<Schema, EventsSchema>;

/** What a live query needs of a client. */
interface Subscriber {
  subscribe(request: Call<LiveMessage>, options: SubscribeOptions): AsyncIterableIterator<unknown>;
}

/** A function loads the client on demand. `load` then runs before it too, so that the data need not wait for its code. */
type LiveClient = Subscriber | (() => Promise<Subscriber>);

type ConnectionOptions = Omit<SubscribeOptions, "signal" | "lastEventId">;

/** How the data of a live query comes about. */
interface LiveData<Data, Event> {
  /** Loads the data to start from. It runs once the subscription is open, so no change can fall between the two. */
  load: (context: { signal: AbortSignal }) => Data | Promise<Data>;
  /** Returns the data after an event. The first events may be of changes that `load` has seen already. */
  reduce: (data: Data, event: Event) => Data;
}

interface LiveQueryContext {
  client: QueryClient;
  queryKey: QueryKey;
  signal: AbortSignal;
}

/** What `useQuery` takes. */
export interface MessageLiveQueryOptions<Request extends Call, Data> {
  queryKey: TypedKey<Data, Request>;
  queryFn: (context: LiveQueryContext) => Promise<Data>;
  /** Never: the client reconnects by itself. */
  retry: (failureCount: number, error: ErrorOf<Request>) => boolean;
  staleTime: number;
  /** These three start a subscription unless the query has one. */
  refetchOnMount: (query: object) => "always" | false;
  refetchOnWindowFocus: (query: object) => "always" | false;
  refetchOnReconnect: (query: object) => "always" | false;
}

/** The way to end the subscription of each query that has one. */
const subscriptions = /* @__PURE__ */ new WeakMap<object, () => void>();

/**
 * A query whose data is loaded once, and then kept up to date by a live message for as long as a component uses it.
 *
 * @example
 * useQuery(liveQueryOptions(client, WatchOrders({ shop }), {
 *   load: () => client.send(GetOrders({ shop })),
 *   reduce: (orders, order) => [...orders.filter(({ id }) => id !== order.id), order],
 * }));
 */
export function liveQueryOptions<M extends LiveMessage, Data>(
  client: LiveClient,
  request: Call<M>,
  options: LiveData<Data, EventOf<M>> & ConnectionOptions,
): MessageLiveQueryOptions<Call<M>, Data>;
/** The same for a query that is disabled while its request is `skipToken`. */
export function liveQueryOptions<M extends LiveMessage, Data>(
  client: LiveClient,
  request: Call<M> | SkipToken,
  options: LiveData<Data, EventOf<M>> & ConnectionOptions,
): Skippable<MessageLiveQueryOptions<Call<M>, Data>>;
/** A query whose data is the latest event of a live message, or null before the first. */
export function liveQueryOptions<M extends LiveMessage>(
  client: LiveClient,
  request: Call<M>,
  options?: ConnectionOptions,
): MessageLiveQueryOptions<Call<M>, EventOf<M> | null>;
/** The same for a query that is disabled while its request is `skipToken`. */
export function liveQueryOptions<M extends LiveMessage>(
  client: LiveClient,
  request: Call<M> | SkipToken,
  options?: ConnectionOptions,
): Skippable<MessageLiveQueryOptions<Call<M>, EventOf<M> | null>>;
export function liveQueryOptions(
  client: LiveClient,
  request: Call<LiveMessage> | SkipToken,
  options?: Partial<LiveData<unknown, never>> & ConnectionOptions,
): object {
  return buildLiveQueryOptions(fullKeyData, client, request, options);
}

export function buildLiveQueryOptions(
  toData: ToKeyData,
  client: LiveClient,
  request: Call<LiveMessage> | SkipToken,
  options: Partial<LiveData<unknown, never>> & ConnectionOptions = {},
): object {
  const { load = () => null, reduce = (_, event) => event, ...connection } = options;
  const unlessSubscribed = (query: object) => !subscriptions.has(query) && "always";
  return {
    queryKey: keyWithOptions(toData, request, connection),
    queryFn:
      typeof request === "symbol"
        ? request
        : (context: LiveQueryContext) => followEvents(client, request, connection, { load, reduce }, context),
    retry: () => false,
    staleTime: 0,
    refetchOnMount: unlessSubscribed,
    refetchOnWindowFocus: unlessSubscribed,
    refetchOnReconnect: unlessSubscribed,
  };
}

/** Resolves to the loaded data, and from then on writes to the cache. */
function followEvents(
  client: LiveClient,
  request: Call<LiveMessage>,
  options: ConnectionOptions,
  { load, reduce }: LiveData<unknown, never>,
  { client: queryClient, queryKey, signal }: LiveQueryContext,
): Promise<unknown> {
  const query = queryClient.getQueryCache().find({ queryKey })!;
  const { stop, stopped, cached } = watchQuery(queryClient, query);
  signal.addEventListener("abort", stop);

  return new Promise((resolve, reject) => {
    let loading: Promise<void> | undefined;
    const startLoading = () =>
      (loading ??= (async () => resolve((await load({ signal })) ?? null))().catch((error) => (reject(error), stop())));
    const onOpen = () => (void startLoading(), options.onOpen?.());

    const showDataThenLoad = async (loadClient: () => Promise<Subscriber>) => {
      const data = (await load({ signal })) ?? null;
      stopped.throwIfAborted();
      queryClient.setQueryData(queryKey, data);
      return loadClient();
    };

    const applyEvents = async () => {
      const subscriber = typeof client === "function" ? await showDataThenLoad(client) : client;
      for await (const event of subscriber.subscribe(request, { ...options, signal: stopped, onOpen })) {
        await cached;
        if (stopped.aborted) return;
        queryClient.setQueryData(queryKey, (data) => reduce(data, event as never));
      }
      await startLoading();
    };
    applyEvents().catch(async (error: Error) => {
      // An event that came before the failure has waited for the data to be cached, and so does the failure.
      if (loading) await cached;
      reject(error);
      if (stopped.aborted) return;
      stop();
      if (!loading) return;
      if ("errorCode" in error && error.errorCode === "EventsMissed") await query.fetch().catch(() => {});
      else query.setState({ status: "error", error, errorUpdatedAt: Date.now() });
    });
  });
}

/** Ends a query's earlier subscription, and stops the new one when no component uses the query any more. */
function watchQuery(queryClient: QueryClient, query: Query) {
  const controller = new AbortController();
  let isCached = false;
  let onCached = () => {};
  const cached = new Promise<void>((resolve) => (onCached = resolve));
  const stop = () => {
    if (controller.signal.aborted) return;
    controller.abort();
    unsubscribe();
    subscriptions.delete(query);
    onCached();
  };
  const unsubscribe = queryClient.getQueryCache().subscribe((event) => {
    if (event.query !== query) return;
    if (event.type === "updated" && event.action.type === "success" && !event.action.manual) {
      isCached = true;
      onCached();
    }
    if (event.type === "removed") stop();
    else if (isCached && !query.isActive()) {
      stop();
      query.invalidate();
    }
  });
  subscriptions.get(query)?.();
  subscriptions.set(query, stop);
  return { stop, stopped: controller.signal, cached };
}
