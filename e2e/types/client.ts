// Compiled by types.test.ts, and never run.
import { resource } from "@aerogram/autoquery/messages";
import {
  CsvServiceClient,
  getCsvFromUrl,
  getJsonFromUrl,
  isErrorOf,
  JsonServiceClient,
  postCsvToUrl,
  ServiceClient,
} from "@aerogram/client";
import { infiniteQueryOptions, mutationOptions, queryKey, queryOptions } from "@aerogram/client/query";
import { message, streamOf } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { wire } from "@aerogram/text";
import { xml } from "@aerogram/text/xml";
import { InfiniteQueryObserver, MutationObserver, QueryClient, QueryObserver, skipToken } from "@tanstack/query-core";
import { CookieJar } from "tough-cookie";
import { Agent } from "undici";
import { expectTypeOf } from "vitest";
import * as z from "zod";

const Todo = z.object({
  id: z.bigint(),
  content: z.string(),
  done: z.boolean().default(false),
  due: z.date().optional(),
});
type Todo = { id: bigint; content: string; done: boolean; due?: Date | undefined };
const errors = { Duplicate: 409, Full: 507 };
const Create = message("Create", { request: Todo.omit({ id: true }), response: Todo, errors });
const List = message("List", { route: "GET /todos", response: z.array(Todo) });
const Page = message("Page", {
  response: wire(z.object({ total: z.int(), results: z.array(Todo) }), { rows: "results" }),
});
const Clear = message("Clear");
const Import = message("Import", { request: streamOf(Todo) });

const client: ServiceClient = new JsonServiceClient("/", { dispatcher: new Agent(), cookies: new CookieJar() });
new ServiceClient("/", { format: xml, fetch: new AppHost().fetch });
new CsvServiceClient("/", { fetch, autoBatch: { waitMs: 5 } });

// Requests and responses follow the message.
expectTypeOf(await client.send(Create({ content: "a" }))).toEqualTypeOf<Todo>();
expectTypeOf(await client.get(List())).toEqualTypeOf<Todo[]>();
expectTypeOf(await client.delete(Clear())).toEqualTypeOf<undefined>();
// @ts-expect-error a member is missing
await client.send(Create({}));
// @ts-expect-error a member is misspelt
await client.send(Create({ content: "a", dne: true }));
// @ts-expect-error a date is no string
await client.send(Create({ content: "a", due: "tomorrow" }));
// @ts-expect-error the message is not called
await client.send(Create);
// @ts-expect-error the request has no message
await client.send({ content: "a" });

// So do handlers.
const host = new AppHost();
host.handle(Create, (todo) => ({ ...todo, id: 1n }));
// @ts-expect-error the id is no bigint
host.handle(Create, (todo) => ({ ...todo, id: 1 }));
// @ts-expect-error the list is missing
host.handle(List, async () => {});

// Batches and streams.
declare const rows: { content: string }[];
declare const todos: AsyncIterable<Todo>;
async function* calls() {
  yield Create({ content: "a" });
}
expectTypeOf(await client.sendAll(rows.map(Create))).toEqualTypeOf<Todo[]>();
expectTypeOf(await client.sendAll(calls())).toEqualTypeOf<Todo[]>();
for (const outcome of await client.sendAllSettled(calls())) {
  if (outcome.status === "fulfilled") expectTypeOf(outcome.value).toEqualTypeOf<Todo>();
  else if (outcome.reason.kind === "declared")
    expectTypeOf(outcome.reason.errorCode).toEqualTypeOf<"Duplicate" | "Full">();
}
for await (const row of client.stream(List())) expectTypeOf(row).toEqualTypeOf<Todo>();
for await (const row of client.stream(Page())) expectTypeOf(row).toEqualTypeOf<Todo>();
await client.send(Import(todos));
// @ts-expect-error the rows are of another type
await client.send(Import(calls()));

// Declared errors narrow.
const result = await client.api(Create({ content: "a" }));
// @ts-expect-error it may have failed
console.log(result.response.id);
if (result.ok) expectTypeOf(result.response).toEqualTypeOf<Todo>();
else if (result.error.kind === "declared") {
  expectTypeOf(result.error.errorCode).toEqualTypeOf<"Duplicate" | "Full">();
  // @ts-expect-error no such code is declared
  console.log(result.error.errorCode === "Missing");
} else if (result.error.kind === "http") expectTypeOf(result.error.status).toEqualTypeOf<number>();
else {
  // @ts-expect-error a failure without a response has no status
  console.log(result.error.status);
}
declare const caught: unknown;
if (isErrorOf(Create, caught)) expectTypeOf(caught.errorCode).toEqualTypeOf<"Duplicate" | "Full">();
if (isErrorOf(Create, caught, "Full")) expectTypeOf(caught.errorCode).toEqualTypeOf<"Full">();
// @ts-expect-error no such code is declared
isErrorOf(Create, caught, "Missing");

// Classes that ServiceStack generates.
class Order {
  public total?: number;
}
class FindOrder {
  public message?: string;
  public getTypeName() {
    return "FindOrder";
  }
  public createResponse() {
    return new Order();
  }
}
expectTypeOf(await client.send(new FindOrder())).toEqualTypeOf<Order>();
expectTypeOf(await client.sendAll([new FindOrder()])).toEqualTypeOf<Order[]>();

// Plain URLs.
expectTypeOf(await getCsvFromUrl("/a.csv")).toEqualTypeOf<string>();
expectTypeOf(await getJsonFromUrl("/a.json")).toBeUnknown();
expectTypeOf(await getCsvFromUrl("/a.csv", { response: z.array(Todo) })).toEqualTypeOf<Todo[]>();
await postCsvToUrl("/a", rows);
// @ts-expect-error the rows do not fit the schema
await postCsvToUrl("/a", rows, { request: z.array(Todo) });

// TanStack Query infers data, variables and errors.
const { data, error } = new QueryObserver(
  new QueryClient(),
  queryOptions(client, Create({ content: "a" })),
).getCurrentResult();
expectTypeOf(data).toEqualTypeOf<Todo | undefined>();
if (error?.kind === "declared") expectTypeOf(error.errorCode).toEqualTypeOf<"Duplicate" | "Full">();
const mutation = new MutationObserver(new QueryClient(), mutationOptions(client, Create));
expectTypeOf(await mutation.mutate({ content: "a" })).toEqualTypeOf<Todo>();
const failed = mutation.getCurrentResult().error;
if (failed?.kind === "declared") expectTypeOf(failed.errorCode).toEqualTypeOf<"Duplicate" | "Full">();
// @ts-expect-error a member is missing
await mutation.mutate({});

const cache = new QueryClient();
expectTypeOf(cache.getQueryData(queryKey(List()))).toEqualTypeOf<Todo[] | undefined>();
expectTypeOf(cache.getQueryData(queryOptions(client, List()).queryKey)).toEqualTypeOf<Todo[] | undefined>();
expectTypeOf(cache.getQueryData(queryKey(List))).toEqualTypeOf<unknown>();
// @ts-expect-error the cache holds a list under this key
cache.setQueryData(queryKey(List()), "text");
declare const ready: boolean;
const waiting = new QueryObserver(cache, queryOptions(client, ready ? List() : skipToken)).getCurrentResult();
expectTypeOf(waiting.data).toEqualTypeOf<Todo[] | undefined>();

const Todos = resource("Todo", Todo, { key: "id" });
const pages = infiniteQueryOptions(client, Todos.query({ fields: "content" }));
const listed = new InfiniteQueryObserver(cache, pages).getCurrentResult();
expectTypeOf(listed.data?.pages[0]?.results).toEqualTypeOf<{ content: string }[] | undefined>();
expectTypeOf(cache.getQueryData(pages.queryKey)?.pageParams).toEqualTypeOf<number[] | undefined>();
const later = new InfiniteQueryObserver(cache, infiniteQueryOptions(client, ready ? Todos.query() : skipToken));
expectTypeOf(later.getCurrentResult().data?.pages[0]?.total).toEqualTypeOf<number | undefined>();
const byCursor = infiniteQueryOptions(client, (_after: bigint | undefined) => List(), {
  initialPageParam: undefined,
  getNextPageParam: (todos) => todos.at(-1)?.id,
});
expectTypeOf(new InfiniteQueryObserver(cache, byCursor).getCurrentResult().data?.pages).toEqualTypeOf<
  Todo[][] | undefined
>();
// @ts-expect-error only a query's pages are known without being told
infiniteQueryOptions(client, List());

// A request that may be absent needs no argument.
message("Ping", { request: z.void() })();
message("Maybe", { request: Todo.optional() })();
// @ts-expect-error A nullable request has to be given.
message("Nullable", { request: Todo.nullable() })();

new JsonServiceClient("/", { headers: new Headers(), server: "servicestack" });
new JsonServiceClient("/", { headers: async () => ({ authorization: undefined }) });
await client.send(List(), { headers: [["x-tenant", "a"]] });
// @ts-expect-error There is no such server.
new JsonServiceClient("/", { server: "other" });
