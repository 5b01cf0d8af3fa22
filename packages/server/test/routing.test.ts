import { message } from "@aerogram/contract";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { fetchHandler } from "../src/index.js";
import { GetTodos, TODOS, testHost, todoHost } from "./support.js";

function hostOf(routes) {
  const kit = testHost();
  const request = z.object({ a: z.string().optional(), b: z.string().optional() });
  const response = request.extend({ route: z.string() });
  routes.forEach((route, index) => {
    kit.host.handle(message(`M${index}`, { route: `GET ${route}`, request, response }), (params) => ({
      ...params,
      route,
    }));
  });
  return kit;
}

describe("declared routes", () => {
  const { get } = hostOf([
    "/{a*}",
    "/x/{a*}",
    "/x/{a}",
    "/x/new",
    "/x/{a}/y/{b}",
    "/f/{a}.{b}",
    "/r/{a}-{b}",
    "/w/{a*}/end",
    "/größe",
    "/d/{a}/report.csv",
  ]);

  test.each([
    ["/x/new", { route: "/x/new" }],
    ["/X//NEW/", { route: "/x/new" }],
    ["/x/new.json", { route: "/x/new" }],
    ["/x/a+b", { route: "/x/{a}", a: "a+b" }],
    ["/x/a.json", { route: "/x/{a}", a: "a" }],
    ["/x/a.txt", { route: "/x/{a}", a: "a.txt" }],
    [`/x/${encodeURIComponent("a/b c?#%")}`, { route: "/x/{a}", a: "a/b c?#%" }],
    ["/x/new/y/2", { route: "/x/{a}/y/{b}", a: "new", b: "2" }],
    ["/x/1/2/3.json", { route: "/x/{a*}", a: "1/2/3.json" }],
    ["/x", { route: "/x/{a*}" }],
    ["/f/photo.tar.gz", { route: "/f/{a}.{b}", a: "photo", b: "tar.gz" }],
    ["/r/1-5.json", { route: "/r/{a}-{b}", a: "1", b: "5" }],
    ["/w/1/end/2/end", { route: "/w/{a*}/end", a: "1/end/2" }],
    ["/GRÖßE", { route: "/größe" }],
    ["/d/1/report.csv", { route: "/d/{a}/report.csv", a: "1" }],
    ["/other/path", { route: "/{a*}", a: "other/path" }],
    ["/api/M3", { route: "/x/new" }],
  ])("%s", async (path, expected) => {
    expect((await get(path)).json).toEqual(expected);
  });

  test("a variable that is not UTF-8 is a 400", async () => {
    expect((await get("/x/%E4")).error.message).toBe("{a} in the path is not percent-encoded UTF-8");
  });
});

describe("predefined routes", () => {
  const { get, post, send } = todoHost();

  test.each(["/api/GetTodos", "/API/gettodos/", "/json/reply/GetTodos", "/json/oneway/GetTodos", "/api/GetTodos.json"])(
    "%s",
    async (path) => {
      expect((await get(path)).json).toEqual(TODOS);
      expect((await post(path)).json).toEqual(TODOS);
    },
  );

  test("GET and HEAD run only messages that declare GET", async () => {
    const refused = await get("/api/SaveTodo?id=1&content=x");
    expect([refused.status, refused.headers.allow, refused.error.errorCode]).toEqual([
      405,
      "POST, PUT, PATCH, DELETE",
      "MethodNotAllowed",
    ]);
    expect((await send("HEAD", "/api/SaveTodo")).status).toBe(405);
    expect((await get("/api/GetTodos[]")).headers.allow).toBe("POST");
  });

  test("an unknown operation is a 404 in the format of the path", async () => {
    expect((await get("/api/Nope")).error).toMatchObject({
      errorCode: "NotFound",
      message: "There is no operation named Nope",
    });
    expect((await get("/jsv/reply/nope")).text).toMatch(/^\{responseStatus:\{errorCode:NotFound/);
  });
});

describe("verbs", () => {
  const { get, post, send } = todoHost();

  test("a wrong one is a 405 with Allow", async () => {
    const { status, headers } = await send("DELETE", "/todos.csv");
    expect([status, headers.allow]).toEqual([405, "GET, HEAD, POST"]);
    expect(await send("OPTIONS", "/todos/1")).toMatchObject({ status: 204, headers: { allow: "PUT" } });
  });

  test("HEAD has the headers of GET", async () => {
    expect(await send("HEAD", "/todos")).toMatchObject({ text: "", headers: (await get("/todos")).headers });
  });

  test("a batch stays a POST, whatever verb is given for its items", async () => {
    const { host, post } = testHost();
    host.handle(message("Verb", { method: "GET", response: z.string() }), (_, ctx) => ctx.method);
    expect((await post("/api/Verb[].json", [{}], { "x-http-method-override": "GET" })).json).toEqual(["POST"]);
  });

  test("only a POST can be overridden", async () => {
    expect((await post("/todos", undefined, { "x-http-method-override": "get" })).json).toEqual(TODOS);
    expect((await post("/todos/5?X-HTTP-Method-Override=PUT", { content: "x" })).json.id).toBe(5);
    expect((await get("/todos/5?content=x", { "x-http-method-override": "PUT" })).status).toBe(405);
  });
});

describe("plain routes", () => {
  test("answer with a Response, or pass", async () => {
    const { host, get, post } = testHost();
    host.route("GET /pages/{name}", ({ params }) => (params.name === "none" ? undefined : new Response(params.name)));
    expect((await get("/pages/a%20b.csv?format=nope")).text).toBe("a b.csv");
    expect([(await get("/pages/none")).status, (await post("/pages/a")).status]).toEqual([404, 404]);
  });

  test("the fetch handler serves under a base path", async () => {
    const { host } = testHost();
    host.route("GET /", (ctx) => Response.json([ctx.basePath, ctx.path, ctx.url.href, ctx.clientAddress]));
    const handler = fetchHandler(host, {
      basePath: "/v1/",
      clientAddress: (request) => request.headers.get("x-real-ip"),
    });
    const response = await handler(
      new Request("https://example.test/v1/?a=1", { headers: { "x-real-ip": "192.0.2.1" } }),
    );
    expect(await response.json()).toEqual(["/v1", "/", "https://example.test/v1/?a=1", "192.0.2.1"]);
    expect((await handler(new Request("https://example.test/v10/"))).status).toBe(404);
  });
});

describe("mistakes are reported at start-up", () => {
  const request = z.object({ id: z.int(), rows: z.array(z.int()) });

  test.each([
    [message("gettodos"), "Two messages are named gettodos"],
    [GetTodos, "GetTodos already has a handler"],
    [
      message("M", { route: "PUT /TODOS/{id}/", request }),
      "PUT /TODOS/{id}/ of M is already taken by /todos/{id} of SaveTodo",
    ],
    [
      message("M", { route: "GET /m/{key}", request }),
      "has the variable {key}, but its request has no such field (it has id, rows)",
    ],
    [message("M", { body: "entries", request }), 'its body is "entries", but its request has no such field'],
    [message("M", { route: "POST /m/{rows}", body: "rows", request }), "cannot be both the body and a variable"],
    [message("M", { route: "GET /{id*}/x/{rows*}", request }), "is ambiguous"],
    [message("M", { response: z.object({ run: z.symbol() }) }), /^M: .*symbol/],
  ])("%#", (mistake, expected) => {
    expect(() => todoHost().host.handle(mistake, () => {})).toThrow(expected);
  });

  test("a refused message leaves nothing behind", async () => {
    const { host, get } = todoHost();
    expect(() => host.handle(message("M", { route: ["GET /fresh", "GET /todos"] }), () => {})).toThrow("already taken");
    expect([(await get("/fresh")).status, host.messages.length]).toEqual([404, 2]);
  });

  test("auth with nothing to enforce it, which never runs the handler either", async () => {
    const { host, post } = testHost();
    let ran = false;
    host.handle(message("Secret", { auth: true }), () => (ran = true));
    expect([(await post("/api/Secret")).status, ran]).toEqual([500, false]);
    await expect(host.start()).rejects.toThrow("Secret declares auth, but no plugin enforces it");
    expect(() => fetchHandler(host)).toThrow("Secret declares auth");
  });

  test("limits that are misspelt or senseless", () => {
    expect(() => testHost({ limits: { bodySize: 1 } })).toThrow('There is no limit "bodySize"');
    expect(() => testHost({ limits: { bodyBytes: "1mb" } })).toThrow("limits.bodyBytes must be a whole number");
  });
});
