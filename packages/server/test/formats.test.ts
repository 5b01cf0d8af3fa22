import { ErrorResponse, message, ServiceError } from "@aerogram/contract";
import { fromCsv, fromPlain, toPlain, wire } from "@aerogram/text";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { csvFormat } from "../src/index.js";
import { CSV, echoHost, SETTLE, TODOS, Todo, testHost, todoHost } from "./support.js";

const BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
const typeOf = ({ headers }) => headers["content-type"].split(";")[0];

describe("negotiation", () => {
  const { get, post } = todoHost();

  test.each([
    ["/todos", undefined, "application/json"],
    ["/todos.CSV?format=xml", "application/jsv", "text/csv"],
    ["/todos?format=xml", "application/jsv", "application/xml"],
    ["/todos", "text/jsonl", "text/jsonl"],
    ["/todos", "text/xml", "application/xml"],
    ["/todos", "application/xml;q=0.5, text/csv;q=0.9", "text/csv"],
    ["/todos", "text/csv; profile=exact, application/json;q=0.5", "text/csv"],
    ["/todos", "application/json, text/plain, */*", "application/json"],
    ["/todos", "image/png", "application/json"],
    ["/todos", BROWSER, "application/json"],
    ["/api/GetTodos", "text/csv", "application/json"],
    ["/api/GetTodos.jsv", "text/csv", "application/jsv"],
    ["/csv/reply/GetTodos", "application/json", "text/csv"],
    ["/csv/reply/GetTodos?format=jsv", undefined, "application/jsv"],
  ])("vary: %s with Accept: %s gives %s", async (path, accept, expected) => {
    const response = await get(path, accept && { accept });
    expect([typeOf(response), response.headers.vary.split(", ")[0]]).toEqual([expected, "Accept"]);
  });

  test("a caller with no preference is answered as they asked", async () => {
    expect(typeOf(await post("/todos", "id,content\n1,a", { ...CSV, accept: "*/*" }))).toBe("text/csv");
    expect(typeOf(await post("/api/SaveTodo", "id,content\n1,a", CSV))).toBe("text/csv");
  });

  test("an unknown ?format= lists the known ones", async () => {
    expect((await get("/todos?format=yaml")).error.message).toBe(
      'There is no format "yaml". The formats are json, csv, jsv, jsonl, xml',
    );
  });

  test("?jsconfig= tunes one response, and textOptions all", async () => {
    const { get } = echoHost(
      z.object({ dueAt: z.date(), note: z.string().nullable() }),
      {},
      { textOptions: { dates: "wcf" } },
    );
    expect((await get("/echo?dueAt=1970-01-01T00:00:01Z&jsconfig=INV,tc:sc,DateHandler:ut,nope")).json).toEqual({
      due_at: 1,
      note: null,
    });
    expect((await get("/echo?dueAt=1970-01-01T00:00:01Z")).json).toEqual({ dueAt: "/Date(1000)/" });
  });

  test("XML's root is named after the message", async () => {
    expect((await post("/todos.xml", TODOS[0])).text).toContain("<SaveTodoResponse");
    expect((await post("/todos.xml", {})).text).toContain("<ErrorResponse");
  });

  test.each(["json", "jsv", "csv", "jsonl", "xml"])("date-bigint: both are exact in %s", async (name) => {
    const schema = z.object({ at: z.date(), n: z.bigint() });
    const value = { at: new Date("2021-03-04T05:06:07.089Z"), n: 9007199254740993n };
    const { host, post, seen } = echoHost(schema);
    const codec = host.contentTypes.get(name).codec(schema);
    expect(codec.decode((await post(`/${name}/reply/Echo`, codec.encode(value))).text)).toEqual(value);
    expect(seen).toEqual([value]);
  });
});

describe("CSV", () => {
  const { get } = todoHost();

  test("is a download, guarded for people and exact for programs", async () => {
    const people = await get("/todos.csv");
    expect(people.headers["content-disposition"]).toBe('attachment; filename="GetTodos.csv"');
    expect(people.text).toContain("2,'=1+1");
    const programs = await get("/todos", { accept: "text/csv; profile=exact" });
    expect([programs.headers["content-type"], programs.text]).toEqual([
      "text/csv; profile=exact",
      expect.stringContaining("2,=1+1"),
    ]);
    const dotnet = await get("/todos.csv", { "user-agent": "ServiceStack .NET Client 5.1" });
    expect([dotnet.text, dotnet.headers.vary]).toEqual([programs.text, "Accept, User-Agent"]);
  });

  test.each([
    ["my-todos", 'attachment; filename="my-todos.csv"'],
    [
      "Übersicht 倉庫.csv",
      `attachment; filename="Ubersicht __.csv"; filename*=UTF-8''%C3%9Cbersicht%20%E5%80%89%E5%BA%AB.csv`,
    ],
    ['../a"\r\nX: y\ud800', `attachment; filename=".._a___X: y_.csv"; filename*=UTF-8''.._a%22__X%3A%20y_.csv`],
  ])("filename: %j", async (filename, expected) => {
    const { host, get } = todoHost();
    host.filter("request", (_, ctx) => (ctx.filename = filename));
    expect((await get("/todos.csv")).headers["content-disposition"]).toBe(expected);
    expect((await get("/todos")).headers["content-disposition"]).toBeUndefined();
  });

  test("excel-utf8: the plugin takes options", async () => {
    const response = await todoHost({ plugins: [csvFormat({ bom: true })] }).host.fetch("/todos.csv");
    expect(Buffer.from(await response.arrayBuffer()).toString()).toMatch(/^\ufeffid,content,tags\r\n/);
  });

  test("the Content-Type settles what a file leaves in doubt", async () => {
    const { post } = echoHost(z.object({ n: z.number(), on: z.date() }));
    const send = (type) => post("/echo.json", "n;on\n1.234;05/06/2024\n", { "content-type": type });
    expect((await send("text/csv")).status).toBe(400);
    expect((await send('text/csv; decimal=","; date-order=dmy')).json).toEqual({
      n: 1234,
      on: "2024-06-05T00:00:00.000Z",
    });
    expect((await send("text/csv; decimal=.; dateOrder=MDY")).json).toEqual({
      n: 1.234,
      on: "2024-05-06T00:00:00.000Z",
    });
  });

  test("an error is one column, and no download", async () => {
    const { status, headers, text } = await get("/csv/reply/SaveTodo");
    expect([status, headers["content-disposition"]]).toEqual([405, undefined]);
    expect(fromCsv(ErrorResponse, text).responseStatus.errorCode).toBe("MethodNotAllowed");
  });

  test("the members beside the rows travel in a header, or the whole in JSON", async () => {
    const { post } = echoHost(wire(z.object({ note: z.string(), results: z.array(Todo) }), { rows: true }));
    const short = await post("/echo.csv", { note: "ä & b", results: [] });
    expect([short.text, short.headers["x-envelope"]]).toEqual(["id,content,tags\r\n", "note=%C3%A4%20%26%20b"]);
    const long = { note: "x".repeat(3000), results: [] };
    expect((await post("/echo", long, { accept: "text/csv, application/json;q=0.5" })).json).toEqual(long);
    expect(typeOf(await post("/echo.csv", long))).toBe("text/csv");
  });

  test("a value that it would change travels as JSON", async () => {
    const { post } = echoHost(z.object({ id: z.int(), note: z.string().nullish() }));
    const exact = await post("/echo", { id: 1, note: null }, { accept: "text/csv; profile=exact" });
    expect([exact.json, exact.headers["content-disposition"]]).toEqual([{ id: 1, note: null }, undefined]);
    expect((await post("/echo.csv", { id: 1, note: null })).text).toBe("id,note\r\n1,\r\n");
  });
});

describe("custom formats", () => {
  const toHex = (data) => Buffer.from(JSON.stringify(data)).toString("hex");
  const fromHex = (text) => JSON.parse(Buffer.from(Buffer.from(text).toString(), "hex").toString());
  const hex = {
    name: "hex",
    mediaType: "application/x-hex",
    codec: (schema) => ({
      encode: (value) => Buffer.from(toHex(toPlain(schema, value))),
      decode: (input) => fromPlain(schema, fromHex(input)),
    }),
  };
  const HEX = { "content-type": hex.mediaType };

  test("are accepted and returned by every service, in every way", async () => {
    const { host, get, post } = todoHost();
    await get("/todos", { accept: hex.mediaType });
    host.contentTypes.register(hex);
    for (const response of [
      await get("/todos.hex"),
      await get("/todos?format=hex"),
      await get("/hex/reply/GetTodos"),
      await get("/todos", { accept: hex.mediaType }),
    ]) {
      expect([typeOf(response), fromHex(response.text)]).toEqual([hex.mediaType, TODOS]);
    }
    expect((await post("/todos/9.json?x-http-method-override=PUT", toHex(TODOS[0]), HEX)).json).toEqual({
      ...TODOS[0],
      id: 9,
    });
    expect(fromHex((await post("/todos", "zz", HEX)).text).responseStatus.message).toMatch("The body is not valid hex");
    const settled = await post("/api/SaveTodo[]?format=json", toHex([TODOS[0], { id: 2 }]), { ...HEX, ...SETTLE });
    expect(settled.json.map(({ status }) => status)).toEqual([200, 400]);
  });

  test("may validate with zod itself", async () => {
    const { host, post } = todoHost();
    host.contentTypes.register({
      ...hex,
      codec: (schema) => ({ ...hex.codec(schema), decode: (input) => z.parse(schema, fromHex(input)) }),
    });
    expect((await post("/todos.json", toHex({ id: 1, content: "" }), HEX)).error.errors).toMatchObject([
      { fieldName: "content", errorCode: "NotEmpty" },
    ]);
  });

  test("can wrap a built-in one, and be removed or cleared", async () => {
    const { host, get } = todoHost();
    const jsv = host.contentTypes.get("application/jsv");
    const signed = (schema, options) => ({
      ...jsv.codec(schema, options),
      encode: (value) => Buffer.concat([jsv.codec(schema, options).encode(value), Buffer.from("#")]),
    });
    const plain = (await get("/todos.jsv")).text;
    host.contentTypes.register({ ...jsv, codec: signed });
    host.contentTypes.register(hex);
    expect((await get("/todos.jsv")).text).toBe(`${plain}#`);
    host.contentTypes.clear();
    expect([(await get("/todos.jsv")).text, (await get("/todos.hex")).status]).toEqual([plain, 404]);
    expect([host.contentTypes.remove("xml"), host.contentTypes.remove("xml")]).toEqual([true, false]);
    expect(host.contentTypes.list().map(({ name }) => name)).toEqual(["json", "csv", "jsv", "jsonl"]);
    expect(() => host.contentTypes.remove("json")).toThrow("JSON cannot be removed");
  });

  test("a view sees the request and errors, and one that fails still gets the caller an answer", async () => {
    const { host, get, log } = todoHost();
    const render = async ({ value, error }, ctx) =>
      ctx.query.has("fail") ? Promise.reject(new Error("view")) : `${ctx.path} ${error?.status ?? value.length}`;
    host.contentTypes.register({ name: "html", mediaType: "text/html", render });
    expect(await get("/todos", { accept: BROWSER })).toMatchObject({
      text: "/todos 2",
      headers: { "content-type": "text/html; charset=utf-8" },
    });
    expect((await get("/html/reply/Nope")).text).toBe("/html/reply/Nope 404");
    expect([(await get("/todos.html?fail")).error.errorCode, log[0].cause.message]).toEqual([
      "InternalServerError",
      "view",
    ]);
  });
});

describe("responses", () => {
  const answer = (response, handler, path = "/api/M") => {
    const kit = testHost();
    kit.host.handle(message("M", { response }), handler);
    return kit.post(path);
  };

  test("nothing is a 204, and null is spelled out only where it differs from nothing", async () => {
    expect(await answer(undefined, () => true)).toMatchObject({ status: 204, text: "" });
    expect((await answer(Todo.nullable(), () => null)).status).toBe(204);
    expect(await answer(Todo.nullish(), () => null, "/api/M.csv")).toMatchObject({ status: 200, json: null });
  });

  test("members that the schema does not declare never leave", async () => {
    expect((await answer(Todo, () => ({ ...TODOS[0], secret: 1 }))).json).toEqual(TODOS[0]);
  });

  test("text and bytes are raw", async () => {
    expect(await answer(z.string(), () => '<b>"')).toMatchObject({
      text: '<b>"',
      headers: { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" },
    });
    expect(await answer(z.string(), () => "\ud800")).toMatchObject({ json: "\ud800", headers: { "x-envelope": "" } });
    expect(await answer(z.instanceof(Uint8Array), () => Buffer.from("ab"))).toMatchObject({
      text: "ab",
      headers: { "content-type": "application/octet-stream" },
    });
  });

  test("a File, a Response and a stream go as they are", async () => {
    const file = await answer(Todo, () => new File(["a"], "a.txt", { type: "text/plain" }));
    expect(file).toMatchObject({
      text: "a",
      headers: { "content-disposition": 'attachment; filename="a.txt"', "content-length": "1" },
    });
    expect(await answer(Todo, () => new Response("b", { status: 202, headers: { etag: "x" } }))).toMatchObject({
      status: 202,
      text: "b",
      headers: { etag: "x" },
    });
    expect((await answer(undefined, () => new Blob(["c", "d"]).stream())).text).toBe("cd");
  });

  test("a handler sets the status, headers and cookies, or redirects", async () => {
    const created = await answer(Todo, (_, ctx) => {
      ctx.status = 201;
      ctx.setHeader("Location", "/todos/1");
      ctx.setCookie("seen", "a b;", { maxAge: 60 });
      return TODOS[0];
    });
    expect(created).toMatchObject({
      status: 201,
      headers: { location: "/todos/1", "set-cookie": "seen=a%20b%3B; Max-Age=60; Path=/; HttpOnly; SameSite=Lax" },
    });
    expect(await answer(Todo, (_, ctx) => ctx.redirect("/ä?a=%20\r\nb", 303))).toMatchObject({
      status: 303,
      headers: { location: "/%C3%A4?a=%20%0D%0Ab" },
    });
  });

  test.each([
    ["a line break in a header", (_, ctx) => ctx.setHeader("x-a", "b\r\nx-c: d")],
    ["a status that is none", (_, ctx) => ((ctx.status = 99), TODOS[0])],
    ["a result of the wrong type", () => ({ id: "x" })],
    ["an error with a status that is no error", () => Promise.reject(new ServiceError(200, "Fine"))],
  ])("%s is a 500", async (_, handler) => {
    expect((await answer(Todo, handler)).error).toEqual({
      errorCode: "InternalServerError",
      message: "Internal Server Error",
      errors: [],
    });
  });
});
