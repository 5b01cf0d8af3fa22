import { message, ServiceError, streamOf } from "@aerogram/contract";
import { csv, readCsv, TextError, wire } from "@aerogram/text";
import { toXlsx, xlsx } from "@aerogram/text/xlsx";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { form, SETTLE, testHost } from "./support.js";

// CSV behind a signature, with every bit flipped, so that nothing can read it as text.
const SIGNATURE = [0x50, 0x4b, 3, 4];
const pack = (text) => Uint8Array.from([...SIGNATURE, ...Buffer.from(text).map((byte) => ~byte)]);
const unpack = (bytes) => Buffer.from(bytes.subarray(SIGNATURE.length).map((byte) => ~byte));
const TYPE = { "content-type": "application/x-packed" };

const Part = z.object({ id: z.int(), price: z.number().nullish() });
const FILE = pack("id,price\r\n1,2.5\r\n");
const PARTS = [{ id: 1, price: 2.5 }];

function packedHost(ownOptions) {
  const kit = testHost();
  const seen = [];
  const packed = {
    name: "pack",
    mediaType: TYPE["content-type"],
    extensions: ["pk"],
    binary: true,
    download: true,
    rowsOnly: true,
    codec: (schema, options) => ({
      encode: (value) => pack(csv.codec(schema, options).encode(value)),
      decode(bytes) {
        seen.push(options);
        if (bytes.length > options.limits.inflatedBytes)
          throw new TextError("WorkbookTooLarge", [{ code: "WorkbookTooLarge", message: "too large", path: [] }]);
        return csv.codec(schema, options).decode(unpack(bytes));
      },
    }),
    async *readRows(row, source, options) {
      const chunks = [];
      for await (const chunk of source) chunks.push(chunk);
      yield* readCsv(row, [unpack(Buffer.concat(chunks))], options);
    },
  };
  const { host } = kit;
  host.contentTypes.register(packed, ownOptions);
  const page = wire(z.object({ total: z.int(), results: z.array(Part) }), { rows: "results" });
  const request = z.object({ name: z.string().optional() });
  host.handle(message("Parts", { route: "GET /parts", request, response: page }), ({ name }, ctx) => {
    ctx.filename = name;
    return { total: 2, results: [...PARTS, { id: 2, price: null }] };
  });
  const response = z.array(Part);
  host.handle(message("Load", { route: "POST /load", request: response, response }), (rows) => rows);
  host.handle(message("Pour", { route: "POST /pour", request: streamOf(Part), response }), (rows) => rows);
  host.handle(message("Save", { request: Part, response: Part }), (part) => {
    if (part.id < 0) throw new ServiceError(409, "Taken");
    return part;
  });
  return { ...kit, seen };
}

describe("one registration of a binary format", () => {
  const { host, get, post, seen } = packedHost();

  test.each([
    ["/parts.pack", {}, "Parts.pack"],
    ["/parts?format=pack&name=Stock", {}, "Stock.pack"],
    ["/parts?name=Stock.PACK", { accept: TYPE["content-type"] }, "Stock.PACK"],
  ])("gives the download %s", async (path, headers, name) => {
    const response = await host.fetch(path, { headers });
    expect(Object.fromEntries(response.headers)).toMatchObject({
      ...TYPE,
      "content-disposition": `attachment; filename="${name}"`,
      "x-envelope": "total=2",
    });
    expect(String(unpack(new Uint8Array(await response.arrayBuffer())))).toBe("id,price\r\n1,2.5\r\n2,\r\n");
  });

  describe.each(["/load", "/pour", "/api/Save[]"])("reads an upload to %s, and answers in JSON", (path) => {
    test.each([
      TYPE["content-type"],
      `${TYPE["content-type"]}; charset=utf-16`,
      "application/octet-stream",
      "application/vnd.ms-excel",
      "application/x-www-form-urlencoded",
    ])("labelled %s", async (type) => {
      expect((await post(path, FILE, { "content-type": type })).json).toEqual(PARTS);
    });

    test.each(["parts.pack", "parts.PK", "parts"])("as the file %s of a form", async (name) => {
      expect((await post(path, form({ file: new File([FILE], name) }))).json).toEqual(PARTS);
    });
  });

  test("leaves unlabelled text to CSV", async () => {
    expect((await post("/load", Buffer.from("\ufeffid,price\n1,2.5", "utf16le"))).json).toEqual(PARTS);
  });

  test("answers a batch in kind if asked, but errors and outcomes in JSON", async () => {
    expect((await post("/api/Save[].pack", FILE, TYPE)).headers).toMatchObject(TYPE);
    const settled = await post("/api/Save[].pack", pack("id\n1\nx\n-1\n"), { ...TYPE, ...SETTLE });
    expect(settled.json.map(({ status }) => status)).toEqual([200, 400, 409]);
    const refused = await get("/api/Nope.pack");
    expect([refused.error.errorCode, refused.headers["content-disposition"]]).toEqual(["NotFound", undefined]);
    expect((await post("/load", "", TYPE)).error.message).toBe("Load needs a body");
  });

  test("takes options from the Content-Type", async () => {
    await post("/load", FILE, { "content-type": `${TYPE["content-type"]}; sheet="Q2 sales"; date-order=dmy` });
    expect(seen.at(-1)).toMatchObject({ sheet: "Q2 sales", dateOrder: "dmy" });
  });

  test("takes options and limits of its own", async () => {
    const { post, seen } = packedHost({ sheet: "Orders", limits: { inflatedBytes: 5 } });
    expect(await post("/load", FILE, TYPE)).toMatchObject({ status: 413, error: { errorCode: "WorkbookTooLarge" } });
    expect(seen[0]).toMatchObject({ sheet: "Orders", limits: { depth: 64 } });
  });
});

test("a format's dialect for programs is used when the caller names it", async () => {
  const { host, get } = packedHost();
  const exact = { contentType: "text/x-table; profile=exact", options: { separator: "|" } };
  host.contentTypes.register({ ...csv, name: "table", mediaType: "text/x-table", rowsOnly: true, exact });
  host.handle(message("One", { route: "GET /one", response: z.array(Part) }), () => PARTS);
  expect((await get("/one", { accept: 'text/x-table;profile="exact"' })).text).toBe("id|price\r\n1|2.5\r\n");
  expect((await get("/one", { accept: "text/x-table" })).text).toBe("id,price\r\n1,2.5\r\n");
});

test("an error in a workbook names its cell", async () => {
  const { host, post } = packedHost();
  host.contentTypes.register(xlsx);
  const workbook = toXlsx(z.array(z.object({ id: z.int(), price: z.string() })), [{ id: 1, price: "dear" }]);
  const { error } = await post("/load", workbook, { "content-type": xlsx.mediaType });
  expect(error).toMatchObject({ message: expect.stringContaining("B2"), errors: [{ meta: { cell: "B2" } }] });
});
