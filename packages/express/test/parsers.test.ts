// Behind another body parser, a request arrives as it would without one, or is refused with the parser's name.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { message, streamOf } from "@aerogram/contract";
import { wire } from "@aerogram/text";
import multer from "multer";
import { afterAll, describe, expect, test } from "vitest";
import * as z from "zod";
import { aerogram } from "../src/index.js";
import { listen, quietHost, SETUPS } from "./support.js";

const Decimal = wire(z.string(), { as: "decimal" });
const Bytes = z.instanceof(Uint8Array);
const Row = z.object({ id: z.bigint(), price: Decimal.optional() });
const Order = z
  .object({
    id: z.bigint(),
    price: Decimal,
    weight: z.number(),
    prénom: z.string(),
    tags: z.array(z.string()),
    lines: z.array(Row),
    byName: z.record(z.string(), z.union([z.boolean(), z.bigint()])),
    extra: z.unknown(),
    json: z.json(),
  })
  .partial();
const DEFINITIONS = {
  Order: { request: Order },
  Rows: { request: z.object({ rows: z.array(Row) }), body: "rows" },
  Stream: { request: streamOf(Row) },
  Photo: { request: z.object({ photo: Bytes.optional() }) },
  Blob: { request: z.object({ data: Bytes }), body: "data" },
  Text: { request: z.object({ text: z.string().optional() }), body: "text" },
  Word: { request: z.string() },
  Files: {},
};

const JSON_TYPE = "application/json";
const FORM = "application/x-www-form-urlencoded";
const latin1 = (text) => Buffer.from(text, "latin1");
const folder = mkdtempSync(join(tmpdir(), "aerogram-"));
afterAll(() => rmSync(folder, { recursive: true }));

function multipart(fields) {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields)) data.append(name, value);
  return data;
}

describe.each(SETUPS.slice(0, 2))("%s", (_, express, serverOf) => {
  /** What the handler is given, or else the error. */
  async function outcome(parsers, name, body, type, headers) {
    const { host } = quietHost();
    let given;
    for (const [each, definition] of Object.entries(DEFINITIONS)) {
      host.handle(message(each, definition), async (request, ctx) => {
        given = each === "Files" ? ctx.files : each === "Stream" ? [] : request;
        if (each === "Stream") for await (const row of request as AsyncIterable<unknown>) given.push(row);
      });
    }
    const url = await listen(serverOf(express().use([...parsers, aerogram(host)])));
    const init = { method: "POST", body, headers: { ...(type && { "content-type": type }), ...headers } };
    const response = await fetch(`${url}/api/${name}.json`, init);
    return response.ok ? { given } : (await response.json()).responseStatus;
  }

  async function expectExact(parser, ...request) {
    const direct = await outcome([], ...request);
    expect(direct).toHaveProperty("given");
    expect(await outcome([parser], ...request)).toEqual(direct);
  }

  async function expectRefused(parser, named, ...request) {
    const message = expect.stringMatching(named);
    expect(await outcome([parser].flat(), ...request)).toMatchObject({ errorCode: "BodyAlreadyParsed", message });
  }

  describe("express.json()", () => {
    test.each([
      '{"id":"9007199254740993","price":"12.500"}',
      '{ "id": 9007199254740991, "weight": 0.10, "json": [1.50], "extra": 2.50, "prénom": 12 }',
      '{"price":12.5,"extra":1e+21,"prénom":"\ufffd"}',
      '{\n  "price": 12.5\n}',
      '{\r\n    "price": 12,\r\n    "prénom": "\ufffd"\r\n}',
      `${JSON.stringify({ lines: [{ id: 1, price: 19.99 }], tags: [] }, undefined, "\t")}\n`,
      '{"id": 1, "price": 19.99, "prénom": "a, \\"b\\": c"}',
      '{"undeclared":9007199254740993,"weight":1e20}',
    ])("keeps %s", (body) => expectExact(express.json(), "Order", body, JSON_TYPE));

    test.each([
      ["Order", '{"ID":9007199254740993}', "ID"],
      ["Order", '{"id":1000000000000000000000001}', "id"],
      ["Order", '{"price":12.500}', "price"],
      ["Order", '{"price":100.00}', "price"],
      ["Order", '{"price":12.50}', "price"],
      ["Order", '{\n  "price": 12.50000000000000001\n}', "price"],
      ["Order", '{"price":0.10000000000000000001}', "price"],
      ["Order", '{"price":0.30000000000000005}', "price"],
      ["Order", '{"tags":[1.10]}', "tags\\[0]"],
      ["Order", '{"lines":[{"id":1},{"id":-9007199254740993}]}', "lines\\[1].id"],
      ["Order", '{"byName":{"a":9007199254740993}}', "byName.a"],
      ["Order", '{"extra":{"deep":[9007199254740993]}}', "extra.deep\\[0]"],
      ["Order", '{"json":{"n":1e999}}', "json.n"],
      ["Order", latin1('{"tags":["café"]}'), "tags\\[0]"],
      ["Order[]", '[{"id":9007199254740993}]', "\\[0].id"],
      ["Rows", '[{"id":1,"price":1.10}]', "\\[0].price"],
      ["Stream", '[{"id":9007199254740993}]', "\\[0].id"],
    ])("refuses %s %s", (name, body, place) =>
      expectRefused(express.json(), new RegExp(`^express.json\\(\\) .* '${place}'`), name, body, JSON_TYPE),
    );

    test("refuses a decimal whose length was hidden by compression", () =>
      expectRefused(express.json(), /json/, "Order", gzipSync('{"price":1.50}'), JSON_TYPE, {
        "content-encoding": "gzip",
      }));

    test("refuses a raw body", () => expectRefused(express.json(), /express.json/, "Blob", "{ }", JSON_TYPE));

    test("keeps a bare string", () => expectExact(express.json({ strict: false }), "Word", '"\\"a\\""', JSON_TYPE));

    test("does not hide that other middleware has swallowed the body", () => {
      const swallow = (req, _, next) => req.resume().on("end", next);
      return expectRefused([express.json(), swallow], /^Other middleware/, "Order", "id\n1", "text/csv");
    });
  });

  describe.each([true, false])("express.urlencoded({ extended: %s })", (extended) => {
    const parser = express.urlencoded({ extended });

    test("refuses JSON that it was told to take", () =>
      expectRefused(express.urlencoded({ extended, type: "*/*" }), /urlencoded/, "Order", '{"id":5}', JSON_TYPE));

    test.each([
      "id=9007199254740993&price=12.500&weight=",
      "tags=a,b",
      "tags=a,b&tags=c",
      "tags[]=a,b",
      "lines[0][id]=1&lines[1][id]=2&lines[1][price]=&tags=a,b",
      "byName[a]=true&pr%C3%A9nom=100%25+Zo%C3%AB",
      "id=",
    ])("keeps %s", (body) => expectExact(parser, "Order", body, FORM));

    test.each([
      ["Order", '{"id":5}'],
      ["Order", '{"tags":["a=b&id=5"]}'],
      ["Order", "<Order><Id>5</Id></Order>"],
      ["Order", "tags=caf%E9"],
      ["Order[]", '[{"id":5}]'],
      ["Rows", "id\n1\n2"],
      ["Rows", "[1,2]"],
      ["Text", "1+1=2"],
      ["Blob", "a=b"],
    ])("refuses %s %s", (name, body) => expectRefused(parser, /^express.urlencoded\(\)/, name, body, FORM));
  });

  describe("express.text()", () => {
    const parser = express.text({ type: "*/*" });
    const xml = '<?xml version="1.0" encoding="iso-8859-1"?><Order><prénom>Zoë</prénom></Order>';

    test.each([
      ["Order", '{"id":9007199254740993,"price":12.500}', JSON_TYPE],
      ["Order", "prénom\n\ufffd", "text/csv"],
      ["Order", latin1("prénom\nZoë"), "text/csv; charset=iso-8859-1"],
      ["Order", latin1(xml), "text/xml; charset=iso-8859-1"],
      ["Text", latin1("Zoë"), "text/plain; charset=iso-8859-1"],
      ["Blob", "Zoë", "text/plain"],
    ])("keeps %s %s as %s", (...request) => expectExact(parser, ...request));

    test.each([
      ["Order", latin1("prénom\nZoë"), "text/csv"],
      ["Blob", latin1("\xff\xd8"), "image/jpeg"],
      ["Blob", latin1("Zoë"), "text/plain; charset=iso-8859-1"],
      ["Blob", "\ufeffa", "text/plain"],
      ["Photo", multipart({ photo: new File([latin1("\xff\xd8")], "a.jpg") }), undefined],
    ])("refuses %s %s as %s", (...request) => expectRefused(parser, /^express.text\(\)/, ...request));
  });

  const UPLOADS = [
    ["Files", multipart({ doc: new File([latin1("\xff\xd8")], "reçu 倉庫.jpg", { type: "image/jpeg" }) })],
    ["Photo", multipart({ photo: new File([latin1("\xff\xd8")], "a.jpg") })],
    ["Rows", multipart({ doc: new File(["id,price\n9007199254740993,1.50\n"], "rows.csv") })],
    ["Order[]", multipart({ doc: new File(["id\n".padEnd(5000, "1\n")], "rows.csv") })],
    ["Order", multipart({ prénom: "Zoë", "tags[]": "a,b", "lines[0][id]": "1", weight: "" })],
  ];

  test.each([
    ["Order", '{"id":9007199254740993,"price":12.500}', JSON_TYPE],
    ["Order", latin1("prénom\nZoë"), "text/csv"],
    ["Order", "id=1&tags=a", FORM],
    ["Blob", latin1("\xff\xd8"), "image/jpeg"],
    ...UPLOADS.map((upload) => [...upload, undefined]),
  ])("express.raw() keeps %s %#", (...request) => expectExact(express.raw({ type: "*/*" }), ...request));

  describe("multer", () => {
    test.each(UPLOADS)("keeps %s in memory and on disk", async (...request) => {
      await expectExact(multer().any(), ...request);
      await expectExact(multer({ dest: folder }).any(), ...request);
    });

    test("keeps a single file, and files by field", async () => {
      await expectExact(multer().single("doc"), ...UPLOADS[0]);
      await expectExact(multer().fields([{ name: "doc" }]), ...UPLOADS[0]);
    });

    test("with a storage of its own, refuses only the calls that need the files", async () => {
      const _handleFile = (_, file, done) => file.stream.resume().on("end", () => done(null, {}));
      const parser = multer({ storage: { _handleFile } }).any();
      for (const upload of UPLOADS.slice(0, 4)) await expectRefused(parser, /multer/, ...upload);
      await expectExact(parser, "Order", multipart({ id: "1", doc: new File(["a"], "a.txt") }));
    });
  });
});
