// Requests with files, from our clients and from forms.
import { CsvServiceClient, JsonlServiceClient, JsonServiceClient, JsvServiceClient } from "@aerogram/client";
import { message, streamOf } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { wire } from "@aerogram/text";
import express from "express";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { file, serveUpload, shown } from "./support.js";

const [a, b] = [file("a.txt", "first"), file("b.png", Uint8Array.of(0, 13, 10, 45, 45, 255), "image/png")];
const Line = z.object({ sku: z.string(), photo: z.file().optional() });
const Tree = z.object({
  icon: z.file().optional(),
  get children() {
    return z.array(Tree);
  },
});

const REQUESTS = {
  "typed fields": [
    { at: z.date(), big: z.bigint(), home: z.object({ street: z.string() }), tags: z.array(z.string()), doc: z.file() },
    { at: new Date(1), big: 2n ** 70n, home: { street: '1, "High"\n' }, tags: ["a,b", ""], doc: a },
  ],
  backslashes: [
    { paths: z.array(z.string()), doc: z.file() },
    { paths: ["c:\\new,"], doc: a },
  ],
  "line breaks": [
    { note: z.string(), doc: z.file() },
    { note: "a\nb\r\nc\r", doc: a },
  ],
  "empty text, null and absence": [
    { x: z.string().optional(), y: z.string().nullish(), n: z.int().nullish(), doc: z.file(), old: z.file().nullish() },
    { x: "", y: null, doc: a, old: null },
  ],
  "text like the name of a part": [
    { x: z.string().optional(), y: z.string(), doc: z.file() },
    { x: "", y: "doc#0", doc: a },
  ],
  "no file": [
    { id: z.int(), doc: z.file().optional(), more: z.array(z.file()) },
    { id: 1, more: [] },
  ],
  "lists of none, one and two": [
    { none: z.array(z.file()), one: z.array(z.file()), two: z.array(z.file()) },
    { none: [], one: [a], two: [b, a] },
  ],
  "the same file twice": [
    { docs: z.array(z.file()), deep: z.object({ doc: z.file() }) },
    { docs: [a, a], deep: { doc: a } },
  ],
  "a list with gaps": [{ docs: z.array(z.file().nullable()) }, { docs: [null, a, null] }],
  "rows with files": [{ lines: z.array(Line) }, { lines: [{ sku: "1" }, { sku: "2", photo: b }] }],
  "a record": [{ byName: z.record(z.string(), z.file()) }, { byName: { 'x[1].#"': a, 2: b } }],
  "a tuple, a set and a map": [
    { pair: z.tuple([z.int(), z.file()]), set: z.set(z.file()), map: z.map(z.int(), z.file()) },
    { pair: [1, a], set: new Set([b]), map: new Map([[7, a]]) },
  ],
  "a recursive schema": [{ tree: Tree }, { tree: { children: [{ icon: b, children: [] }] } }],
  "a file or text": [
    { x: z.union([z.string(), z.file()]), y: z.union([z.file(), z.url()]) },
    { x: a, y: "https://example.com/" },
  ],
  "a file or a list": [
    { x: z.union([z.file(), z.array(z.file())]), y: z.union([z.array(z.file()), z.file()]) },
    { x: [a], y: b },
  ],
  "a discriminated union": [
    {
      source: z.discriminatedUnion("by", [
        z.object({ by: z.literal("url") }),
        z.object({ by: z.literal("file"), doc: z.file() }),
      ]),
    },
    { source: { by: "file", doc: a } },
  ],
  "z.instanceof": [
    { x: z.instanceof(File), y: z.instanceof(Blob) },
    { x: a, y: b },
  ],
  "z.preprocess": [
    {
      x: z.preprocess((given) => (given instanceof File ? given : undefined), z.file().optional()),
      y: z.preprocess((given) => [given].flat().filter(({ size }) => size), z.array(z.file())),
    },
    { x: a, y: [b] },
  ],
  "zod/mini": [{ doc: mini.file().check(mini.maxSize(9), mini.mime(["text/plain"])) }, { doc: a }],
  "an alias": [{ doc: wire(z.file(), { name: "the-file" }) }, { doc: a }],
  "bytes beside a file": [
    { key: z.instanceof(Uint8Array), doc: z.file() },
    { key: Uint8Array.of(1, 255), doc: a },
  ],
  "an empty file": [{ doc: z.file() }, { doc: file("empty.txt", "") }],
  names: [
    { docs: z.array(z.file()) },
    {
      docs: ["reçu 倉庫 🙂.txt", 'a "b".txt', "a\r\nb", "100%22.txt", "=?utf-8?B?YQ==?=", "a;b=c"].map((name) =>
        file(name),
      ),
    },
  ],
};

describe.each(Object.entries(REQUESTS))("a request with %s", (_, [shape, request]) => {
  test.each([JsonServiceClient, CsvServiceClient, JsvServiceClient, JsonlServiceClient])(
    "arrives whole from %o",
    async (Client) => {
      const { Upload, client, seen } = await serveUpload({ request: z.object(shape) }, { Client });
      await client.send(Upload(request));
      expect(seen).toStrictEqual([await shown(request)]);
    },
  );

  test("arrives whole in memory and in process", async () => {
    const { Upload, host, seen } = await serveUpload({ request: z.object(shape) });
    await new JsonServiceClient("http://localhost", { fetch: host.fetch }).send(Upload(request));
    await host.call(Upload(request));
    expect(seen).toStrictEqual(await shown([request, request]));
  });
});

describe("a client", () => {
  const request = z.object({ id: z.int(), doc: z.file() });

  test("sends a plain form to the declared route", async () => {
    const sent = [];
    const fetch = async (given) => (
      sent.push(given.url, ...(await given.formData())), new Response(null, { status: 204 })
    );
    const Attach = message("Attach", {
      route: "POST /orders/{id}",
      request: request.extend({ more: z.array(z.file()) }),
    });
    await new JsonServiceClient("http://localhost", { fetch }).send(Attach({ id: 3, doc: a, more: [b] }));
    expect(await shown(sent)).toEqual(await shown(["http://localhost/orders/3", ["id", "3"], ["doc", a], ["more", b]]));
  });

  test.each(["PUT", "PATCH", "DELETE", "GET"])("sends a %s with a path variable", async (verb) => {
    const { Upload, client, seen } = await serveUpload({ route: `${verb} /orders/{id}`, request });
    await client.send(Upload({ id: 3, doc: a }));
    expect(seen).toEqual([await shown({ id: 3, doc: a })]);
  });

  test("sends each call by itself, however they are batched", async () => {
    const { Upload, client, seen } = await serveUpload({ request }, { client: { autoBatch: true } });
    const calls = [Upload({ id: 1, doc: a }), Upload({ id: 1, doc: a })];
    await Promise.all(calls.map((call) => client.send(call)));
    await client.sendAll(calls);
    await client.sendAllSettled(calls);
    await client.sendAllOneWay(calls);
    await client.sendOneWay(calls[0]);
    expect(seen).toEqual(Array(9).fill(await shown({ id: 1, doc: a })));
  });

  test("sends the request as it was at the call", async () => {
    const { Upload, client, seen } = await serveUpload({ request });
    const reused = { id: 1, doc: a };
    const sending = client.send(Upload(reused));
    reused.id = 2;
    await sending;
    expect(seen[0].id).toBe(1);
  });

  test("sends the file again after a 307 and a 503, and reports each attempt", async () => {
    const answers = [(res) => res.redirect(307, "/upload?moved"), (res) => res.sendStatus(503)];
    const detour = (req, res, next) => (answers.length ? req.resume().on("end", () => answers.shift()(res)) : next());
    const { Upload, client, seen } = await serveUpload({ request, idempotent: true }, { before: [detour] });
    const progress = [];
    const doc = file("large.txt", "x".repeat(200_000));
    await client.send(Upload({ id: 1, doc }), {
      retry: { delayMs: 1 },
      onUploadProgress: (step) => progress.push(step),
    });
    expect(seen).toEqual([await shown({ id: 1, doc })]);
    expect(progress.filter(({ loaded, total }) => loaded === total)).toHaveLength(3);
    expect(progress.filter(({ loaded }) => loaded > 1000 && loaded < 200_000).length).toBeGreaterThan(5);
  });

  test("reports the progress of a body without files", async () => {
    const { Upload, client } = await serveUpload(
      { request: z.object({ id: z.int() }) },
      { client: { autoBatch: true } },
    );
    const progress = [];
    await client.send(Upload({ id: 1 }), { onUploadProgress: (step) => progress.push(step) });
    expect(progress).toEqual([{ loaded: 8, total: 8 }]);
  });

  test.each([undefined, 5, new Blob(["a"])])("refuses %o for a file", async (doc) => {
    const { Upload, client } = await serveUpload({ request });
    const { error } = await client.api(Upload({ id: 1, doc }));
    expect([error.kind, error.message]).toEqual([
      "request",
      expect.stringMatching(/doc.*expected a file|expected a file.*doc/),
    ]);
  });
});

describe("a form", () => {
  const untouched = new File([], "");

  test("fills typed fields, lists and nested places", async () => {
    const request = z.object({ id: z.int(), sale: z.boolean(), docs: z.array(z.file()), lines: z.array(Line) });
    const { post, seen } = await serveUpload({ route: "POST /orders/{id}", request });
    const lines = [
      ["lines[4][sku]", "x"],
      ["lines[4][photo]", untouched],
      ["lines[7].photo", b],
      ["lines[7].sku", "y"],
    ];
    await post([["Docs", a], ["sale", "on"], ["Docs", b], ...lines], "/orders/3");
    expect(seen).toEqual([
      await shown({ id: 3, sale: true, docs: [a, b], lines: [{ sku: "x" }, { sku: "y", photo: b }] }),
    ]);
  });

  test("has no file where an input was left empty", async () => {
    const { url, seen } = await serveUpload({
      request: z.object({ doc: z.file().optional(), docs: z.array(z.file()) }),
    });
    const part = (name) =>
      `--B\r\nContent-Disposition: form-data; name="${name}"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n`;
    const headers = { "content-type": "multipart/form-data; boundary=B" };
    await fetch(`${url}/upload`, { method: "POST", headers, body: `${part("doc")}${part("docs")}--B--` });
    expect(seen).toStrictEqual([{ docs: [] }]);
  });

  test("may have any key for a record of files", async () => {
    const Files = z.record(z.string(), z.file());
    const nested = await serveUpload({ request: z.object({ byName: Files }) });
    await nested.post({ "byName[a.txt]": a });
    const { Upload, client, seen } = await serveUpload({ request: Files });
    await client.send(Upload({ "a.txt": a, "b#1": b }));
    expect([...nested.seen, ...seen]).toEqual(await shown([{ byName: { "a.txt": a } }, { "a.txt": a, "b#1": b }]));
  });

  test("cannot make a host search without end for a file's place", async () => {
    const Node = z.lazy(() => z.union([z.object({ a: Node }), z.object({ a: Node, doc: z.file() })]));
    const { post } = await serveUpload({ request: z.object({ a: Node.optional(), id: z.int() }) });
    expect((await post({ [`a${"[a]".repeat(60)}`]: a })).error.errors[0].fieldName).toBe("id");
  });

  test("gives a file's name without its folders or escapes", async () => {
    const { post, seen } = await serveUpload({ request: z.object({ doc: z.file() }) });
    await post({ doc: file('../../a "é".txt') });
    expect(seen).toEqual([await shown({ doc: file('a "é".txt') })]);
  });

  test.each(["file", "upload0"])("may call its only file %s, as ServiceStack's clients do", async (name) => {
    const { post, seen } = await serveUpload({ request: z.object({ id: z.int(), doc: z.file() }) });
    await post({ [name]: a }, "/api/Upload?id=1");
    expect(seen).toEqual([await shown({ id: 1, doc: a })]);
  });

  test("may spell an object as JSON, in text or in a part of that type", async () => {
    const Home = z.object({ street: z.string(), at: z.date() });
    const { post, seen } = await serveUpload({ request: z.object({ x: Home, y: Home, doc: z.file() }) });
    const home = { street: 'a\n"b" \\ é', at: new Date(0) };
    await post({ x: JSON.stringify(home), y: new Blob([JSON.stringify(home)], { type: "application/json" }), doc: a });
    expect(seen).toEqual([await shown({ x: home, y: home, doc: a })]);
  });

  test("leaves the files that the schema lacks in ctx.files", async () => {
    const handler = (_, ctx) => ctx.files.map(({ field, bytes }) => `${field}=${Buffer.from(bytes).toString()}`).join();
    const { url } = await serveUpload({ request: z.object({ doc: z.file() }), response: z.string() }, { handler });
    const body = new FormData();
    for (const name of ["doc", "extra"]) body.append(name, a);
    expect(await (await fetch(`${url}/upload`, { method: "POST", body })).text()).toBe("extra=first");
  });

  test("is read behind express.json() and express.raw()", async () => {
    const before = [express.json(), express.raw({ type: "*/*" })];
    const { post, seen } = await serveUpload({ request: z.object({ doc: z.file() }) }, { before });
    await post({ doc: b });
    expect(seen).toEqual([await shown({ doc: b })]);
  });
});

describe("a file that is wrong", () => {
  const isPng = async (given) => (await given.text()).startsWith("PNG");
  test.each([
    ["min", z.file().min(6), a],
    ["max", z.file().max(4), a],
    ["mime", z.file().mime(["image/png", "image/gif"]), a],
    ["a message of its own", z.file().max(4, "Four bytes at most"), a],
    ["an async refinement", z.file().refine(isPng, "No PNG"), a],
    ["text", z.file(), "a.txt"],
    ["absence", z.file(), undefined],
    ["absence, with a message", z.file("Choose a file"), undefined],
    ["z.instanceof", z.instanceof(File), "a.txt"],
    ["max, in a union with text", z.union([z.file().max(4), z.string()]), a],
  ])("gets zod's own message for %s, beside the other errors", async (_, doc, value) => {
    const request = z.object({ doc, id: z.int().min(1) });
    const { post } = await serveUpload({ request });
    const { status, error } = await post({ ...(value && { doc: value }), id: "0" });
    const { issues } = (await request.safeParseAsync({ doc: value, id: 0 })).error;
    expect([status, error.errors.map(({ fieldName, message }) => [fieldName, message])]).toEqual([
      400,
      issues.map(({ path, message }) => [path.join(), message]).sort(),
    ]);
  });

  test("is refused where two come for one", async () => {
    const { post } = await serveUpload({ request: z.object({ doc: z.file() }) });
    expect(
      (
        await post([
          ["doc", a],
          ["doc", b],
        ])
      ).error.errors[0].fieldName,
    ).toBe("doc");
  });
});

describe("a file that is the whole body", () => {
  const definition = { route: "PUT /docs/{id}", request: z.object({ id: z.int(), doc: z.file() }), body: "doc" };

  test.each([b, file("l'été (1).json", "{}", "application/json"), file("empty.txt", "")])(
    "keeps the name of %o",
    async (doc) => {
      const { Upload, client, seen } = await serveUpload(definition);
      await client.send(Upload({ id: 1, doc }));
      expect(seen).toEqual([await shown({ id: 1, doc })]);
    },
  );

  test("is named after its field if it has no name, and may come in a form too", async () => {
    const { url, post, seen } = await serveUpload(definition);
    await fetch(`${url}/docs/1`, { method: "PUT", body: a });
    await post({ doc: a }, "/docs/1", { method: "PUT" });
    expect(seen.map(({ doc }) => doc)).toEqual(await shown([file("doc", "first"), a]));
  });
});

test.each([
  [{ response: z.object({ doc: z.file() }) }, "a file cannot be a part of a response"],
  [{ response: z.array(z.file()) }, "a file cannot be a part of a response"],
  [{ request: z.file() }, "must be an object"],
  [{ request: streamOf(Line) }, "streamOf"],
  [{ request: z.object({ doc: z.file(), rows: z.array(z.int()) }), body: "rows" }, "cannot be the whole body"],
  [{ request: z.object({ doc: z.file(), other: z.file() }), body: "doc" }, "cannot be the whole body"],
])("a host refuses a file where none can travel (%#)", (definition, reason) => {
  expect(() => new AppHost().handle(message("Odd", definition), () => {})).toThrow(reason);
});

test("a codec from text to a file needs no form", async () => {
  const doc = z.codec(z.string(), z.file(), { decode: (text) => file("a.txt", text), encode: ({ name }) => name });
  const { url, seen } = await serveUpload({ request: z.object({ doc }) });
  await fetch(`${url}/upload`, { method: "POST", body: '{"doc":"first"}' });
  expect(seen).toEqual([await shown({ doc: a })]);
});

test("a hook finds the form in `upload`, so that `body` is only ever bytes or a stream", async () => {
  const hooked = [];
  const client = { onRequest: ({ body, upload }) => hooked.push([body, upload.size > a.size]) };
  const served = await serveUpload({ request: z.object({ doc: z.file() }) }, { client });
  await served.client.send(served.Upload({ doc: a }));
  expect(hooked).toEqual([[undefined, true]]);
  expect(served.seen).toEqual([await shown({ doc: a })]);
});
