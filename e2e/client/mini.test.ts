// What the conformance suite leaves open: that the mini client agrees with JsonServiceClient, or else refuses.
import { resource } from "@aerogram/autoquery/messages";
import { autoQuery } from "@aerogram/autoquery";
import { JsonServiceClient } from "@aerogram/client";
import { createClient, isErrorOf } from "@aerogram/client/mini";
import * as miniQuery from "@aerogram/client/mini/query";
import * as fullQuery from "@aerogram/client/query";
import { message, streamOf } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { wire } from "@aerogram/text";
import { QueryClient } from "@tanstack/query-core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { listen } from "../support/serve.js";

const URL = "http://localhost";
const quiet = { error() {}, warn() {} };
const Numbered = z.object({ n: z.int() });
const Halve = message("Halve", { route: "GET /half/{n}", request: Numbered, response: Numbered, errors: { Odd: 409 } });

function serve(options = {}) {
  const host = new AppHost({ logger: quiet, ...options });
  host.handle(Halve, ({ n }) => {
    if (n % 2) throw Halve.error("Odd");
    return { n: n / 2 };
  });
  const fetch = vi.fn(host.fetch);
  const sent = () => fetch.mock.calls.map(([{ method, url }]) => `${method} ${url.slice(URL.length)}`);
  return { host, fetch, sent, connect: (more?) => createClient(URL, { fetch, ...more }) };
}

const day = new Date("2024-02-29T10:00:00.5Z");
const Tree = z.object({
  at: z.date(),
  get children() {
    return z.array(Tree);
  },
});
class Money {}
const Shape = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("dot"), at: z.date() }),
  z.object({ kind: z.literal("line"), length: z.bigint() }),
]);

const AGREED = [
  ["text", z.string(), ["", " ", "null", "[1]", 'a"b', "a+b&c=d", "\ud800", "\\", 5, null, undefined]],
  ["optional text", z.string().optional(), ["", undefined, null]],
  ["nullable text", z.string().nullable(), ["", "null", undefined, null]],
  ["a default", z.string().nullable().default("x"), ["", undefined, null]],
  ["numbers", z.number(), [0, 1e21, 2 ** 53 + 2, Number.NaN, Infinity, "1"]],
  ["integers", z.number().int().min(0), [1, -1, 1.5, 2 ** 53]],
  ["bigints", z.int64(), [0n, -(2n ** 63n), 2n ** 63n, 1]],
  ["dates", z.date(), [day, new Date(-1e14), new Date(Number.NaN), "2024"]],
  ["dates as text", z.iso.datetime(), [day.toJSON(), "soon"]],
  ["coercion", z.coerce.number(), ["5", 5, "five"]],
  ["enums", z.enum(["a", "1", "null"]), ["a", "1", "null", "b"]],
  ["literals", z.union([z.literal("auto"), z.literal(5), z.literal(true)]), ["auto", 5, true, 6]],
  ["a union with null", z.union([z.date(), z.null()]), [day, null]],
  ["lists of text", z.array(z.string()), [[], [""], ["a,b", " c ", "[d]"], ['"', "\n", "null"], "a", [null]]],
  ["lists with gaps", z.array(z.string().nullable()), [["a", null]]],
  ["records", z.record(z.string(), z.date().nullable()), [{}, { "a.b": day, constructor: null }, []]],
  ["variants", Shape, [{ kind: "dot", at: day }, { kind: "line", length: 5n, more: 1 }, { kind: "other" }]],
  ["recursion", Tree, [{ at: day, children: [{ at: day, children: [] }] }]],
  ["undeclared fields", z.object({ n: z.int() }), [{ n: 1, secret: "x" }]],
  ["a strict object", z.strictObject({ n: z.int() }), [{ n: 1, secret: "x" }]],
  ["an open object", z.object({ n: z.int() }).catchall(z.date()), [{ n: 1, at: day }]],
  ["a name on the wire", z.object({ at: wire(z.date(), { name: "when" }).optional() }), [{ at: day }, {}]],
  ["a class", wire(Numbered, { class: Money }), [{ n: 1 }]],
  [
    "a transform",
    z
      .string()
      .trim()
      .transform((text) => `${text}!`),
    [" a "],
  ],
  ["a refinement", z.string().refine(async (text) => text !== "taken"), ["free", "taken"]],
  ["a fallback", z.int().catch(7), [1, undefined]],
];

describe.each([
  ["POST", {}],
  ["GET", {}],
  ["PATCH", {}],
  ["POST", { autoBatch: true }],
])("by %s with %j, it agrees with JsonServiceClient on", (method, options) => {
  test.each(AGREED)("%s", async (_, schema, values) => {
    const Boxed = z.object({ value: schema });
    const Echo = message("Echo", { route: `${method} /echo`, request: Boxed, response: Boxed });
    const { host, fetch, connect } = serve();
    host.handle(Echo, (request) => request);
    const outcomes = async (client) => {
      const results = await Promise.all(values.map((value) => client.api(Echo({ value }))));
      return results.map(({ response, error }) => response ?? [error.kind, error.status]);
    };
    const expected = await outcomes(new JsonServiceClient(URL, { fetch, retry: 0, ...options }));
    expect(await outcomes(connect(options))).toStrictEqual(expected);
  });
});

describe("it refuses, before anything is sent,", () => {
  const SCHEMAS: [string, z.ZodType][] = [
    ["bytes", z.instanceof(Uint8Array)],
    ["a map", z.map(z.string(), z.int())],
    ["a set", z.set(z.int())],
    ["a tuple", z.tuple([z.int()])],
    ["unknown data", z.record(z.string(), z.unknown())],
    ["a loose object", z.looseObject({})],
    ["a plain union", z.union([z.string(), z.date()])],
    ["an intersection", z.intersection(Numbered, z.object({}))],
    ["a numeric enum", z.enum({ Low: 1 })],
    ["a codec", z.stringbool()],
    ["a preprocess", z.preprocess(String, z.string())],
    ["a decimal", wire(z.string(), { as: "decimal" })],
    ["an ignored field", wire(z.string().optional(), { ignore: true })],
    ["a flattened field", wire(z.record(z.string(), z.int()), { flatten: true })],
  ];
  const REFUSED = SCHEMAS.flatMap(([name, schema]) => {
    const deep = z.object({ list: z.array(z.object({ value: schema })).optional() });
    return [
      [`${name} in a request`, { request: deep }],
      [`${name} in a response`, { response: deep }],
    ];
  });

  test.each([
    ...REFUSED,
    ["a field that is the body", { request: Numbered, body: "n" }],
    ["a stream", { request: streamOf(Numbered) }],
    ["a file in a request", { request: z.object({ photo: z.file().optional() }) }],
    ["a file as the response", { response: z.file() }],
  ])("%s", async (_, definition) => {
    const { fetch, connect } = serve();
    const { error } = await connect().api(message("Odd", definition)({}));
    expect(error).toMatchObject({ kind: "request", message: expect.stringMatching(/^Odd .* JsonServiceClient$/) });
    expect(fetch).not.toHaveBeenCalled();
  });
});

test("the sign of -0 arrives, or the call is refused where the platform cannot write it", async () => {
  const Echo = message("Echo", { request: z.object({ n: z.number() }), response: z.object({ n: z.number() }) });
  const { host, connect } = serve();
  host.handle(Echo, (request) => request);
  const { response, error } = await connect().api(Echo({ n: -0 }));
  expect(response ?? error.kind).toEqual("rawJSON" in JSON ? { n: -0 } : "request");
});

test("requests take their declared routes, and a value is never taken for another route", async () => {
  const request = z.object({ name: z.string().optional(), ids: z.array(z.int()).optional() });
  const route = ["GET /labels/{name}", "GET /labels/new"];
  const GetLabel = message("GetLabel", { route, request, response: request });
  const { host, sent, connect } = serve();
  host.handle(GetLabel, (request) => request);
  expect(await connect().send(GetLabel({ name: "new", ids: [1] }))).toEqual({ name: "new", ids: [1] });
  await connect().send(Halve({ n: 2 }));
  expect(sent()).toEqual(["GET /labels/new?name=new&ids=%5B1%5D", "GET /half/2"]);
});

test("a value in a path does not run another message on a host that lacks the one meant", async () => {
  const { host, connect } = serve();
  const deleteAll = vi.fn();
  host.handle(message("DeleteAll", { route: "DELETE /labels/all" }), deleteAll);
  const Delete = message("Delete", { route: "DELETE /labels/{name}", request: z.object({ name: z.string() }) });
  expect((await connect().api(Delete({ name: "all" }))).error).toMatchObject({ status: 404 });
  expect(deleteAll).not.toHaveBeenCalled();
});

describe("answers", () => {
  const Get = message("Get", { response: z.object({ dueAt: z.date().optional(), id: z.bigint().optional() }) });
  const answered = (body, init?, Message = Get) =>
    createClient(URL, { fetch: () => new Response(body, init) }).api(Message());

  test("in another case keep their fields", async () => {
    expect((await answered(JSON.stringify({ due_at: day, Id: "5" }))).response).toEqual({ dueAt: day, id: 5n });
  });

  test.each([
    '{"id":9007199254740993}',
    '{"dueAt":"2024-01-01T10:00:00"}',
    '{"dueAt":"2023-02-30T00:00:00.000Z"}',
    "[]",
    "",
    Uint8Array.of(0x22, 0xff, 0x22),
  ])("that could be misread are errors: %s", async (body) => {
    expect((await answered(body)).error.kind).toBe("response");
  });

  test("that are a page are no success, even where no response is expected", async () => {
    expect((await answered("<html>Sign in", {}, message("Ping"))).error.kind).toBe("response");
    expect((await answered("<html>", { status: 502 })).error).toMatchObject({ kind: "http", errorCode: "BadGateway" });
  });

  test("that came after a redirect which dropped the body are errors", async () => {
    const { url, close } = await listen((req, res) =>
      req.method === "POST" ? res.writeHead(301, { location: "/moved" }).end() : res.end("{}"),
    );
    onTestFinished(close);
    expect((await createClient(url).api(Get())).error.kind).toBe("response");
  });
});

test("a declared error, a broken connection, a timeout and an abort have their kinds", async () => {
  const { error } = await serve()
    .connect()
    .api(Halve({ n: 1 }));
  expect(isErrorOf(Halve, error, "Odd")).toBe(true);

  const { url, close } = await listen((req) => req.url === "/half/0" && req.socket.destroy());
  onTestFinished(close);
  const client = createClient(url);
  const results = await Promise.all([
    client.api(Halve({ n: 0 })),
    client.api(Halve({ n: 2 }), { timeoutMs: 10 }),
    client.api(Halve({ n: 2 }), { signal: AbortSignal.timeout(10) }),
  ]);
  expect(results.map(({ error }) => error.kind)).toEqual(["network", "timeout", "abort"]);
});

describe("autoBatch", () => {
  test("keeps calls with other headers apart, and leaves out those that are aborted", async () => {
    const { fetch, connect } = serve();
    const client = connect({ autoBatch: true, headers: async () => ({ "X-User": "ann" }) });
    const controller = new AbortController();
    const results = Promise.all([
      client.api(Halve({ n: 2 })),
      client.api(Halve({ n: 4 }), { signal: controller.signal }),
      client.api(Halve({ n: 6 })),
      client.api(Halve({ n: 8 }), { headers: { "x-user": "bob" } }),
    ]);
    controller.abort();
    expect((await results).map(({ response, error }) => response?.n ?? error.kind)).toEqual([1, "abort", 3, 4]);
    const requests = fetch.mock.calls.map(([{ url, headers }]) => [url.slice(URL.length), headers.get("x-user")]);
    expect(requests).toEqual([
      ["/json/reply/Halve[]", "ann"],
      ["/half/8", "bob"],
    ]);
  });

  test("falls back to the declared routes where the host takes no batch", async () => {
    const { sent, connect } = serve({ predefinedRoutes: false });
    const client = connect({ autoBatch: true });
    expect(await Promise.all([2, 4].map((n) => client.send(Halve({ n }))))).toEqual([{ n: 1 }, { n: 2 }]);
    expect(sent()).toEqual(["POST /json/reply/Halve[]", "GET /half/2", "GET /half/4"]);
  });

  test("fails only the call whose response is bad, and all of them if some are missing", async () => {
    const kindsFor = async (body) => {
      const client = createClient(URL, { autoBatch: true, fetch: () => Response.json(body) });
      return (await Promise.all([2, 4].map((n) => client.api(Halve({ n }))))).map(({ error }) => error?.kind);
    };
    expect(await kindsFor([{ n: 1 }, { n: "x" }])).toEqual([undefined, "response"]);
    expect(await kindsFor([{ n: 1 }])).toEqual(["response", "response"]);
  });
});

test.each([
  ["query", fullQuery],
  ["mini/query", miniQuery],
])("with %s, TanStack Query batches its queries, mutates, and pages through AutoQuery", async (_, helpers) => {
  const { infiniteQueryOptions, mutationOptions, queryKey, queryOptions } = helpers;
  const Items = resource("Item", z.object({ id: z.int(), name: z.string(), at: z.date() }), { key: "id" });
  const rows = [1, 2, 3].map((id) => ({ id, name: `item ${id}`, at: day }));
  const { sent, connect } = serve({ plugins: [autoQuery(Items, rows)] });
  const client = connect({ autoBatch: true });
  const cache = new QueryClient();

  const halves = await Promise.all([2, 4].map((n) => cache.fetchQuery(queryOptions(client, Halve({ n })))));
  expect([halves, sent()]).toEqual([[{ n: 1 }, { n: 2 }], ["POST /json/reply/Halve[]"]]);
  expect(cache.getQueryData(queryKey(Halve({ n: 4, undeclared: true })))).toEqual({ n: 2 });
  expect(await mutationOptions(client, Halve).mutationFn({ n: 6 })).toEqual({ n: 3 });
  const query = Items.query({ take: 2, idIn: [1, 2, 3], nameContains: "item" });
  const { pages } = await cache.fetchInfiniteQuery({ ...infiniteQueryOptions(client, query), pages: 2 });
  expect(pages.flatMap((page) => page.results)).toEqual(rows);
});
