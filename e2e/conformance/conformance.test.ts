// The same calls give the same outcomes in every format, however they are batched, over every transport.
import { HttpError, NetworkError } from "@aerogram/client";
import { createClient } from "@aerogram/client/mini";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { base64, formats, modes, transports } from "./matrix.js";
import * as service from "./service.js";

const { Count, Crash, Echo, EchoQuery, Edit, Find, Halve, SignIn, Square, Sum, Touch, WhoAmI } = service;

const TEXTS = [
  "plain",
  "",
  " padded ",
  '"Big", {b}:[c]',
  "two\r\nlines\n",
  "=1+1",
  "'=x",
  "007",
  "null",
  "é 倉庫 😀",
  "<a>&amp;",
];
const rows = TEXTS.map((text, n) => ({ n, text }));
const everything = TEXTS.map((text, n) => ({
  text,
  number: [0.1 + 0.2, -4.5, 1e21, 5e-324][n % 4],
  big: 9007199254740993n * BigInt(n - 1),
  flag: n % 2 === 0,
  at: new Date(Date.UTC(1960 + 10 * n, n, 4, 5, 6, 7, 89)),
  color: n % 2 ? "red" : "green",
  note: n % 3 ? text : null,
  ...(n % 2 && { extra: text }),
  tags: TEXTS.slice(0, n),
  scores: { [text]: n },
  rows: rows.slice(n, n + 2),
}));
const uuids = (count) =>
  Array.from({ length: count }, (_, n) => `00000000-0000-4000-8000-${String(n).padStart(12, "0")}`);

const ECHOES = [
  ["date-bigint: every kind of value, in a body", Echo, everything],
  ["every kind of value, in a query", EchoQuery, everything],
  [
    "path-escape: any text in a path",
    service.EchoPath,
    ["a/b c?#%", "..", "x.csv", "a+b", "%2F", "é"].map((name) => ({ name })),
  ],
  ["long-url: 300 UUIDs in a GET", service.EchoIds, [{ ids: uuids(300) }, { ids: uuids(1) }, { ids: [] }]],
  ["null, absent and zero", service.EchoNullish, [{ n: 1, maybe: null }, { n: 2 }, { n: 3, maybe: 0 }]],
  ["a request that is a list", service.EchoList, [rows, [], rows.slice(0, 1)]],
  [
    "rows with members beside them",
    service.EchoRows,
    [
      { source: "é, &", rows },
      { source: "", rows },
      { source: "s", rows: [] },
    ],
  ],
];
const BODY_MEMBER = [
  "a member that is the body",
  service.EchoEntries,
  [
    { list: "a b", dry: true, entries: rows },
    { list: "", dry: false, entries: [] },
  ],
];

const numbered = (Message, numbers) => numbers.map((n) => Message({ n }));
const fulfilled = (values) => values.map((value) => ({ status: "fulfilled", value }));

/** What every client has to do. */
function testCalls(run, seen, echoes) {
  test.each(echoes)("%s", async (_, Message, requests) => {
    expect(await run(requests.map(Message))).toStrictEqual(fulfilled(requests));
  });

  test("responses that are text, numbers, null or nothing", async () => {
    const texts = [...TEXTS, "\uFEFFmarked", "lone \uD800"];
    expect(await run(texts.map((text) => service.Say({ text })))).toEqual(fulfilled(texts));
    expect(await run(numbered(Square, [0, 3]))).toEqual(fulfilled([0, 9]));
    expect(await run(numbered(Find, [0, 1, 0]))).toEqual(fulfilled([null, { n: 1 }, null]));
    expect(await run(numbered(Touch, [1, 2]))).toEqual(fulfilled([undefined, undefined]));
    expect(seen.touched.splice(0).sort((a, b) => a - b)).toEqual([1, 2]);
  });

  test("null and nothing stay apart where a response may be either, also beside a failure", async () => {
    expect(await run(numbered(service.Pick, [0, 1, 2]))).toEqual(fulfilled([0, null, undefined]));
    expect((await run(numbered(service.Pick, [0, 1, 2, -1]))).slice(0, 3)).toEqual(fulfilled([0, null, undefined]));
  });

  test("a patch changes what was sent, and only that", async () => {
    const outcomes = await run([{}, { name: "" }, { bio: null }].map(Edit));
    const profiles = [
      { name: "Ann", bio: "Sails" },
      { name: "", bio: "Sails" },
      { name: "Ann", bio: null },
    ];
    expect(outcomes).toEqual(fulfilled(profiles));
  });

  test("batch-one-fails: each call has its own result or error", async () => {
    const [first, odd, invalid, last] = await run(numbered(Halve, [2, 3, -2, 8]));
    expect([first, last]).toEqual(fulfilled([{ n: 1 }, { n: 4 }]));
    expect(odd.reason).toBeInstanceOf(HttpError);
    expect(odd.reason).toMatchObject({
      kind: "declared",
      status: 409,
      message: '3 is odd, "sorry"',
      meta: { n: "3" },
    });
    expect(invalid.reason).toMatchObject({ kind: "http", status: 400, errors: [{ fieldName: "n" }] });
  });

  test("an unexpected error is a 500 that gives nothing away", async () => {
    const reason = { status: 500, message: expect.not.stringContaining("secret") };
    expect(await run(numbered(Crash, [1, 2]))).toMatchObject([{ reason }, { reason }]);
  });

  test("batch-size: more calls than the host takes in a batch all run, once", async () => {
    const numbers = Array.from({ length: service.BATCH_LIMIT + 1 }, (_, n) => n);
    expect(await run(numbered(Touch, numbers))).toEqual(fulfilled(numbers.map(() => undefined)));
    expect(seen.touched.splice(0).sort((a, b) => a - b)).toEqual(numbers);
  });
}

describe.each(transports)("over %s", (_, serve) => {
  const { host, seen } = service.createService();
  host.contentTypes.register(base64);
  let server;
  beforeAll(async () => {
    server = await serve(host);
  });
  afterAll(() => server.close());

  describe.each(modes.filter(([mode]) => mode !== "batched"))("the mini client, %s", (mode, send) => {
    const connect = (options) => createClient(server.url, { ...server.options, ...options });

    test("makes as many requests as expected", async () => {
      const counted = vi.fn(server.options?.fetch ?? fetch);
      await send((options) => connect({ ...options, fetch: counted }), everything.map(Echo));
      expect(counted).toHaveBeenCalledTimes(mode === "single" ? everything.length : 1);
    });

    testCalls((calls) => send(connect, calls), seen, ECHOES);
  });

  describe.each(formats)("in %s", (mediaType, create) => {
    const connect = (options) => create(server.url, { ...server.options, retry: 0, ...options });

    describe.each(modes)("%s", (mode, send) => {
      const run = (calls) => send(connect, calls);

      test("the format is used both ways, in as many requests as expected", async () => {
        const types = [];
        const onResponse = ({ headers }, request) =>
          types.push([request.headers["content-type"], headers.get("content-type")].map((type) => type.split(";")[0]));
        await send((options) => connect({ ...options, onResponse }), everything.map(Echo));
        expect(types).toEqual(Array(mode === "single" ? everything.length : 1).fill([mediaType, mediaType]));
      });

      testCalls(run, seen, [...ECHOES, BODY_MEMBER]);
    });

    test("sendAll gives the responses in order, or says where it stopped", async () => {
      const client = connect();
      expect(await client.sendAll(everything.map(Echo))).toStrictEqual(everything);
      const stopped = { errorCode: "Odd", batch: { index: 2, completed: 2 } };
      await expect(client.sendAll(numbered(Halve, [2, 4, 5, 6]))).rejects.toMatchObject(stopped);
      const invalid = { status: 400, batch: { index: 1, completed: 0 } };
      await expect(client.sendAll(numbered(Touch, [1, -1]))).rejects.toMatchObject(invalid);
      expect(seen.touched).toEqual([]);
    });

    test("one-way calls run", async () => {
      await connect().sendOneWay(Touch({ n: 1 }));
      await connect().sendAllOneWay(numbered(Touch, [2, 3]));
      expect(seen.touched.splice(0)).toEqual([1, 2, 3]);
    });

    test("a cookie comes back", async () => {
      const client = connect();
      expect(await client.send(WhoAmI())).toEqual({});
      await client.send(SignIn({ name: "ann" }));
      expect(await client.send(WhoAmI())).toEqual({ name: "ann" });
    });

    test("rows stream down and up", async () => {
      const client = connect();
      const total = await client.send(Sum({ label: "all", rows: client.stream(Count({ to: 3000 })) }));
      expect(total).toEqual({ label: "all", sum: (3000 * 3001) / 2 });
      expect(await client.send(Sum({ label: "none", rows: client.stream(Count({ to: 0 })) }))).toEqual({
        label: "none",
        sum: 0,
      });
    });

    test("stream-leaves: leaving a stream closes the host's source", async () => {
      for await (const { n } of connect().stream(Count({ to: 1e9 }))) if (n === 10) break;
      await expect.poll(() => seen.openSources, { timeout: 10_000 }).toBe(0);
    });

    test("stream-fails: a stream that fails midway does not end as if complete", async () => {
      const read = async () => {
        for await (const _ of connect().stream(Count({ to: 1e9, failAt: 10_000 })));
      };
      await expect(read()).rejects.toThrow(NetworkError);
    });
  });
});
