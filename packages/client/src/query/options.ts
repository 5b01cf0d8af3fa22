import type { Call, MessageInfo } from "@aerogram/contract";
import type { SkipToken } from "@tanstack/query-core";
import type { ErrorOf, ResponseTo } from "../call/results.js";
import type { CallOptions } from "../types/options.js";
import { fullKeyData } from "./full-key-data.js";
import { type Cached, keyWithOptions, type ToKeyData, type TypedKey } from "./key.js";
import type { OptionsOf, Sender } from "./sender.js";

/** What `useQuery` and `queryClient.fetchQuery` take. */
export interface MessageQueryOptions<Request extends Call> {
  queryKey: TypedKey<Cached<ResponseTo<Request>>, Request>;
  queryFn: (context: { signal: AbortSignal }) => Promise<Cached<ResponseTo<Request>>>;
  /** Never: the client has already retried what is safe and worth retrying. TanStack infers the error's type here. */
  retry: (failureCount: number, error: ErrorOf<Request>) => boolean;
}

/** What `useMutation` takes. */
export interface MessageMutationOptions<M extends MessageInfo> {
  mutationKey: readonly unknown[];
  mutationFn: (request: Call<M>["request"]) => Promise<ResponseTo<Call<M>>>;
  /** Never, as for a query. */
  retry: (failureCount: number, error: ErrorOf<Call<M>>) => boolean;
}

/** The options of a query that may be waiting for its request. */
export type Skippable<Options extends { queryFn: unknown }> = Omit<Options, "queryFn"> & {
  queryFn: Options["queryFn"] | SkipToken;
};

/**
 * The key and the function with which TanStack Query fetches a request.
 * @example useQuery({ ...queryOptions(client, GetTodos({ tag })), staleTime: 5000 })
 */
export function queryOptions<Request extends Call, Client extends Sender = Sender>(
  client: Client,
  request: Request,
  options?: Omit<OptionsOf<Client>, "signal">,
): MessageQueryOptions<Request>;
/**
 * The same for a query that is disabled while its request is `skipToken`.
 * @example useQuery(queryOptions(client, id === undefined ? skipToken : GetTodo({ id })))
 */
export function queryOptions<Request extends Call, Client extends Sender = Sender>(
  client: Client,
  request: Request | SkipToken,
  options?: Omit<OptionsOf<Client>, "signal">,
): Skippable<MessageQueryOptions<Request>>;
export function queryOptions(client: Sender, request: Call | SkipToken, options?: CallOptions): object {
  return buildQueryOptions(fullKeyData, client, request, options);
}

export function buildQueryOptions(
  toData: ToKeyData,
  client: Sender,
  request: Call | SkipToken,
  options?: CallOptions,
): object {
  return {
    queryKey: keyWithOptions(toData, request, options),
    queryFn:
      typeof request === "symbol"
        ? request
        : async ({ signal }: { signal: AbortSignal }) => (await client.send(request, { ...options, signal })) ?? null,
    retry: () => false,
  };
}

/**
 * The key and the function with which TanStack Query sends a message as a mutation.
 * @example useMutation(mutationOptions(client, CreateTodo)).mutate({ content: "Get bread" })
 */
export function mutationOptions<M extends MessageInfo, Client extends Sender = Sender>(
  client: Client,
  message: M,
  options?: OptionsOf<Client>,
): MessageMutationOptions<M> {
  return {
    mutationKey: [message.name],
    mutationFn: (request) => client.send<Call<M>>({ message, request }, options),
    retry: () => false,
  };
}
