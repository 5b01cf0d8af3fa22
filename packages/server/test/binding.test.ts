import { message } from "@aerogram/contract";
import { wire } from "@aerogram/text";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { applyPatch } from "../src/index.js";
import { CSV, echoHost, form, testHost } from "./support.js";

const Row = z.object({ id: z.int(), name: z.string() });
const ROWS = [
  { id: 1, name: "Ann" },
  { id: 2, name: "Bo, Jr" },
];
const ROWS_CSV = 'id,name\r\n1,Ann\r\n2,"Bo, Jr"\r\n';
const FORM = { "content-type": "application/x-www-form-urlencoded" };

describe("sources", () => {
  const Three = z.object({ a: z.string(), b: z.string(), c: z.string() });
  const { post } = echoHost(Three, { route: "POST /echo/{a}" });
  const expected = { a: "path", b: "query", c: "body" };

  test.each([
    ["JSON", { a: "body", b: "body", c: "body" }, {}],
    ["CSV", "a,b,c\nbody,body,body", { ...CSV, accept: "application/json" }],
    ["a form", "a=body&b=body&c=body", FORM],
    ["a multipart form", form({ a: "body", b: "body", c: "body" }), {}],
    ["JSON labelled as text", '{"c":"body"}', { "content-type": "text/plain;charset=UTF-8" }],
    ["JSON from curl -d", '{"c":"body"}', FORM],
    ["JSON with a suffix type", '{"c":"body"}', { "content-type": "application/merge-patch+json" }],
  ])("path beats query beats %s", async (_, body, headers) => {
    expect((await post("/echo/path?A=query&b=query", body, headers)).json).toEqual(expected);
  });

  test("the errors of all parts come together", async () => {
    const { post } = echoHost(z.object({ id: z.int(), n: z.int(), s: z.string() }), { route: "POST /echo/{id}" });
    const { error } = await post("/echo/x?n=y", { other: 1 });
    expect(error.errors.map(({ fieldName }) => fieldName)).toEqual(["id", "n", "s"]);
  });

  test("a declared charset is honoured, and a wrong one refused", async () => {
    const { post } = echoHost(z.object({ s: z.string() }));
    const latin = Buffer.from('{"s":"ä"}', "latin1");
    expect((await post("/echo", latin, { "content-type": "application/json; charset=ISO-8859-1" })).json).toEqual({
      s: "ä",
    });
    expect((await post("/echo", latin, { "content-type": "application/json" })).status).toBe(400);
    expect((await post("/echo", latin, { "content-type": "application/json; charset=nope" })).status).toBe(400);
    expect((await post("/echo", "s=%E4", FORM)).error.message).toMatch("%E4, which is not percent-encoded UTF-8");
  });

  test("an unknown type is a 415 that lists the known ones", async () => {
    const { status, error } = await post("/echo/a", "x", { "content-type": "application/pdf" });
    expect([status, error.message]).toEqual([415, expect.stringContaining("text/csv")]);
  });
});

describe("query", () => {
  const { get, log } = echoHost(
    z.strictObject({ ids: z.array(z.int()).optional(), active: z.boolean().optional(), q: z.string().optional() }),
  );

  test("query-one: a single value for a list", async () => {
    expect((await get("/echo?ids=7")).json).toEqual({ ids: [7] });
  });

  test("query-false: false is false, and maybe is an error that names the field", async () => {
    expect((await get("/echo?active=false")).json).toEqual({ active: false });
    const { status, error } = await get("/echo?active=maybe");
    expect([status, error.errors[0].fieldName, error.message]).toEqual([
      400,
      "active",
      expect.stringMatching(/'active'.*"maybe"/),
    ]);
  });

  test("a stray percent sign is text, and bytes that are not UTF-8 an error", async () => {
    expect((await get("/echo?q=100%")).json).toEqual({ q: "100%" });
    expect([(await get("/echo?q=%E4")).status, log]).toEqual([400, []]);
  });

  test("the protocol's parameters are no members, unless the request declares them", async () => {
    expect((await get("/echo?format=jsv&jsconfig=epcn&q=x")).text).toBe("{Q:x}");
    expect((await echoHost(z.object({ format: z.string() })).get("/echo?format=csv")).json).toEqual({ format: "csv" });
  });
});

describe("a member as the body", () => {
  const request = z.object({ param1: z.string(), dry: z.boolean().optional(), entries: z.array(Row) });
  const { post } = echoHost(request, { route: "POST /prefix/{param1}", body: "entries" });

  test.each([
    ["a JSON array", ROWS, {}],
    ["CSV", ROWS_CSV, CSV],
    ["JSON Lines", ROWS.map((row) => JSON.stringify(row)).join("\n"), { "content-type": "application/x-ndjson" }],
    ["CSV from curl --data-binary", ROWS_CSV, FORM],
    ["the whole request", { entries: ROWS }, {}],
    [
      "upload-type: a file labelled as Excel's",
      form({ file: new File([ROWS_CSV], "rows.csv", { type: "application/vnd.ms-excel" }) }),
      {},
    ],
    ["upload-type: a file with no label or suffix", form({ entries: new File([ROWS_CSV], "rows") }), {}],
    ["a body labelled as TSV", "id\tname\n1\tAnn\n2\tBo, Jr\n", { "content-type": "text/tab-separated-values" }],
    ["CSV as Android labels it", ROWS_CSV, { "content-type": "text/comma-separated-values" }],
    ["upload-type: a body labelled as bytes", ROWS_CSV, { "content-type": "application/octet-stream" }],
  ])("%s", async (_, body, headers) => {
    expect((await post("/prefix/p.json?dry=1", body, headers)).json).toEqual({ param1: "p", dry: true, entries: ROWS });
  });

  test("an empty list is valid, and no body is not", async () => {
    expect((await post("/prefix/p", [])).json.entries).toEqual([]);
    expect((await post("/prefix/p.json", "", { "content-type": "text/jsonl" })).json.entries).toEqual([]);
    expect((await post("/prefix/p")).error.errors).toMatchObject([{ fieldName: "entries", errorCode: "NotNull" }]);
  });

  test("upload-type: a real workbook is refused as one", async () => {
    const zip = Uint8Array.from([0x50, 0x4b, 3, 4, 20, 0, 6, 0, 8, 0, 0, 0, 0x21, 0]);
    const sheet = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    const uploaded = await post("/prefix/p", form({ file: new File([zip], "rows.xlsx", { type: sheet }) }));
    const posted = await post("/prefix/p", zip, { "content-type": sheet });
    expect([uploaded.status, uploaded.error.message]).toEqual([400, expect.stringContaining("workbook")]);
    expect([posted.status, posted.error.message]).toEqual([415, expect.stringContaining("workbook")]);
  });

  test("a bad cell is placed by line and column", async () => {
    const { error } = await post("/prefix/p.json", "id,name\n1,Ann\nx,Bo\n", CSV);
    expect(error.message).toMatch(/^line 3, column "id".*expected an integer \(found "x"\)$/);
    expect(error.errors).toMatchObject([{ fieldName: "entries[1].id", meta: { line: "3", column: "id", value: "x" } }]);
  });

  test("an object may come alone, or inside the whole request", async () => {
    const { post } = echoHost(z.object({ n: z.int(), row: Row.partial() }), { body: "row" });
    expect((await post("/api/Echo?n=1", ROWS[0])).json).toEqual({ n: 1, row: ROWS[0] });
    expect((await post("/api/Echo", { n: 1, row: ROWS[0] })).json).toEqual({ n: 1, row: ROWS[0] });
  });

  test("bytes and unlabelled text are the body as it is", async () => {
    const bytes = echoHost(z.object({ data: z.instanceof(Uint8Array) }), { body: "data" });
    await bytes.post("/echo", "{}", { "content-type": "application/json" });
    await bytes.post("/echo", form({ data: new File(["[]"], "a.bin") }));
    expect(bytes.seen.map(({ data }) => [...data])).toEqual([
      [123, 125],
      [91, 93],
    ]);
    const text = echoHost(z.object({ note: z.string() }), { body: "note" });
    expect((await text.post("/echo", '"a" ä')).json).toEqual({ note: '"a" ä' });
    expect((await text.post("/echo", '"a"', { "content-type": "application/json" })).json).toEqual({ note: "a" });
  });
});

describe("lists and rows", () => {
  test("a request that is itself a list", async () => {
    const { post } = echoHost(z.array(Row));
    expect((await post("/echo.json?x=1", ROWS_CSV, CSV)).json).toEqual(ROWS);
    expect((await post("/echo")).error.message).toBe("Echo needs a body");
  });

  test("a request marked with rows takes CSV, a bare list, and a browser's upload", async () => {
    const { post } = echoHost(wire(z.object({ source: z.string(), items: z.array(Row) }), { rows: true }));
    const expected = { source: "s", items: ROWS };
    expect((await post("/echo.json?source=s", ROWS_CSV, CSV)).json).toEqual(expected);
    expect((await post("/echo?source=s", ROWS)).json).toEqual(expected);
    expect((await post("/echo", expected)).json).toEqual(expected);
    expect((await post("/echo", form({ upload: new File([ROWS_CSV], "a.csv"), source: "s" }))).json).toEqual(expected);
  });

  test("other files reach the handler beside the request", async () => {
    const { host, post } = testHost();
    host.handle(message("Up", { response: z.array(z.string()) }), (_, { files }) =>
      files.flatMap((file) => [file.field, file.filename, file.contentType, String(file.bytes)]),
    );
    const body = form({ photo: new File(["abc"], "倉庫.png", { type: "image/png" }), empty: new File([], "") });
    expect((await post("/api/Up", body)).json).toEqual(["photo", "倉庫.png", "image/png", "abc"]);
  });

  test.each([
    ["multipart/form-data", "x"],
    ["multipart/form-data; boundary=b", "no parts"],
    ["multipart/form-data; boundary=b", '--b\r\nContent-Disposition: form-data; name="a"; filename="a"\r\n\r\ncut'],
    ["multipart/form-data; boundary=b", '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\ncut'],
  ])("a malformed form is a 400: %s %j", async (type, body) => {
    expect((await echoHost(z.object({})).post("/echo", body, { "content-type": type })).error.message).toMatch(
      "multipart form is malformed",
    );
  });
});

describe("partial updates", () => {
  const Note = z
    .object({
      id: z.int(),
      text: z.string().min(1),
      done: z.boolean().default(false),
      owner: z.string().nullable(),
      due: z.date().optional(),
    })
    .refine(({ done, owner }) => !done || owner !== "nobody", { path: ["owner"], error: "Someone must have done it" });
  const request = z.object({
    id: z.int(),
    text: z.string().optional(),
    done: z.boolean().default(false),
    owner: z.string().nullable(),
  });
  const stored = { id: 1, text: "a", done: true, owner: "Ann", due: new Date(0), tenant: 7 };

  test.each([
    ["application/json", '{"id":1,"owner":null}', { id: 1, owner: null }],
    ["application/json", '{"id":1}', { id: 1 }],
    ["text/jsonl", '{"id":1,"done":false}', { id: 1, done: false }],
    ["text/csv", "id,text,done\n1,b,", { id: 1, text: "b" }],
    ["application/jsv", "{id:1,text:b}", { id: 1, text: "b" }],
    ["application/xml", "<Echo><id>1</id></Echo>", { id: 1 }],
    [FORM["content-type"], "id=1&done=", { id: 1 }],
  ])("%s %s has just what was sent", async (type, body, expected) => {
    const { send, seen } = echoHost(request, { route: "PATCH /echo" });
    await send("PATCH", "/echo", body, { "content-type": type });
    expect(seen).toStrictEqual([expected]);
  });

  test("so has each item of a batch", async () => {
    const { post, seen } = echoHost(request, { route: "PATCH /echo" });
    await post("/api/Echo[]", [{ id: 1 }, { id: 2, owner: null }]);
    await post("/api/Echo[]", "id,done\n3,\n4,true", CSV);
    expect(seen).toStrictEqual([{ id: 1 }, { id: 2, owner: null }, { id: 3 }, { id: 4, done: true }]);
  });

  test("applyPatch keeps what is left out, and clears with null", () => {
    expect(applyPatch(Note, Object.freeze(stored), { text: "b", done: undefined, tenant: 8 })).toStrictEqual({
      ...stored,
      text: "b",
    });
    expect(applyPatch(Note, stored, { owner: null, due: null, done: null })).toStrictEqual({
      id: 1,
      text: "a",
      done: false,
      owner: null,
      tenant: 7,
    });
  });

  test.each([
    [{ text: "" }, "text"],
    [{ text: null }, "text"],
    [{ owner: "nobody" }, "owner"],
  ])("applyPatch refuses %j", (patch, fieldName) => {
    expect(() => applyPatch(Note, stored, patch)).toThrow(
      expect.objectContaining({ status: 400, errors: [expect.objectContaining({ fieldName })] }),
    );
  });
});
