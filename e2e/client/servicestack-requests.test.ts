// What a client with `server: "servicestack"` puts on the wire, for calls beyond the recorded ones.
import { buffer } from "node:stream/consumers";
import { resource } from "@aerogram/autoquery/messages";
import { CsvServiceClient, JsonlServiceClient, JsonServiceClient, JsvServiceClient } from "@aerogram/client";
import { message, streamOf } from "@aerogram/contract";
import { wire } from "@aerogram/text";
import { describe, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { listen } from "../support/serve.js";

const json = (res, value, status = 200) =>
  res.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(value));

async function connect(Client, answer = (res, _request) => res.writeHead(204).end(), options = {}) {
  const requests = [];
  const { url, close } = await listen((req, res) => void record(req, res));
  async function record(req, res) {
    const bytes = await buffer(req);
    const { headers } = req;
    const line = `${req.method} ${decodeURIComponent(req.url)}`;
    requests.push({ line, override: headers["x-http-method-override"], headers, bytes, body: bytes.toString() });
    answer(res, requests.at(-1));
  }
  onTestFinished(close);
  return { client: new Client(url, { server: "servicestack", retry: 0, ...options }), requests };
}

/** The request that a call makes, whatever becomes of its response. */
async function sent(Client, call) {
  const { client, requests } = await connect(Client);
  await (typeof call === "function" ? call(client) : client.send(call)).catch((error) => {
    if (error.kind !== "response") throw error;
  });
  expect(requests).toHaveLength(1);
  return requests[0];
}

const text = z.string().optional();
const Home = z.object({ street: text });
const Person = z.object({
  id: z.int(),
  name: text,
  tags: z.array(z.string()).optional(),
  home: Home.optional(),
  homes: z.array(Home).optional(),
  age: z.int().optional(),
});
const Save = message("Save", { route: "POST /people/{id}", request: Person });
const Find = message("Find", { route: "GET /people/{id}", request: Person });
const posting = (request, response?) => message("Post", { request, response });
const getting = (request, response?) => message("Get", { method: "GET", request, response });

describe("a CSV request", () => {
  test("stays CSV for plain cells, lists and objects, without the columns that no row has", async () => {
    const rows = [
      { id: 1, name: 'Bo, "Jr"\nx', tags: ["a", "b,c"] },
      { id: 2, home: { street: "High St" } },
    ];
    expect(await sent(CsvServiceClient, (client) => client.sendAll(rows.map(Save)))).toMatchObject({
      line: "POST /api/Save[].csv",
      body: 'id,name,tags,home\r\n1,"Bo, ""Jr""\nx","[a,""b,c""]",\r\n2,,,"{street:High St}"\r\n',
    });
  });

  test.each([
    ["an empty string", Person, { id: 1, name: "" }],
    ["an empty string that is required", z.object({ name: z.string(), id: z.int() }), { name: "", id: 1 }],
    ["empty bytes", z.object({ id: z.int(), data: z.instanceof(Uint8Array) }), { id: 1, data: new Uint8Array() }],
    ["quoted text in an object", Person, { id: 1, home: { street: "1, High St" } }],
    ["an empty string in an object", Person, { id: 1, home: { street: "" } }],
    ["a line break in an object of a list", Person, { id: 1, homes: [{ street: "a" }, { street: "b\nc" }] }],
    [
      "what a codec makes of a value",
      z.object({
        id: z.int(),
        on: z.codec(z.string(), z.boolean(), { decode: Boolean, encode: (on) => (on ? "y" : "") }),
      }),
      { id: 1, on: false },
    ],
    ["no cell at all", z.object({ name: text }), {}],
    ["a list of numbers", z.array(z.int()), [1, 2]],
    ["a dictionary", z.record(z.string(), z.int()), { a: 1 }],
    ["a value without a type", z.object({ value: z.unknown() }), { value: 1 }],
    [
      "rows with fields beside them",
      wire(z.object({ n: z.int(), rows: z.array(Home) }), { rows: "rows" }),
      { n: 1, rows: [] },
    ],
  ])("with %s travels as JSON, alone and in a batch", async (_, request, value) => {
    const call = posting(request)(value);
    expect((await sent(CsvServiceClient, call)).line).toBe("POST /api/Post.json");
    expect((await sent(CsvServiceClient, (client) => client.sendAll([call, call]))).line).toBe("POST /api/Post[].json");
  });

  test.each([
    ["lists", z.array(Person), [[{ id: 1 }], [{ id: 2 }]]],
    ["a blank row", z.object({ age: z.int().optional() }), [{ age: 1 }, {}, { age: 2 }]],
    [
      "an empty cell for a default",
      z.object({ id: z.int(), done: z.boolean().default(false) }),
      [{ id: 1, done: true }, { id: 2 }],
    ],
  ])("that is a batch with %s travels as JSON", async (_, request, values) => {
    const { line } = await sent(CsvServiceClient, (client) => client.sendAll(values.map(posting(request))));
    expect(line).toBe("POST /api/Post[].json");
  });

  test("that is a stream travels as JSON, since its rows may hold anything", async () => {
    const rows = [{ id: 1, name: "" }].values();
    expect(await sent(CsvServiceClient, posting(streamOf(Person))(rows))).toMatchObject({
      line: "POST /api/Post.json",
      body: '[{"id":1,"name":""}]',
    });
  });
});

describe("the answer", () => {
  const Id = z.object({ id: z.int() });
  test.each([
    ["plain fields", z.object({ id: z.int(), name: z.string(), key: z.guid().optional() }), "csv", "jsv"],
    ["rows with nested values", z.array(z.object({ id: z.int(), home: Home.optional() })), "csv", "jsv"],
    ["text that may be empty or absent", z.array(z.object({ id: z.int(), name: text })), "json", "jsv"],
    ["a list beside other fields", z.object({ total: z.int(), items: z.array(Id) }), "json", "jsv"],
    ["one column of text", z.array(z.object({ name: z.string() })), "json", "jsv"],
    ["a list of text", z.array(z.string()), "json", "jsv"],
    [
      "a date, whose zone is lost at midnight",
      z.array(z.object({ id: z.int(), at: z.array(z.date()) })),
      "json",
      "json",
    ],
    ["a value without a type", z.object({ id: z.int(), value: z.unknown() }), "json", "json"],
  ])("with %s is asked for in a format that keeps it", async (_, response, forCsv: string, forJsv: string) => {
    for (const [own, Client] of Object.entries({ csv: CsvServiceClient, jsv: JsvServiceClient })) {
      const format = own === "csv" ? forCsv : forJsv;
      expect((await sent(Client, getting(Id, response)({ id: 1 }))).line).toBe(`GET /api/Get.${format}?id=1`);
      const { line } = await sent(Client, posting(Id, response)({ id: 1 }));
      expect(line).toBe(`POST /api/Post.${own}${format === own ? "" : "?format=json"}`);
    }
  });

  test("is not chosen by a field named format, nor does it fill one", async () => {
    const request = z.object({ id: z.int(), format: text });
    const Export = getting(request, Home);
    expect(await sent(JsonServiceClient, Export({ id: 1, format: "csv" }))).toMatchObject({
      line: "POST /api/Get.json",
      override: "GET",
    });
    expect((await sent(CsvServiceClient, posting(request, Home)({ id: 1 }))).line).toBe("POST /api/Post.json");
  });
});

describe.each([JsonServiceClient, CsvServiceClient, JsvServiceClient])("%o", (Client) => {
  test.each([
    ["is too long for a URL", Find({ id: 1, name: "x".repeat(9000) })],
    ["has an empty string", Find({ id: 1, name: "" })],
    ["has an empty string that is required", getting(z.object({ name: z.string() }))({ name: "" })],
    ["has a date as text in a list", Find({ id: 1, tags: ["2024-03-04T05:06:07+02:00"] })],
  ])("posts a GET that %s as JSON", async (_, call) => {
    const { line, override, body } = await sent(Client, call);
    expect([line, override, JSON.parse(body)]).toEqual([`POST /api/${call.message.name}.json`, "GET", call.request]);
  });

  test.each(["GET", "PUT", "PATCH", "DELETE", "POST"])("names the verb of a batch by %s", async (method) => {
    const call = message("Do", { method, request: Person })({ id: 1 });
    const { override, headers } = await sent(Client, (client) => client.sendAllSettled([call, call]));
    expect([override ?? "POST", headers["x-autobatch-mode"]]).toEqual([method, undefined]);
  });

  test("sends one way by a verb that the message has", async () => {
    expect((await sent(Client, (client) => client.sendOneWay(Find({ id: 1 })))).line).toMatch(
      /^GET \/api\/Find\.\w+\?id=1$/,
    );
  });

  test("keeps the zone of midnight, and spells a time as a duration, at any depth", async () => {
    const request = z.object({ at: z.date(), slots: z.array(z.object({ opens: z.iso.time(), big: z.bigint() })) });
    const value = { at: new Date("2025-01-15"), slots: [{ opens: "09:30", big: 2n ** 60n }] };
    for (const define of [getting, posting]) {
      const { line, body } = await sent(Client, define(request)(value));
      expect(line + body).toMatch(/2025-01-15T00:00:00(\.000)?Z.*opens"?:"?PT9H30M"?,"?big"?:1152921504606846976\}/);
    }
  });
});

test("JSON Lines, which the server is not known to read, travels as JSON", async () => {
  expect((await sent(JsonlServiceClient, Save({ id: 1 }))).line).toBe("POST /api/Save.json");
});

test("a body field is the body, and the rest is the query", async () => {
  const request = z.object({ id: z.int(), data: z.instanceof(Uint8Array) });
  const call = message("Put", { method: "PUT", request, body: "data" })({ id: 1, data: Uint8Array.of(104, 105) });
  expect(await sent(JsonServiceClient, call)).toMatchObject({ line: "PUT /api/Put.json?id=1", body: "hi" });
});

test("the first call may reuse its request at once, and a wrong option is named", async () => {
  const request = { id: 1 };
  const send = (client) => [client.send(Save(request)), request.id++][0];
  expect((await sent(JsonServiceClient, send)).body).toBe('{"id":1}');
  expect(() => new JsonServiceClient("http://localhost", { server: "ServiceStack" })).toThrow('takes "servicestack"');
});

describe("AutoQuery", () => {
  const Book = z.object({
    id: z.int(),
    code: z.string(),
    title: z.string(),
    genre: z.string().nullable(),
    age: z.int(),
    opens: z.iso.time().optional(),
  });
  const Books = resource("Book", Book, { route: "/books", key: "id", patch: true });
  const page = (res) => json(res, { offset: 0, total: 0, results: [] });
  const idIn = Array.from({ length: 2000 }, (_, n) => n);

  test.each([
    [{ ageLessThan: 4, titleIn: ["a,b"] }, 'titleIn=["a,b"]&ageLessThan=4'],
    [{ code: "a,b" }, 'codeIn=["a,b"]'],
    [{ title: "", orderBy: "" }, 'titleIn=[""]'],
    [{ genreIsNull: true }, "genreIsNull=True&genre="],
    [{ genreIsNull: false }, "genreIsNotNull=True"],
    [{ genreIsNotNull: false }, "genreIsNull=True&genre="],
    [{ minAge: "3" }, "MinAge=3"],
    [{ opens: "10:00", opensBetween: ["09:30", "13:45:10"] }, "opens=PT10H&opensBetween=[PT9H30M,PT13H45M10S]"],
  ])("%j is sent as %s", async (filters, query) => {
    const { client, requests } = await connect(CsvServiceClient, page, { textOptions: { textCase: "snake_case" } });
    await client.send(Books.query(filters));
    expect(requests[0].line).toBe(`GET /api/QueryBooks.json?${query}`);
  });

  test.each([{ titleContains: "" }, { code: "a", codeIn: ["b"] }])(
    "%j, which has no spelling, is refused",
    async (filters) => {
      const { client, requests } = await connect(JsonServiceClient, page);
      await expect(client.send(Books.query(filters))).rejects.toThrow(
        /^QueryBooks cannot be sent: at (title|code).*drop this filter/,
      );
      expect(requests).toEqual([]);
    },
  );

  test.each(["post", "put", "patch", "delete"])("a query that is sent with %s is posted as a form", async (verb) => {
    const { line, body } = await sent(JsonServiceClient, (client) => client[verb](Books.query({ ageLessThan: 4 })));
    expect([line, body]).toEqual(["POST /api/QueryBooks.json", "ageLessThan=4"]);
  });

  test("a long query is a form without an override, with the call's own parameters", async () => {
    const call = (client) => client.send(Books.query({ idIn }), { query: { "Age>": 3 } });
    const { line, override, headers, body } = await sent(CsvServiceClient, call);
    expect([line, override, headers["content-type"]]).toEqual([
      "POST /api/QueryBooks.json",
      undefined,
      "application/x-www-form-urlencoded",
    ]);
    expect([...new URLSearchParams(body)]).toEqual([
      ["idIn", `[${idIn.join()}]`],
      ["Age>", "3"],
    ]);
  });

  test("queries never share a request", async () => {
    const { client, requests } = await connect(JsonServiceClient, page, { autoBatch: true });
    const calls = [1, 2].map((age) => Books.query({ age }));
    expect(await Promise.all(calls.map((call) => client.send(call)))).toHaveLength(2);
    expect(await client.sendAll(calls)).toHaveLength(2);
    expect(await client.sendAllSettled(calls)).toMatchObject([{ status: "fulfilled" }, { status: "fulfilled" }]);
    const lines = [1, 1, 1, 2, 2, 2].map((age) => `GET /api/QueryBooks.json?age=${age}`);
    expect(requests.map(({ line }): string => line).sort()).toEqual(lines);
  });

  test("sendAll still says which query failed", async () => {
    const { client, requests } = await connect(JsonServiceClient, (res, { line }) =>
      line.endsWith("2") ? json(res, {}, 400) : page(res),
    );
    const sending = client.sendAll([1, 2, 3].map((age) => Books.query({ age })));
    await expect(sending).rejects.toMatchObject({ status: 400, batch: { index: 1, completed: 1 } });
    expect(requests).toHaveLength(2);
  });

  test("a read that only looks like a query gets its override after a 405", async () => {
    const Search = getting(z.object({ ids: z.array(z.int()) }), z.object({ results: z.array(z.int()) }));
    const { client, requests } = await connect(JsonServiceClient, (res, { override }) =>
      override ? json(res, { results: [1] }) : json(res, {}, 405),
    );
    expect(await client.send(Search({ ids: idIn }))).toEqual({ results: [1] });
    expect(requests.map(({ override }) => override)).toEqual([undefined, "GET"]);
  });

  test("a generated query keeps the filters beside its members", async () => {
    const dto = { ids: idIn, getTypeName: () => "QueryBooks", getMethod: () => "GET", createResponse: () => ({}) };
    const { override, body } = await sent(JsonServiceClient, (client) =>
      client.send(dto, { query: { AgeLessThan: 4 } }),
    );
    expect([override, new URLSearchParams(body).get("AgeLessThan")]).toEqual([undefined, "4"]);
  });

  test("null in a patch clears the field, also among other patches", async () => {
    const { client, requests } = await connect(JsonServiceClient, (res) =>
      json(res, { id: 1, code: "", title: "", age: 1 }),
    );
    await client.sendAll([Books.patch({ id: 1, genre: null, reset: ["title"] }), Books.patch({ id: 2, age: 3 })]);
    expect(requests).toMatchObject([
      { line: "PATCH /api/PatchBook.json?reset=title,genre", body: '{"id":1}' },
      { line: "PATCH /api/PatchBook.json", body: '{"id":2,"age":3}' },
    ]);
  });
});

describe("an upload", () => {
  const Attach = message("Attach", {
    route: "POST /attach/{id}",
    request: Person.extend({
      at: z.date().optional(),
      doc: z.file().max(100).optional(),
      photos: z.array(z.file()).optional(),
    }),
  });
  const formOf = ({ bytes, headers }) => new Response(bytes, { headers }).formData();
  const doc = new File(["hello"], "résumé 1.pdf", { type: "application/pdf" });

  test.each([JsonServiceClient, CsvServiceClient, JsvServiceClient])(
    "by %o is a form of fields, then files",
    async (Client) => {
      const bytes = Uint8Array.of(0, 13, 10, 45, 45, 255);
      const photos = [new File([bytes], "a.bin"), new File([], "empty.txt", { type: "text/plain" })];
      const fields = {
        id: 3,
        name: 'Zoë, "a"\nb',
        tags: ["a", "b,c"],
        home: { street: "1, High St" },
        at: new Date("2025-01-15"),
      };
      const request = await sent(Client, Attach({ doc, photos, ...fields }));
      expect(request.line).toMatch(/^POST \/api\/Attach\.(json|csv|jsv)$/);
      expect(request.headers["content-length"]).toBe(String(request.bytes.length));
      const describePart = async ([name, part]) =>
        typeof part === "string"
          ? [name, part]
          : [name, part.name, part.type, [...new Uint8Array(await part.arrayBuffer())]];
      expect(await Promise.all([...(await formOf(request))].map(describePart))).toEqual([
        ["id", "3"],
        ["name", fields.name],
        ["tags", '[a,"b,c"]'],
        ["home", '{street:"1, High St"}'],
        ["at", "2025-01-15T00:00:00Z"],
        ["doc", "résumé 1.pdf", "application/pdf", [...Buffer.from("hello")]],
        ["photos", "a.bin", "application/octet-stream", [...bytes]],
        ["photos", "empty.txt", "text/plain", []],
      ]);
    },
  );

  test.each(['a "b".txt', "a\r\nb", "a\\b"])("names the file %j by an encoded word", async (name) => {
    const { body } = await sent(JsonServiceClient, Attach({ id: 1, doc: new File([], name) }));
    expect(body).toContain(`filename="=?utf-8?B?${btoa(name)}?="\r\n`);
  });

  test("without a file is an ordinary call", async () => {
    expect((await sent(JsonServiceClient, Attach({ id: 1, name: "", photos: [] }))).body).toBe('{"id":1,"name":""}');
  });

  test.each([
    [{ doc: "text" }, "doc"],
    [{ doc: new File([new Uint8Array(101)], "large") }, "doc"],
    [{ doc, name: "" }, "name"],
    [{ doc, id: "one" }, "id"],
  ])("with %j is refused, naming the field", async (fields, key) => {
    const { client, requests } = await connect(JsonServiceClient);
    const { error } = await client.api(Attach({ id: 1, ...fields }));
    expect([error.kind, error.message, requests]).toEqual(["request", expect.stringContaining(`at ${key}`), []]);
  });

  test("is never batched, and is sent again after a refresh", async () => {
    const answer = (res, { line, headers }) =>
      line.includes("GetAccessToken")
        ? json(res, { accessToken: "new" })
        : res.writeHead(headers.authorization ? 204 : 401).end();
    const { client, requests } = await connect(CsvServiceClient, answer, { autoBatch: true, refreshToken: "r" });
    await Promise.all([1, 2].map((id) => client.send(Attach({ id, doc }))));
    const accepted = await Promise.all(requests.filter(({ headers }) => headers.authorization).map(formOf));
    expect(accepted.map((form): string => form.get("id") + form.get("doc").name).sort()).toEqual([
      "1résumé 1.pdf",
      "2résumé 1.pdf",
    ]);
  });
});

test.each([CsvServiceClient, JsvServiceClient])("a date and time as text is asked for as JSON %#", async (Client) => {
  const Ask = getting(z.object({}), z.object({ id: z.int(), at: z.iso.datetime() }));
  expect((await sent(Client, Ask({}))).line).toBe("GET /api/Get.json");
});
