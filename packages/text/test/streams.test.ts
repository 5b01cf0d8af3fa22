import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { readCsv, readJsonl, readJsonRows, writeCsv, writeJsonl, writeJsonRows } from "../src/index.js";
import { byteByByte, drain, textOf, utf8 } from "./support/outcome.js";

const Row = z.object({ id: z.int(), label: z.string() });
const rowOf = (id) => ({ id, label: `größe 📦 ${id}` });
const rows = Array.from({ length: 5000 }, (_, id) => rowOf(id));

/** Rows without end, and what has become of their source. */
function endless(pauseAfter = Infinity) {
  const state = { taken: 0, closed: false };
  async function* generate() {
    try {
      while (state.taken < pauseAfter) yield rowOf(state.taken++);
      await new Promise(() => {});
    } finally {
      state.closed = true;
    }
  }
  return { state, source: generate() };
}

describe.each([
  ["CSV", readCsv, writeCsv],
  ["JSON Lines", readJsonl, writeJsonl],
  ["a JSON array", readJsonRows, writeJsonRows],
])("%s", (_, read, write) => {
  it("comes back from any kind of source", async () => {
    const text = await textOf(write(Row, rows));
    const sources = [
      write(Row, Readable.from(rows)),
      Readable.from([utf8(text)]),
      utf8(text),
      [text],
      text.match(/[^]{1,7}/g),
    ];
    for (const source of sources) expect(await drain(read(Row, source))).toEqual({ rows });
    expect(await drain(read(Row, byteByByte(utf8(await textOf(write(Row, rows.slice(0, 3)))))))).toEqual({
      rows: rows.slice(0, 3),
    });
    expect(await drain(read(Row, write(Row, [])))).toEqual({ rows: [] });
  });

  it.each([false, true])("goes from a reader straight to a writer, with transientRows %s", async (transientRows) => {
    const text = await textOf(write(Row, rows));
    expect(await textOf(write(Row, read(Row, utf8(text), { transientRows })))).toBe(text);
  });

  it("gives parsed rows without a promise, in their turn and with their lines", async () => {
    const bytes = utf8(await textOf(write(Row, rows)));
    const [stream, awaited] = [read(Row, bytes), read(Row, bytes)];
    const first = stream.next();
    expect(stream.nextParsed()).toBeUndefined();
    expect(await first).toEqual(await awaited.next());
    let promises = 0;
    for await (const value of awaited) {
      const next = stream.nextParsed() ?? (promises++, await stream.next());
      expect([next.value, stream.line]).toEqual([value, awaited.line]);
    }
    expect(promises).toBeLessThan(rows.length / 100);
    expect(stream.nextParsed()).toBeUndefined();
    expect((await stream.next()).done).toBe(true);
  });

  it("takes rows only as fast as they are read, and closes their source when the reader leaves", async () => {
    const { state, source } = endless();
    const stream = read(Row, write(Row, source));
    await sleep(10);
    expect(state.taken).toBe(0);
    await stream.next();
    const { taken } = state;
    await sleep(10);
    expect(state).toEqual({ taken, closed: false });
    expect(taken).toBeLessThan(10_000);
    await stream.return();
    expect(state.closed).toBe(true);
  });

  it("sends the rows that it has while its source pauses, and can be left then", async () => {
    const stream = read(Row, write(Row, endless(2).source));
    expect((await stream.next()).value).toEqual(rowOf(0));
    expect((await stream.return()).done).toBe(true);
  });

  it("fails if its source does", async () => {
    async function* failing() {
      yield* rows;
      throw new Error("the disk is gone");
    }
    await expect(drain(read(Row, write(Row, failing())))).rejects.toThrow("the disk is gone");
  });

  it("closes the source of a row that cannot be written", async () => {
    const { state, source } = endless();
    await expect(textOf(write(Row.extend({ label: z.int() }), source))).rejects.toThrow(
      "at [0].label: expected an integer",
    );
    expect(state.closed).toBe(true);
  });

  it("gives the rows before a bad one, then fails and closes its source", async () => {
    const { state, source } = endless();
    const { rows: good, error } = await drain(read(Row.extend({ id: z.int().max(2) }), write(Row, source)));
    expect(good).toEqual(rows.slice(0, 3));
    expect(error.issues).toMatchObject([{ path: [3, "id"], value: "3" }]);
    expect(state.closed).toBe(true);
  });

  it("answers calls of next() that overlap in order", async () => {
    const stream = read(Row, write(Row, rows.slice(0, 2)));
    expect((await Promise.all([stream.next(), stream.next(), stream.next()])).map(({ value }) => value)).toEqual([
      rows[0],
      rows[1],
      undefined,
    ]);
  });
});

describe("reading", () => {
  it("tells each row's line, and what the top of a CSV file showed", async () => {
    const stream = readCsv(Row, ['Title\nID;Label\n1;"a\nb"\n\n2;c\n']);
    const lines = [];
    for await (const { id } of stream) lines.push([id, stream.line]);
    expect(lines.flat()).toEqual([1, 3, 2, 6]);
    expect(stream).toMatchObject({ headings: ["ID", "Label"], separator: ";" });
  });

  it("collects the bad lines of JSON Lines", async () => {
    const bad = [];
    const text = '{"id":1,"label":"a"}\r\n{"id":\n\n{"id":"x","label":""}\n{"id":4,"label":"d"}';
    const { rows } = await drain(
      readJsonl(Row, [text], { onBadRow: ({ line, error }) => bad.push(`${line} ${error.code}`) }),
    );
    expect(rows.map(({ id }) => id)).toEqual([1, 4]);
    expect(bad).toEqual(["2 Syntax", "4 Invalid"]);
  });

  it.each(["", "[", "[1", "[1,", "[1,]", "[1 2]", "[1]]", "{}"])("refuses %j as a JSON array", async (text) => {
    expect((await drain(readJsonRows(z.int(), [text]))).error.code).toBe("Syntax");
  });

  it("holds 10,000 rows back for one that settles a doubt, and no more", async () => {
    const Weight = z.object({ id: z.int(), kg: z.number() });
    const file = (between) => ["id;kg\n0;1\n1;1,234\n", "2;5\n".repeat(between), "3;0,5\n"];
    expect((await drain(readCsv(Weight, file(9_999)))).rows[1].kg).toBe(1.234);
    const { rows, error } = await drain(readCsv(Weight, file(10_000)));
    expect(rows).toHaveLength(1);
    expect(error.message).toMatch(/^line 3, column "kg": .*option decimal/);
  });

  it("gives the error of a file that is not there to its reader", async () => {
    const source = new Readable({ read() {} });
    const stream = readCsv(Row, source);
    source.destroy(new Error("no such file"));
    await sleep(5);
    await expect(stream.next()).rejects.toThrow("no such file");
  });
});

describe("writing dictionaries", () => {
  it("takes the columns from the first 1,000 rows, and refuses a later one", async () => {
    const Entries = z.record(z.string(), z.int());
    const late = (count) => [...Array(count).fill({ a: 1 }), { b: 2 }];
    expect(await textOf(writeCsv(Entries, late(999)))).toMatch(/^a,b\r\n1,\r\n[^]*\r\n,2\r\n$/);
    await expect(textOf(writeCsv(Entries, late(1000)))).rejects.toThrow(
      'at [1000]: "b" is in none of the first 1000 rows',
    );
    expect(await textOf(writeCsv(Entries, late(1000), { columns: ["b", "a"] }))).toMatch(/^b,a\r\n,1\r\n/);
  });
});
