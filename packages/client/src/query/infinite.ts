import type { Call } from "@aerogram/contract";
import type { InfiniteData, SkipToken } from "@tanstack/query-core";
import type { ErrorOf, ResponseTo } from "../call/results.js";
import type { CallOptions } from "../types/options.js";
import { fullKeyData } from "./full-key-data.js";
import { keyWithOptions, type ToKeyData, type TypedKey } from "./key.js";
import type { Skippable } from "./options.js";
import type { OptionsOf, Sender } from "./sender.js";

/** Where a list starts, and how one page leads to the next. */
interface PageParams<Page, Param> {
  initialPageParam: Param;
  /** Returns `undefined` or `null` after the last page. */
  getNextPageParam: (lastPage: Page, pages: Page[], lastParam: Param, params: Param[]) => Param | undefined | null;
}

/** What `useInfiniteQuery` and `queryClient.fetchInfiniteQuery` take. */
export interface MessageInfiniteQueryOptions<Request extends Call, Param>
  extends PageParams<ResponseTo<Request>, Param> {
  queryKey: TypedKey<InfiniteData<ResponseTo<Request>, Param>, Request>;
  queryFn: (context: { signal: AbortSignal; pageParam: Param }) => Promise<ResponseTo<Request>>;
  /** Never, as for a query. */
  retry: (failureCount: number, error: ErrorOf<Request>) => boolean;
}

interface AutoQueryPage {
  offset: number;
  total: number;
  results: readonly unknown[];
}

/** The request itself if it is a query, or else the text of the compiler's error. */
type AutoQueryCall<Request> =
  ResponseTo<Request> extends AutoQueryPage ? Request : "Not an AutoQuery request: pass a function of the page instead";

type RequestForPage = (param: unknown) => Call;

/**
 * The options with which TanStack Query fetches an AutoQuery request page by page.
 * @example useInfiniteQuery(infiniteQueryOptions(client, Products.query({ orderBy: "name", take: 50 })))
 */
export function infiniteQueryOptions<Request extends Call, Client extends Sender = Sender>(
  client: Client,
  request: AutoQueryCall<Request> & Request,
  options?: Omit<OptionsOf<Client>, "signal">,
): MessageInfiniteQueryOptions<Request, number>;
/** The same for a query that is disabled while its request is `skipToken`. */
export function infiniteQueryOptions<Request extends Call, Client extends Sender = Sender>(
  client: Client,
  request: (AutoQueryCall<Request> & Request) | SkipToken,
  options?: Omit<OptionsOf<Client>, "signal">,
): Skippable<MessageInfiniteQueryOptions<Request, number>>;
/**
 * The options with which TanStack Query fetches any list page by page.
 * @example
 * infiniteQueryOptions(client, (after: number) => GetOrders({ after }), {
 *   initialPageParam: 0,
 *   getNextPageParam: (orders) => orders.at(-1)?.id,
 * });
 */
export function infiniteQueryOptions<Request extends Call, Param, Client extends Sender = Sender>(
  client: Client,
  request: (param: Param) => Request,
  options: PageParams<ResponseTo<Request>, NoInfer<Param>> & Omit<OptionsOf<Client>, "signal">,
): MessageInfiniteQueryOptions<Request, Param>;
/** The same for a query that is disabled while its request is `skipToken`. */
export function infiniteQueryOptions<Request extends Call, Param, Client extends Sender = Sender>(
  client: Client,
  request: ((param: Param) => Request) | SkipToken,
  options: PageParams<ResponseTo<Request>, NoInfer<Param>> & Omit<OptionsOf<Client>, "signal">,
): Skippable<MessageInfiniteQueryOptions<Request, Param>>;
export function infiniteQueryOptions(
  client: Sender,
  request: Call | RequestForPage | SkipToken,
  options?: object,
): object {
  return buildInfiniteQueryOptions(fullKeyData, client, request, options);
}

export function buildInfiniteQueryOptions(
  toData: ToKeyData,
  client: Sender,
  request: Call | RequestForPage | SkipToken,
  options: CallOptions & { initialPageParam?: unknown; getNextPageParam?: unknown } = {},
): object {
  const isAutoQuery = typeof request === "object";
  const { initialPageParam, getNextPageParam = nextSkip, ...callOptions } = options;
  const first = isAutoQuery ? (autoQueryParameters(request).skip ?? 0) : initialPageParam;
  const requestFor = isAutoQuery ? (skip: unknown) => autoQueryPage(request, skip) : request;
  return {
    // The plain query of the same request holds one page and not a list of them, so it must have another key.
    queryKey: [
      ...keyWithOptions(toData, typeof request === "function" ? request(first) : request, callOptions),
      "infinite",
    ],
    queryFn:
      typeof requestFor === "symbol"
        ? requestFor
        : ({ signal, pageParam }: { signal: AbortSignal; pageParam: unknown }) =>
            client.send(requestFor(pageParam), { ...callOptions, signal }),
    initialPageParam: first,
    getNextPageParam,
    retry: () => false,
  };
}

function autoQueryParameters({ request }: Call): { skip?: number; include?: string } {
  return request as object;
}

/** Only the total tells whether a page is the last, since a host may send fewer rows than `take` asks for. */
function autoQueryPage(query: Call, skip: unknown): Call {
  const parameters = autoQueryParameters(query);
  const included = parameters.include?.trim() ? parameters.include.split(",") : [];
  if (!included.some((name) => name.trim().toLowerCase() === "total")) included.push("Total");
  return { message: query.message, request: { ...parameters, skip, include: included.join(",") } };
}

function nextSkip({ offset, total, results }: AutoQueryPage): number | undefined {
  const next = offset + results.length;
  return results.length > 0 && next < total ? next : undefined;
}
