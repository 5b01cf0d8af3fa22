// Compiled by host-types.test.ts, and never run.
import { type ErrorCodeOf, message, type RequestOf, type ResponseOf, ServiceError, streamOf } from "@aerogram/contract";
import { aerogram, createServer, expressRequest } from "@aerogram/express";
import { AppHost, applyPatch, itemKey, type Middleware, type MiddlewareContext, type Next } from "@aerogram/server";
import { wire } from "@aerogram/text";
import express from "express";
import { expectTypeOf } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

const Todo = z.object({
  id: z.int(),
  state: z.enum(["open", "done"]),
  tags: z.array(z.string()).default([]),
  owner: z.string().nullable(),
});
type Todo = z.output<typeof Todo>;
declare const todo: Todo;
declare const todos: AsyncIterable<Todo>;
const host = new AppHost();

// A definition is checked, and gives the message its types.
const Save = message("Save", { route: "POST /todos", request: Todo, response: Todo, errors: { Duplicate: 409 } });
expectTypeOf<RequestOf<typeof Save>>().toEqualTypeOf<Todo>();
expectTypeOf<ResponseOf<typeof Save>>().toEqualTypeOf<Todo>();
expectTypeOf<ErrorCodeOf<typeof Save>>().toEqualTypeOf<"Duplicate">();
expectTypeOf(Save.request.shape.id).toEqualTypeOf<z.ZodInt>();
Save.error("Duplicate");
// @ts-expect-error no such code is declared
Save.error("Missing");
// @ts-expect-error the request has no such member
message("M", { request: Todo, body: "entries" });
// @ts-expect-error the option is misspelt
message("M", { request: Todo, respones: Todo });
// @ts-expect-error the message takes no members
message("Ping")({ id: 1 });
host.handle(message("Mini", { request: mini.object({ n: mini.number() }), response: mini.number() }), ({ n }) => n + 1);

// A handler's result is checked, with literals kept, defaults optional, and lists lazy or read-only.
host.handle(Save, async ({ id }) => ({ id, state: "open", owner: null }));
host.handle(Save, (_, ctx) => (ctx.query.has("go") ? ctx.redirect("/") : todo));
// @ts-expect-error no such state
host.handle(Save, ({ id }) => ({ id, state: "lost", owner: null }));
// @ts-expect-error the response may not be missing
host.handle(Save, () => [todo].find(Boolean));
// @ts-expect-error the request has no such member
host.handle(Save, ({ name }) => name);
const List = message("List", { response: z.array(Todo) });
host.handle(List, () => todos);
host.handle(List, () => new Map([[1, todo]]).values());
host.handle(List, (): readonly Todo[] => []);
host.handle(List, async function* () {
  yield todo;
});
// @ts-expect-error the rows are of another type
host.handle(List, () => [1].values());
const Page = message("Page", { response: wire(z.object({ total: z.int(), results: z.array(Todo) }), { rows: true }) });
host.handle(Page, () => ({ total: 1, results: todos }));
// @ts-expect-error the total is missing
host.handle(Page, () => ({ results: todos }));
host.handle(message("Drop"), () => new Map().delete(1));

host.handleBatch(Save, (requests) => requests.map((each) => (each.id ? each : new ServiceError(404, "None"))));
// @ts-expect-error a batch is answered with a list
host.handleBatch(Save, () => todo);

// Streams arrive as async iterables.
const Import = message("Import", { request: z.object({ source: z.string(), rows: streamOf(Todo) }), body: "rows" });
Import({ source: "a", rows: [todo] });
host.handle(Import, ({ rows }) => expectTypeOf(rows).toEqualTypeOf<AsyncIterable<Todo>>());

// In a patch, a default or a null does not make a member present.
const Patch = message("Patch", { route: "PATCH /todos/{id}", request: Todo.partial({ state: true }), response: Todo });
Patch({ id: 1 });
// @ts-expect-error the id is still required
Patch({ state: "done" });
host.handle(Patch, (patch) => {
  expectTypeOf(patch.id).toEqualTypeOf<number>();
  expectTypeOf(patch.tags).toEqualTypeOf<string[] | undefined>();
  expectTypeOf(patch.owner).toEqualTypeOf<string | null | undefined>();
  expectTypeOf(applyPatch(Todo, { ...todo, tenant: 1 }, patch).tenant).toBeNumber();
  return applyPatch(Todo, todo, patch);
});

// Filters and items.
const Count = itemKey<number>("count");
host.filter(Save, "request", (request, ctx) => ctx.set(Count, request.id));
host.filter(List, "response", (list, ctx) => (Array.isArray(list) ? list.slice(0, ctx.get(Count)) : undefined));
host.filter(Save, "response", (saved, ctx) => ctx.setHeader("location", `/todos/${saved.id}`));
host.filter("authorize", (ctx) => ctx.message.name);
host.filter("send", (ctx) => expressRequest(ctx)?.ip);
// @ts-expect-error the item is a number
host.filter("receive", (ctx) => ctx.set(Count, "1"));
// @ts-expect-error no such stage
host.filter("before", () => {});
// @ts-expect-error the replacement is no Todo
host.filter(Save, "response", () => 1);
expectTypeOf(await host.call(List())).toEqualTypeOf<Todo[]>();

createServer(express().use("/v1", aerogram(host))).listen(3000);

// A scope's handlers are given what its middleware adds.
declare function inTransaction<T>(work: (trx: { id: number }) => Promise<T>): Promise<T>;
const signedIn = host.with(async (ctx, next) => (ctx.header("user") ? next({ user: "ann" }) : ctx.redirect("/login")));
const writing = signedIn.with((_, next) => inTransaction((trx) => next({ trx }))).with((_, next) => next());
writing.handle(Save, (saved, { user, trx, message }) => {
  expectTypeOf([user, trx.id, message] as const).toEqualTypeOf<readonly [string, number, typeof Save]>();
  return saved;
});
writing.handleBatch(Save, (all, { trx }) => all.map((each) => ({ ...each, id: trx.id })));
// @ts-expect-error the outer scope has no transaction
signedIn.handle(Save, (saved, { trx: _trx }) => saved);
// @ts-expect-error the result is still checked
writing.handle(Save, () => ({ id: "1" }));
// @ts-expect-error a scope's middleware returns what next gave
host.with((_, next) => next({ user: "ann" }).then(() => {}));

// Middleware can be declared apart, and says what it needs.
const shouting = (ctx: MiddlewareContext & { user: string }, next: Next) => next({ user: [ctx.user.toUpperCase()] });
signedIn.with(shouting).handle(Save, (saved, { user }) => (expectTypeOf(user).toEqualTypeOf<string[]>(), saved));
// @ts-expect-error nothing has added a user
host.with(shouting);
const counting: Middleware<{ count: number }, { user: string }> = ({ user }, next) => next({ count: user.length });
writing.with(counting).handle(Save, (saved, { count, trx }) => ({ ...saved, id: count + trx.id }));
host.around((_, next) => next().then(() => {}));
