// Compiled by type-errors.test.ts, and never run. All of this works, so no check of types may refuse it.
import { resource } from "@aerogram/autoquery/messages";
import type { JsonServiceClient } from "@aerogram/client";
import { type Call, type MessageDefinition, type MessageInfo, message, streamOf } from "@aerogram/contract";
import { AppHost, type BatchHandler, type Handler, type HandlerResult } from "@aerogram/server";
import { type Schema, type WireAnnotations, wire } from "@aerogram/text";
import { expectTypeOf } from "vitest";
import * as z from "zod";

declare const client: JsonServiceClient;
declare const host: AppHost;
declare const text: string;
const Id = z.object({ id: z.int() });

// Routes, as a host matches them.
message("M", { route: ["/a/{ID}", "GET,POST /a/{Id}.{ignore}", "/a/{id*}", "/a"], request: Id });
message("M", { route: "/a/{id}/{name}", request: z.union([Id, z.object({ name: z.string() })]) });
message("M", { route: "/a/{id}/{name}", request: Id.and(z.object({ name: z.string() })) });
message("M", { route: "/a/{id}", request: Id.refine(Boolean).readonly().optional() });
message("M", { route: "/a/{id}", request: Id.transform(({ id }) => ({ key: id })) });
message("M", { route: "/a/{id}", request: Id.transform(() => ({})) });
message("M", { route: "/a/{id}", request: z.preprocess((given) => given, Id) });
message("M", { route: "/a/{id}", request: z.lazy(() => Id) });
message("M", { route: "/a/{id}", request: z.object({ id: z.int().optional() }) });
message("M", { route: "/a/{0}", request: z.object({ 0: z.int() }) });
message("M", { route: "/a/{other}", request: z.looseObject({}) });
message("M", { route: "/a/{other}", request: z.record(z.string(), z.string()) });
message("M", { route: "/a/{other}", request: z.any() });
message("M", { route: "/a/{id}", request: z.object({ id: z.int(), rows: streamOf(Id) }), body: "rows" });

// Names on the wire, also where the types have lost them.
declare const annotations: WireAnnotations;
const Key = wire(z.int(), { name: "key" });
const Hidden: z.ZodType<number> = Key;
const Snake: z.ZodInt = wire(z.int(), { name: "user_id" });
message("M", { route: ["/a/{key}", "/a/{id}"], request: z.object({ id: Key.min(1).optional().default(1) }) });
message("M", { route: "/a/{key}", request: z.object({ id: wire(z.int().optional(), annotations) }) });
message("M", { route: "/a/{key}", request: z.object({ id: Hidden }) });
message("M", { route: "/a/{key}", request: z.object({ id: Key }) as z.ZodType<{ id: number }> });
message("M", { route: "/a/{user_id}", request: z.object({ userId: Snake }) });
expectTypeOf<z.output<typeof Key>>().toEqualTypeOf<number>();

// Routes and requests that are not written in place.
const ROUTES = ["GET /a/{id}", "GET /b/{id}"] as const;
declare const definition: MessageDefinition<typeof Id, typeof Id, "Gone">;
message("M", { route: text, request: Id });
message("M", { route: [text, "/a/{id}"], request: Id });
message("M", { route: ROUTES, request: Id });
message("M", { route: [], request: Id });
message("M", { route: text ? "/a/{id}" : ["/b/{id}"], request: Id });
message("M", { route: `GET /${text}/{id}/{${text}}`, request: Id });
message<typeof Id, typeof Id>("M", { route: "GET /a/{id}", request: Id, response: Id });
message<typeof Id, undefined, "Gone">("M", { route: "PATCH /a/{id}", request: Id, errors: { Gone: 410 } });
expectTypeOf(message("M", definition).errorCodes).toEqualTypeOf<readonly "Gone"[]>();
const Patch = message("M", { route: ["PATCH /a/{id}", "PUT /a/{id}"], request: Id.extend({ n: z.int().default(1) }) });
host.handle(Patch, ({ n }) => expectTypeOf(n).toEqualTypeOf<number | undefined>());

export function generic<Request extends Schema, Shape extends z.ZodRawShape, Path extends string>(
  request: Request,
  shape: Shape,
  route: Path,
) {
  message("M", { route: "GET /a/{id}", request });
  message("M", { route: ["PATCH /a/{id}"], request: z.object(shape) });
  message("M", { route: "GET /a/{id}", request: Id.extend(shape) });
  message("M", { route: `GET /${route}/{id}`, request: Id });
  return message("M", { route, request });
}

// Whatever has rows can be streamed.
const rowsOf = <Response extends Schema>(response: Response) => message("M", { response })();
const Page = wire(z.object({ results: z.array(Id) }), { rows: true });
client.stream(rowsOf(z.array(z.string()).nullable()));
client.stream(rowsOf(z.set(Id)));
client.stream(rowsOf(streamOf(Id)));
client.stream(rowsOf(z.any()));
client.stream(rowsOf(z.unknown()));
client.stream(rowsOf(Page.extend({ total: z.int() })));
client.stream(rowsOf(Page.optional()));
client.stream(rowsOf(wire(z.object({ ids: z.array(z.int()) }), { rows: "ids" })));
client.stream(resource("Row", Id, { key: "id" }).query({ fields: "id" }));
export const streamAny = (call: Call) => client.stream(call);
export const streamSome = <Request extends Call>(call: Request) => client.stream(call);
export const streamRows = <Row extends Schema>(row: Row) => client.stream(rowsOf(z.array(row)));
client.stream.bind(client)(rowsOf(Page));

// Handlers that are not written in place, or whose result takes its type from the message.
const Get = message("Get", { request: Id, response: z.object({ pair: z.tuple([z.int(), z.enum(["a", "b"])]) }) });
declare function load<Value>(): Promise<Value>;
declare function overloaded(request: { id: number }): { pair: [number, "a"] };
declare function overloaded(request: string): string;
declare const untyped: ReturnType<typeof JSON.parse>;
host.handle(Get, async ({ id }) => ({ pair: [id, "a"] }));
host.handle(Get, () => ({ pair: [1, "a"] }));
host.handle(Get, () => new Promise((resolve) => resolve({ pair: [1, "b"] })));
host.handle(Get, () => load()).handle(Get, load);
host.handle(Get, overloaded).handle(Get, untyped);
host.handle(Get, () => untyped);
host.handle(Get, () => Promise.reject(new Error()));
host.handle<typeof Get>(Get, ({ id }) => ({ pair: [id, "a"] }));
host.handleBatch(Get, (all) => all.map(({ id }) => ({ pair: [id, "a"] })));
declare function logged<M extends MessageInfo>(handler: Handler<M>): Handler<M>;
declare function timed<Args extends unknown[], Result>(run: (...args: Args) => Result): (...args: Args) => Result;
host.handle(
  Get,
  logged(({ id }) => ({ pair: [id, "a"] })),
);
host.handle(
  Get,
  timed(({ id }) => ({ pair: [id, "a"] })),
);

export function register<M extends MessageInfo>(m: M, one: Handler<M>, all: BatchHandler<M>, fixed: HandlerResult<M>) {
  host.handle(m, one).handleBatch(m, all);
  host.handle(m, (request, ctx) => one(request, ctx));
  host.with((_, next) => next({ n: 1 })).handle(m, async (_, { n }) => (n ? fixed : fixed));
}

export class OwnHost extends AppHost {
  override handle<M extends MessageInfo>(message: M, handler: Handler<M>): this {
    return super.handle(message, handler);
  }
}

// Next.js passes a route handler its parameters.
export const GET: (request: Request, context: { params: Promise<object> }) => Promise<Response> = host.fetch;
export const ownFetch: typeof fetch = host.fetch;
export const standardFetch: AppHost["fetch"] = fetch;
