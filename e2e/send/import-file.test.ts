// `importFile` as a program uses it. The tests of the command, which is built on it, cover lost answers and outages.
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { JsonServiceClient } from "@aerogram/client";
import { ImportStoppedError, importFile } from "@aerogram/client/import";
import { message, ServiceError } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { TextError } from "@aerogram/text";
import { expect, test } from "vitest";
import * as z from "zod";
import { workbookOf } from "../../packages/text/test/xlsx/support.js";

const request = z.object({ name: z.string().transform((name) => `${name}!`), price: z.number().min(0) });
const AddPart = message("AddPart", { route: "POST /parts", request, response: z.object({ id: z.int() }) });
const CSV = "Name;Price\nSäge;1,5\nAxe;-2\nAwl;1;2\nFile;1.234\n";
const BOOK = workbookOf([
  ["Name", "Price"],
  ["Säge", 1.5],
  ["Axe", -2],
  ["Awl", "?"],
  ["File", 1234],
]);
const bytesOf = (content) => new Uint8Array(Buffer.from(content));
const parts = (count) => new Blob([`name,price\n${"Saw,1\n".repeat(count)}`]);

function shop(options = {}) {
  const stored = [];
  const host = new AppHost();
  host.handle(AddPart, (part) => ({ id: stored.push(part) }));
  return { host, stored, client: new JsonServiceClient("http://localhost", { fetch: host.fetch, ...options }) };
}

const SOURCES = {
  "a File": (bytes) => new File([bytes], "parts"),
  bytes: (bytes) => bytes,
  "a web stream": (bytes) => new Blob([bytes]).stream(),
  "a Node stream of single bytes": (bytes) => Readable.from(Array.from(bytes, (byte) => Uint8Array.of(byte))),
  "a function": (bytes) => () => [bytes],
};

test.for(Object.keys(SOURCES))("imports CSV and a workbook from %s", async (kind) => {
  for (const content of [CSV, BOOK]) {
    const { client, stored } = shop();
    const report = await importFile(client, AddPart, SOURCES[kind](bytesOf(content)), { batchSize: 1 });
    expect(stored).toEqual([
      { name: "Säge!", price: 1.5 },
      { name: "File!", price: 1234 },
    ]);
    expect(report).toMatchObject({ accepted: 2, headings: ["Name", "Price"], stopped: undefined, isFinished: true });
    expect(report.rejected).toMatchObject([
      { line: 3, cells: ["Axe", "-2"], error: { message: expect.stringContaining("Too small") }, fate: "rejected" },
      { line: 4, error: expect.any(Error), fate: "rejected" },
    ]);
  }
});

test("the rejects file can be fixed and imported", async () => {
  const { client, stored } = shop();
  const report = await importFile(client, "AddPart", new Blob([CSV]), { reword: (text) => text.toUpperCase() });
  const text = await report.rejectsFile().text();
  expect(text).toMatch(/^_line;_error;Name;Price\r\n3;400 PRICE/);
  const again = await importFile(client, AddPart, new Blob([text.replace("-2", "2").replace("1;2", "1,2")]));
  expect([again.accepted, again.rejectsFile().size, stored.length]).toEqual([2, 0, 4]);
});

test("tells its progress, and hands over rejected rows if asked", async () => {
  const [progress, taken] = [[], []];
  const report = await importFile(shop().client, AddPart, new Blob([CSV]), {
    batchSize: 2,
    onProgress: ({ completed, total }) => progress.push(`${completed}/${total}`),
    onRejected: (rows, csv) => taken.push([rows.map(({ line }) => line), csv.split(";", 1)[0]]),
  });
  expect(progress).toEqual(["0/4", "2/4", "4/4"]);
  expect([taken, report.rejected]).toEqual([
    [
      [[3], "_line"],
      [[4], "4"],
    ],
    [],
  ]);
});

test("uses the client's credentials, and lets it sign in again", async () => {
  const { client, host, stored } = shop({
    bearerToken: "old",
    onAuthenticationRequired: () => (client.bearerToken = "new"),
  });
  host.filter("authorize", (ctx) => {
    if (ctx.header("authorization") !== (stored.length ? "Bearer new" : "Bearer old"))
      throw new ServiceError(401, "No");
  });
  expect((await importFile(client, AddPart, parts(3), { batchSize: 1 })).accepted).toBe(3);
});

test("an aborted import reports every row, or with a journal goes on later", async () => {
  const { client, stored } = shop();
  const abortedAtFour = (options = {}) => {
    const controller = new AbortController();
    const onProgress = ({ completed }) => completed === 4 && controller.abort();
    return importFile(client, AddPart, parts(7), { batchSize: 2, signal: controller.signal, onProgress, ...options });
  };
  const report = await abortedAtFour();
  expect(report).toMatchObject({ accepted: 4, stopped: { line: 6 }, isFinished: false });
  expect(report.rejected.map(({ line, fate }) => `${line} ${fate}`)).toEqual(["6 unsent", "7 unsent", "8 unsent"]);

  const [entries, notices] = [[], []];
  const journal = { entries, append: (entry) => entries.push(entry) };
  expect((await abortedAtFour({ journal })).rejected).toEqual([]);
  const rest = await importFile(client, AddPart, parts(7), { journal, onNotice: (notice) => notices.push(notice) });
  expect([rest.accepted, notices, stored.length]).toEqual([7, [{ kind: "resuming", accepted: 4 }], 4 + 7]);
});

test("throws where it can add nothing", async () => {
  const { client, stored } = shop();
  const failureOf = (content, options = {}, by = client) =>
    importFile(by, AddPart, content, options).catch((error) => error);
  expect(await failureOf(new Blob(['name,price\na,1\n"b,2\n']), { batchSize: 1 })).toBeInstanceOf(TextError);
  expect(await failureOf(new Blob(["name\na\n"]))).toBeInstanceOf(ImportStoppedError);
  expect(await failureOf(parts(1), { signal: AbortSignal.abort() })).toMatchObject({ kind: "abort" });
  expect(await failureOf(parts(1), { batchSize: 0 })).toBeInstanceOf(RangeError);
  const noBatches = shop({ fetch: async () => new Response(null, { status: 405 }) }).client;
  expect(String(await failureOf(parts(2), {}, noBatches))).toContain("takes no batches");
  expect(await failureOf("parts.csv")).toBeInstanceOf(TypeError);
  expect(String(await failureOf(parts(1), {}, shop({ server: "servicestack" }).client))).toContain("option server");
  expect(stored).toEqual([]);
});

test("tells a journal which entries a request waits for", async () => {
  const { client, stored } = shop();
  const appended = [];
  const journal = { entries: [], append: (_, isBeforeRequest) => appended.push([isBeforeRequest, stored.length]) };
  await importFile(client, AddPart, parts(3), { journal, batchSize: 2 });
  expect(appended).toEqual([
    [true, 0],
    [false, 2],
    [true, 2],
    [false, 3],
  ]);
});

test("reads the next batch while the service has this one, and no further", async () => {
  const host = new AppHost();
  let linesRead = 0;
  const ahead = [];
  host.handleBatch(AddPart, async (batch) => {
    for (let turn = 0; turn < 5; turn++) await setImmediate();
    ahead.push(linesRead);
    return batch.map((_, id) => ({ id }));
  });
  function* source() {
    yield "name,price\n";
    for (linesRead = 0; linesRead < 6000; linesRead++) yield `${"Saw".repeat(30)},1\n`;
  }
  await importFile(new JsonServiceClient("http://localhost", { fetch: host.fetch }), AddPart, source, {
    batchSize: 2000,
  });
  expect(ahead.map((lines) => Math.round(lines / 2000))).toEqual([2, 3, 3]);
});
