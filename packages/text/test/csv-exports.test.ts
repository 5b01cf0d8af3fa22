// What other programs put around and among the rows, and how they quote.
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { exactCsv, fromCsv, toCsv } from "../src/index.js";
import { errorOf } from "./support/outcome.js";
import { readEveryWay } from "./support/tables.js";

const Texts = z.object({ a: z.string(), b: z.string() });
const Counts = z.object({ a: z.string(), b: z.int() });
const pairs = (...rows) => rows.map(([a, b]) => ({ a, b }));

describe("files that were joined", () => {
  it.each([
    "a,b\nx,y\na,b\nz,w\n",
    "a,b\nx,y\n\ufeffa,b\nz,w\n",
    '"a","b"\nx,y\n\ufeff"a","b"\nz,w\n',
    'a,b\nx,y\n"a","b"\nz,w\n',
    "a,b\r\nx,y\r\n\x1aa,b\r\nz,w\r\n\x1a",
    "a,b\nx,y\n\x1a\nz,w\x1a\x1a",
    'a,b\nx,y\nz,"w"\x1a',
  ])("%j", async (text) => expect(await readEveryWay(Texts, text)).toEqual(pairs(["x", "y"], ["z", "w"])));

  it("are refused if their columns differ in order", async () =>
    expect(await readEveryWay(Texts, "a,b\nx,y\nb,a\nw,z\n")).toMatch(/^line 3: the header comes again/));

  it("keep the one cell that may be data, and all of exact CSV", async () => {
    expect(await readEveryWay(z.object({ a: z.string() }), "a\nx\na\n")).toEqual([{ a: "x" }, { a: "a" }]);
    expect(await readEveryWay(z.object({ a: z.int() }), "a\n1\na\n")).toEqual([{ a: 1 }]);
    expect(await readEveryWay(Texts, "a,b\na,b\nx,y\x1a", { exact: true })).toEqual(pairs(["a", "b"], ["x", "y\x1a"]));
  });

  it.each([true, false])("are not what a written row looks like that holds the headings", async (generateCode) => {
    const rows = pairs(["a", "b"], ["b", "a"], ["a", "a"]);
    const text = toCsv(z.array(Texts), rows, { generateCode });
    expect(text).toBe('a,b\r\n"a",b\r\n"b",a\r\na,a\r\n');
    expect(await readEveryWay(Texts, text)).toEqual(rows);
    const Ids = z.object({ ID: z.string(), b: z.string() });
    const ids = [{ ID: "ID", b: "b" }];
    expect(await readEveryWay(Ids, toCsv(z.array(Ids), ids, { generateCode }))).toEqual(ids);
  });
});

describe("quotes", () => {
  it.each([
    [String.raw`x,"5\""` + '\ny,"z"\n', pairs(["x", '5"'], ["y", "z"])],
    [String.raw`x,"5\""` + "\n", pairs(["x", '5"'])],
    [String.raw`x,"5\", blue"` + "\n", pairs(["x", '5", blue'])],
    [String.raw`"\"x\"","C:\\new\temp"` + '\ny,"1\\\n2"\n', pairs(['"x"', "C:\\new\\temp"], ["y", "1\n2"])],
    [String.raw`"C:\","\\host"` + "\n", pairs(["C:\\", "\\\\host"])],
  ])("after a backslash: %s", async (rows, values) =>
    expect(await readEveryWay(Texts, `a,b\n${rows}`)).toEqual(values),
  );

  it.each([
    ['x\t"A" side\ny\t"B"\n', pairs(["x", '"A" side'], ["y", '"B"'])],
    ['x\t"Weird\ny\tplain\n', pairs(["x", '"Weird'], ["y", "plain"])],
    ['x\t"Weird\ny\t"B" side\n', pairs(["x", '"Weird'], ["y", '"B" side'])],
    ['x\t"two\nlines"\ny\t"a ""b"""\n', pairs(["x", "two\nlines"], ["y", 'a "b"'])],
  ])("between tabs: %j", async (rows, values) => expect(await readEveryWay(Texts, `a\tb\n${rows}`)).toEqual(values));

  it.each([
    'a\tb\nx\t"A"\ny\t"B" side\n',
    'a\tb\nx\t"cut off',
    'a\tb\nx\t"cut\noff\n',
    'a,b\nx,"A" side\n',
    'a,b\nx,"C:\\\\temp"\ny,"a \\"b\\" c"\n',
  ])("are refused where no one rule reads all of %j", async (text) =>
    expect(await readEveryWay(Texts, text)).toContain("option quoting"),
  );

  it("follow the option", async () => {
    expect(await readEveryWay(Texts, 'a,b\n"x,"y"\n', { quoting: "none" })).toEqual(pairs(['"x', '"y"']));
    const Row = Texts.extend({ b: z.string().nullable() });
    expect(await readEveryWay(Row, "a\tb\n1\\t2\\\t3\\\\\t\\N\n", { quoting: "backslash" })).toEqual(
      pairs(["1\t2\t3\\", null]),
    );
    expect(await readEveryWay(Texts, 'a\tb\nx\t"A" side\n', { quoting: "doubled" })).toContain("has to be doubled");
  });
});

describe("lines that are no rows", () => {
  const rows = pairs(["tea", 3], ["Totally", 2]);

  it.each([
    ['# a,b\na,b\ntea,3\n# "so\nTotally,2\n#,1', { comment: "#" }, "option comment", "a,b\ntea,3\n# note\n"],
    [
      "a,b\ntea,3\nSubtotal tea,3\nTotally,2\nTOTAL:,5\n",
      { totals: ["Total", "Subtotal"] },
      "option totals",
      "a,b\ntea,3\n,Total\n",
    ],
    [
      "a,b\ntea,3\nTotally,2\n\nSource: us, too, here\n,\nEnd of file\n",
      { skipFooter: 2 },
      "option skipFooter",
      "a,b\ntea,3\nEnd of file\n",
    ],
  ])("are skipped by an option, which an error names: %#", async (text, options, remedy, bad) => {
    expect(await readEveryWay(Counts, text, options)).toEqual(rows);
    expect(await readEveryWay(Counts, bad)).toContain(remedy);
  });

  it("still count as lines", async () =>
    expect(await readEveryWay(Counts, "a,b\r\n# one\r\n# two\r\ntea,x\r\n", { comment: "#" })).toMatch(/^line 4, /));
});

describe("a written file", () => {
  const Rows = z.array(z.object({ ID: z.int() }));

  it("never begins with a bare ID, which Excel takes for SYLK", () => {
    expect(toCsv(Rows, [{ ID: 1 }])).toBe('"ID"\r\n1\r\n');
    expect(toCsv(z.array(z.array(z.string())), [["ID7", "ID"], ["ID8"]])).toBe('"ID7",ID\r\nID8\r\n');
    expect(toCsv(Rows, [], { bom: true })).toBe("\ufeffID\r\n");
    expect(toCsv(Rows, [], { exact: true })).toBe("ID\r\n");
  });

  it.each([true, false])("may have a column `type` beside `__type`", (exact) => {
    const Notes = z.array(
      z.union([
        z.object({ type: z.literal("sms"), to: z.string() }),
        z.object({ type: z.literal("push"), device: z.int() }),
      ]),
    );
    const notes = [
      { type: "sms", to: "555 0107" },
      { type: "push", device: 3 },
    ];
    expect(fromCsv(Notes, toCsv(Notes, notes, { exact }), { exact })).toEqual(notes);
  });
});

it("exactCsv detects nothing and guards nothing", () => {
  const codec = exactCsv.codec(z.array(Counts));
  const rows = pairs(["=a", 1], ["'=b", 2]);
  expect(new TextDecoder().decode(codec.encode(rows))).toBe("a,b\r\n=a,1\r\n'=b,2\r\n");
  expect(codec.decode(codec.encode(rows))).toEqual(rows);
  expect(errorOf(() => codec.decode("a,b\nx,$5\n")).message).toBe(
    'line 2, column "b": expected an integer (found "$5")',
  );
});

it("the only column keeps a value of its enum that is its heading too", async () =>
  expect(await readEveryWay(z.object({ other: z.enum(["own", "other"]) }), "other\r\nown\r\nother\r\n")).toEqual([
    { other: "own" },
    { other: "other" },
  ]));

it("the only column is read with its commas under the option that the error names", async () => {
  const [Row, text] = [z.object({ price: z.number() }), "price\n1,5\n"];
  expect(await readEveryWay(Row, text)).toContain("one column, set the option separator");
  expect(await readEveryWay(Row, text, { separator: ";" })).toEqual([{ price: 1.5 }]);
});
