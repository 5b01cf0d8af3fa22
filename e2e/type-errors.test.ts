// What the compiler says about common mistakes, word for word, and what it must let pass.
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { COMPILERS, compile } from "./support/compile.js";

const PRELUDE = `
import { JsonServiceClient } from "@aerogram/client";
import { message, ServiceError } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import * as z from "zod";
import * as mini from "zod/mini";
const Todo = z.object({
  id: z.int(),
  content: z.string(),
  state: z.enum(["open", "done"]),
  tags: z.array(z.string()).default([]),
  due: z.date().optional(),
  owner: z.object({ name: z.string(), email: z.string() }).nullable(),
});
const Id = z.object({ id: z.int() });
const Get = message("Get", { route: "GET /todos/{id}", request: Id, response: Todo });
const List = message("List", { response: z.array(Todo) });
declare const todo: z.output<typeof Todo>;
declare const host: AppHost;
declare const client: JsonServiceClient;
`.trim();

const stray = (name) => `The route variable {${name}} is not a field of the request`;
const NO_ROWS = "stream() needs a response that is a list, or an object with a rows field. Use send()";
const result = (fault) => `The handler's result${fault}`;

const MISTAKES = [
  [`message("M", { route: "GET /todos/{idd}", request: Id })`, stray("idd")],
  [`message("M", { route: "PATCH /todos/{key}", request: Todo, response: Todo })`, stray("key")],
  [`message("M", { route: ["GET /todos/{id}", "GET /{shop}/todos/{id}"], request: Id })`, stray("shop")],
  [`message("M", { route: "/files/{id}/{pth*}", request: Id.extend({ path: z.string() }) })`, stray("pth")],
  [`message("M", { route: "GET /todos/{id}" })`, stray("id")],
  [`message("M", { route: "GET /todos/{di}", request: mini.object({ id: mini.int() }) })`, stray("di")],
  [`message("M", { route: "GET /todos/{di}", request: z.union([Id, Todo]).optional() })`, stray("di")],
  [`message("M", { route: \`GET /\${String(1)}/{di}\`, request: Id })`, stray("di")],
  [`client.stream(Get({ id: 1 }))`, NO_ROWS],
  [`client.stream(message("M")())`, NO_ROWS],
  [`client.stream(message("M", { response: z.string() })())`, NO_ROWS],
  [`client.stream(message("M", { response: Id.nullable() })())`, NO_ROWS],
  [`host.handle(Get, ({ id }) => ({ id, state: "open", owner: null }))`, result(".content is missing")],
  [`host.handle(Get, async () => ({ ...todo, id: "1" }))`, result(".id can be a string, but must be a number")],
  [`host.handle(Get, async () => [todo].find(Boolean))`, result(" can be undefined, but must be an object")],
  [`host.handle(Get, async () => {})`, result(" can be undefined, but must be an object")],
  [`host.handle(Get, () => ({ ...todo, owner: { name: "Ann" } }))`, result(".owner.email is missing")],
  [
    `host.handle(Get, (_, ctx) => (ctx.path ? ctx.redirect("/") : { ...todo, state: "lost" }))`,
    result(".state can be a string that the response does not allow"),
  ],
  [`host.handle(List, async () => todo)`, result(" can be an object, but must be a list")],
  [
    `host.handle(List, async function* () { yield { ...todo, due: "today" }; })`,
    result("[].due can be a string, but must be a date"),
  ],
  [
    `host.handleBatch(Get, async (all) => all.map(({ id }) => (id ? { ...todo, id: null } : new ServiceError(404, ""))))`,
    result("[].id can be null, but must be a number"),
  ],
  [
    `host.with((_, next) => next({ n: "1" })).handle(Get, (_, { n }) => ({ ...todo, id: n }))`,
    result(".id can be a string, but must be a number"),
  ],
];

describe.each(COMPILERS)("TypeScript %s", (version, tsc) => {
  let complaints;
  beforeAll(() => {
    const mistakes = [PRELUDE, ...MISTAKES.map(([code]) => `${code};`)].join("\n");
    const allowed = readFileSync(new URL("types/allowed.ts", import.meta.url), "utf8");
    complaints = compile(Object.entries({ "mistakes.ts": mistakes, "allowed.ts": allowed }), tsc);
  }, 300_000);

  test.each(MISTAKES)("refuses %s", (code, sentence) => {
    const line = PRELUDE.split("\n").length + MISTAKES.findIndex(([other]) => other === code) + 1;
    const said = complaints.filter((text) => text.startsWith(`mistakes.ts(${line},`));
    expect(said).toEqual([expect.stringContaining(sentence)]);
    // TypeScript 5 reports on both overloads of `message`.
    expect(said[0].length, said[0]).toBeLessThan(version === "5" && code.startsWith("message") ? 1500 : 500);
  });

  test("accepts what a host and a client accept", () => {
    expect(complaints.filter((text) => text.startsWith("allowed.ts"))).toEqual([]);
  });
});
