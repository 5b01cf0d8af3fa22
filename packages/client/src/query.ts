// Options for TanStack Query, in any of its frameworks. Nothing here imports it.
import type { Call, MessageInfo } from "@aerogram/contract";
import { toPlain } from "@aerogram/text";
import type { ServiceClient } from "./client.js";
import type { CallOptions } from "./types/options.js";
import type { ErrorOf, ResponseTo } from "./results.js";

/** A query cannot hold `undefined`, so a response of nothing is null. */
type Cached<Response> = undefined extends Response ? Exclude<Response, undefined> | null : Response;

/** What `useQuery` and `queryClient.fetchQuery` take. */
export interface MessageQueryOptions<Request extends Call> {
  queryKey: readonly unknown[];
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

/** The key of one request, or the prefix of the keys of all requests to a message, for `invalidateQueries`. */
export function queryKey(of: MessageInfo | Call): readonly unknown[] {
  // Keys are hashed as JSON, which has no bigints, maps or sets.
  return "message" in of ? [of.message.name, toPlain(of.message.request, of.request)] : [of.name];
}

/**
 * The key and the function with which TanStack Query fetches a request.
 * @example useQuery({ ...queryOptions(client, GetTodos({ tag })), staleTime: 5000 })
 */
export function queryOptions<Request extends Call>(
  client: ServiceClient,
  request: Request,
  options?: Omit<CallOptions, "signal">,
): MessageQueryOptions<Request> {
  return {
    queryKey: options?.query ? [...queryKey(request), options.query] : queryKey(request),
    queryFn: async ({ signal }) =>
      ((await client.send(request, { ...options, signal })) ?? null) as Cached<ResponseTo<Request>>,
    retry: () => false,
  };
}

/**
 * The key and the function with which TanStack Query sends a message as a mutation.
 * @example useMutation(mutationOptions(client, CreateTodo)).mutate({ content: "Get bread" })
 */
export function mutationOptions<M extends MessageInfo>(
  client: ServiceClient,
  message: M,
  options?: CallOptions,
): MessageMutationOptions<M> {
  return {
    mutationKey: queryKey(message),
    mutationFn: (request) => client.send<Call<M>>({ message, request }, options),
    retry: () => false,
  };
}
