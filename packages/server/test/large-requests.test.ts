// No request takes a host's memory or its thread. The soak has the same at full size, with the times.
import { setImmediate, setTimeout } from "node:timers/promises";
import { message, streamOf } from "@aerogram/contract";
import { TimeSlice } from "@aerogram/text";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { testHost } from "./support.js";

const listOf = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const CSV = { "content-type": "text/csv" };
const SETTLE = { "x-autobatch-mode": "settle" };
const columns = listOf(100, (at) => `q${at}`);
const Survey = message("Survey", {
  request: z.array(z.object(Object.fromEntries(columns.map((name) => [name, z.string().nullable()])))),
  response: z.int(),
});
const Page = message("Page", { request: z.object({}), response: z.array(z.object({ about: z.string() })) });

describe("filled values", () => {
  const { host, post } = testHost();
  host.handle(Survey, (rows) => rows.length);

  test("100,000 rows of 100 mostly empty columns pass", async () => {
    expect(
      (await post("/api/Survey?format=json", `${columns.join()}\n${`y${",".repeat(99)}\n`.repeat(100_000)}`, CSV)).json,
    ).toBe(100_000);
  }, 60_000);

  test("ten times as many are refused", async () => {
    const { status, error } = await post("/api/Survey?format=json", `q0\n${"y\n".repeat(990_000)}`, CSV);
    expect([status, error.errorCode]).toEqual([413, "TooManyFilledValues"]);
    expect(error.message).toContain("limits.filledValues");
  }, 60_000);

  const fieldsOf = (field) => Object.fromEntries(columns.map((name) => [name, field]));
  const Defaults = z.object(fieldsOf(z.int().default(1)));
  test.each([
    ["a long default", z.object({ id: z.int().optional(), list: z.array(z.string()).default(columns) })],
    ["a wide default", z.object({ id: z.int().optional(), wide: Defaults.default(fieldsOf(1)) })],
    ["a prefault", z.object({ id: z.int().optional(), wide: Defaults.prefault({}) })],
    ["the keys of a record", z.record(z.enum(["id", ...columns]), z.int().nullable())],
    ["an intersection", Defaults.refine(() => true).and(z.object({ id: z.int() }))],
  ])("count the parts of %s", async (_, row) => {
    const { host, post } = testHost({ limits: { filledValues: 5000 } });
    host.handle(message("Fill", { request: z.array(row) }), () => {});
    const send = async (count) => [
      (
        await post(
          "/api/Fill",
          listOf(count, () => ({ id: 1 })),
        )
      ).status,
      (await post("/api/Fill", `id\n${"1\n".repeat(count)}`, CSV)).status,
    ];
    expect([await send(20), await send(60)]).toEqual([
      [204, 204],
      [413, 413],
    ]);
  });
});

describe("the responses of a batch", () => {
  function pageHost(limits) {
    const kit = { ...testHost({ limits }), runs: 0 };
    kit.host.handle(Page, () => (kit.runs++, listOf(10, () => ({ about: "x".repeat(1000) }))));
    return kit;
  }
  const batch = listOf(50, () => ({}));

  test("end it before the next item runs", async () => {
    const kit = pageHost({ batchResponseBytes: 50_000 });
    const { status, error, headers } = await kit.post("/api/Page[]", batch);
    expect([status, error.errorCode, headers["x-autobatch-completed"], kit.runs]).toEqual([
      406,
      "BatchResponseTooLarge",
      "5",
      5,
    ]);
  });

  test("are all given, for the items that ran, if it settles", async () => {
    const kit = pageHost({ batchResponseBytes: 50_000 });
    const { json } = await kit.post("/api/Page[]", batch, SETTLE);
    expect(json.map(({ status }) => status)).toEqual(listOf(50, (index) => (index < kit.runs ? 200 : 406)));
    expect(kit.runs).toBe(5);
  });

  test("do not count fields that are never written", async () => {
    const { host, post } = testHost({ limits: { batchResponseBytes: 50_000 } });
    host.handle(Page, () => [{ about: "x", secret: "x".repeat(100_000) }]);
    expect((await post("/api/Page[]", batch)).status).toBe(200);
  });

  test("are held to limits.responseBytes, as any response is", async () => {
    const { status, error } = await pageHost({ responseBytes: 5000 }).post("/api/Page", {});
    expect([status, error.errorCode]).toEqual([406, "ResponseTooLarge"]);
  });
});

describe("many large requests", () => {
  const Keep = message("Keep", { request: z.object({ text: z.string() }) });
  const large = { text: "x".repeat(1_000_000) };
  function heldHost(limits) {
    const kit = { ...testHost({ limits }), releases: [] };
    kit.host.handle(Keep, ({ text }) => (text ? new Promise((release) => kit.releases.push(release)) : undefined));
    const reached = async (count) => {
      while (kit.releases.length < count) await setTimeout(1);
    };
    return { ...kit, reached };
  }

  test("wait for room, while small ones pass", async () => {
    const { post, releases, reached } = heldHost({ heldBytes: 10_000_000 });
    const answers = listOf(3, () => post("/api/Keep", large));
    await reached(2);
    expect((await post("/api/Keep", { text: "" })).status).toBe(204);
    await setTimeout(50);
    expect(releases).toHaveLength(2);
    releases[0]();
    await reached(3);
    for (const release of releases) release();
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([204, 204, 204]);
  });

  test("get a 503 once they have waited too long", async ({ onTestFinished }) => {
    const { post, releases, reached } = heldHost({ heldBytes: 10_000_000 });
    const first = listOf(2, () => post("/api/Keep", large));
    await reached(2);
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const late = post("/api/Keep", large);
    while (!vi.getTimerCount()) await setImmediate();
    vi.advanceTimersByTime(30_000);
    const { status, error, headers } = await late;
    expect([status, error.errorCode, headers["retry-after"]]).toEqual([503, "HostBusy", "5"]);
    for (const release of releases) release();
    await Promise.all(first);
  });

  test("get a 503 while too many bytes are buffered, and not after", async () => {
    const { post, releases, reached } = heldHost({ bufferedBytes: 1_500_000 });
    for (const round of [1, 2]) {
      const first = post("/api/Keep", large);
      await reached(round);
      const { status, error, headers } = await post("/api/Keep", large);
      expect([status, error.errorCode, headers["retry-after"]]).toEqual([503, "TooManyUploads", "5"]);
      releases.at(-1)();
      expect((await first).status).toBe(204);
    }
  });

  test("for a message whose last response was large wait, until it gives a small one", async () => {
    const { host, post } = testHost({ limits: { heldBytes: 30_000_000 } });
    let [count, running, most] = [200_000, 0, 0];
    host.handle(Page, async () => {
      most = Math.max(most, ++running);
      await setTimeout(200);
      running--;
      return listOf(count, () => ({ about: "a hardy bulb" }));
    });
    async function mostAtOnce() {
      await post("/api/Page", {});
      most = 0;
      const answers = await Promise.all(listOf(4, () => post("/api/Page", {})));
      expect(answers.map(({ json }) => json.length)).toEqual(listOf(4, () => count));
      return most;
    }
    expect(await mostAtOnce()).toBe(2);
    count = 1;
    expect(await mostAtOnce()).toBe(4);
  });

  test("that all need more room end one after another", async () => {
    const { host, post } = testHost({ limits: { heldBytes: 3_000_000 } });
    host.handle(Page, async () => (await setImmediate(), [{ about: "x".repeat(500_000) }]));
    const batch = listOf(12, () => ({}));
    const answers = await Promise.all(listOf(4, () => post("/api/Page[]", batch)));
    expect(answers.map(({ json }) => json.length)).toEqual([12, 12, 12, 12]);
  });
});

describe("other work gets turns during", () => {
  const Row = z.object({ id: z.int() });
  const rows = listOf(40_000, (id) => ({ id }));
  /** Eight of the rows take a whole slice each, and note the turn in which they were seen. */
  async function turnsOf(setUp, path, body?, headers?) {
    const [{ host, post }, seen] = [testHost(), new Set()];
    let [turn, isDone] = [0, false];
    setUp(host, (row) => {
      if (row.id % 5000 === 0) for (const slice = new TimeSlice(); !slice.isOver; ) seen.add(turn);
      return row;
    });
    const answer = post(path, body, headers).finally(() => (isDone = true));
    for (; !isDone; turn++) await setImmediate();
    expect((await answer).status).toBeLessThan(300);
    return seen.size;
  }
  const handling = (request, response, handler) => (host, slowly) =>
    host.handle(message("Work", { request: request(slowly), response: response?.(slowly) }), (given) =>
      handler(given, slowly),
    );
  const Nested = (slowly) => z.object({ rows: z.array(z.codec(Row, z.any(), { decode: slowly, encode: slowly })) });
  const drain = async (given, slowly) => {
    for await (const row of given) slowly(row);
  };
  function* lazily(_, slowly) {
    for (const row of rows) yield slowly(row);
  }
  const Empty = () => z.object({});

  test.each([
    ["a nested list", handling(Nested, undefined, () => {}), "/api/Work", { rows }],
    [
      "a list in a form's field",
      handling(Nested, undefined, () => {}),
      "/api/Work",
      new URLSearchParams({ rows: `[${rows.map(({ id }) => `{id:${id}}`).join()}]` }),
    ],
    ["a response", handling(Empty, Nested, () => ({ rows })), "/api/Work", {}],
    [
      "a response that is one of two objects",
      handling(
        Empty,
        (slowly) => z.union([z.object({ error: z.string() }), Nested(slowly)]),
        () => ({ rows }),
      ),
      "/api/Work",
      {},
    ],
    [
      "a list under z.preprocess",
      handling(
        (slowly) => z.preprocess((value) => value, Nested(slowly)),
        undefined,
        () => {},
      ),
      "/api/Work",
      { rows },
    ],
    [
      "the copy of an in-process call",
      (host, slowly) => {
        const Inner = message("Inner", { request: Nested(slowly) });
        host.handle(Inner, () => {}).handle(message("Work"), (_, ctx) => ctx.call(Inner({ rows })));
      },
      "/api/Work",
      {},
    ],
    [
      "a batch",
      handling(
        () => Row,
        undefined,
        (row, slowly) => void slowly(row),
      ),
      "/api/Work[]",
      rows,
    ],
    [
      "a settled batch",
      handling(
        () => Row,
        undefined,
        (row, slowly) => void slowly(row),
      ),
      "/api/Work[]",
      rows,
      SETTLE,
    ],
    ["a streamed request", handling(() => streamOf(Row), undefined, drain), "/api/Work", rows],
    ["rows that are gathered", handling(Empty, () => z.array(Row), lazily), "/api/Work?format=xml", {}],
  ])("%s", async (_, ...request) => {
    expect(await turnsOf(...request)).toBeGreaterThanOrEqual(7);
  });
});

test("a long form is read as a short one is", async () => {
  const { host, post } = testHost();
  const Fields = z.object({ a: z.string(), b: z.string() });
  host.handle(message("Form", { request: Fields, response: Fields }), (fields) => fields);
  const FORM = { "content-type": "application/x-www-form-urlencoded" };
  const { json } = await post("/api/Form", `a=${"%C3%A4+%zz=".repeat(30_000)}&&%62=5%`, FORM);
  expect(json.a === "ä %zz=".repeat(30_000)).toBe(true);
  expect(json.b).toBe("5%");
  expect((await post("/api/Form", `b=1&a=${"x".repeat(300_000)}%FF`, FORM)).status).toBe(400);
});

test("a large response falls back to JSON if its last row has no XML", async () => {
  const { host, post } = testHost();
  host.handle(Page, () => [...listOf(50_000, () => ({ about: "x" })), { about: "\0" }]);
  expect((await post("/api/Page?format=xml", {})).json).toHaveLength(50_001);
});
