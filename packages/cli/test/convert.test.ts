import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { workspace } from "./command.js";

const lines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");

// Enough for JSV and XML to be cut many times, with all that could mislead the cutting.
const AWKWARD = [
  "0E8",
  "007",
  "true",
  "",
  "null",
  'a "b", [c] {d}',
  "x[1",
  'k:"v',
  "</Row><!--",
  "倉庫\r\n😀",
  "=1+1",
  " ",
];
const ROWS = Array.from({ length: 3000 }, (_, id) => ({
  id,
  "first name": AWKWARD[id % AWKWARD.length],
  nested: id < 2000 ? null : { list: [id, String(id), AWKWARD[id % 11]], "a:b": {} },
  padding: "x".repeat(60),
}));

test("rows survive JSON Lines, JSV, XML and JSON in turn", { timeout: 120_000 }, async (context) => {
  const { run } = workspace(context, { "rows.jsonl": lines(ROWS) });
  for (const [from, to] of [
    ["jsonl", "jsv"],
    ["jsv", "xml"],
  ]) {
    expect(await run(["convert", `./rows.${from}`, "-o", `./rows.${to}`])).toEqual({ code: 0, out: "", err: "" });
  }
  expect(JSON.parse((await run(["convert", "./rows.xml", "--to", "json"])).out)).toEqual(ROWS);
});

test("CSV from a spreadsheet is typed by all of its rows, also from a pipe", async (context) => {
  const csv = `Stock\r\n\r\nzip;price;code\r\n${"00731;1,5;12\r\n".repeat(9000)}10115;;0E8\r\n`;
  const { out } = await workspace(context).run(
    ["convert", "-", "--from", "csv", "--to", "jsonl"],
    Buffer.from(`\ufeff${csv}`, "utf16le"),
  );
  expect(out).toBe(
    lines([
      ...Array.from({ length: 9000 }, () => ({ zip: "00731", price: 1.5, code: "12" })),
      { zip: "10115", price: null, code: "0E8" },
    ]),
  );
});

test("CSV gets a column for every member of any row, and no formulas", async (context) => {
  const rows = [...Array.from({ length: 1500 }, () => ({ a: -1 })), { late: "=1+1", tags: ["x", "y"] }];
  const { out } = await workspace(context).run(["convert", "-", "-f", "json", "-t", "csv"], JSON.stringify(rows));
  expect(out).toBe(`a,late,tags\r\n${"-1,,\r\n".repeat(1500)},'=1+1,"[x,y]"\r\n`);
});

test("one object stays one object, and XML from elsewhere is read as rows", async (context) => {
  const { run } = workspace(context, {
    "one.json": '{"a":[1,"1"]}',
    "books.xml": '<books><book id="1"><title>A</title></book></books>',
  });
  expect((await run(["convert", "./one.json", "-t", "jsv"])).out).toBe('{a:[1,"1"]}\n');
  expect((await run(["convert", "./books.xml", "-t", "csv"])).out).toBe("id,title\r\n1,A\r\n");
});

test("a fault far into a file is named by its line, and leaves the output as it was", async (context) => {
  const xml = `<rows>\n${"<row><a>1</a></row>\n".repeat(20_000)}<row><a>1</b></row>\n</rows>`;
  const { run, read } = workspace(context, { "bad.xml": xml, "out.json": "before" });
  expect(await run(["convert", "./bad.xml", "-o", "./out.json"])).toMatchObject({
    code: 1,
    err: expect.stringMatching(/bad\.xml: line 20002/),
  });
  expect(read("out.json")).toBe("before");
});

test("rows come out before the input ends, and a reader that leaves is no error", {
  timeout: 120_000,
}, async (context) => {
  const { child, closed } = workspace(context).start("convert", "-", "-f", "jsv", "-t", "jsonl");
  const errors = text(child.stderr);
  child.stdin.on("error", () => {}).write(`[${"{a:1},".repeat(100_000)}`);
  expect(String((await once(child.stdout, "data"))[0])).toMatch(/^{"a":1}\n/);
  child.stdout.destroy();
  child.stdin.end("{a:1}]");
  expect([await closed, await errors]).toEqual([[0, null], ""]);
});

test("a terminal gets a progress bar, which is cleared at the end", async (context) => {
  vi.stubEnv("TERM", "xterm");
  const { err } = await workspace(context, { "a.csv": "a\n1\n" }).run(
    ["convert", "./a.csv", "-o", "./a.json"],
    "",
    true,
  );
  const bar = `[${"#".repeat(24)}] 100%`;
  expect(err.split("\r\u001b[K")).toEqual(["", `Scanning ${bar}`, `Converting ${bar}`, ""]);
});

test.for([
  [["--help"], 0, "convert"],
  [["convert", "./a.csv", "--to", "yaml"], 2, "Allowed choices are csv, json, jsonl, jsv, xml"],
  [["convert", "-", "--to", "csv"], 2, "give it with --from"],
  [["convert", "./missing.csv", "--to", "json"], 1, "missing.csv: no such file"],
  [["convert", "-", "-f", "json", "-t", "jsv"], 1, "standard input: there is no text"],
  [["convert", "./a.csv", "--to", "json"], 1, "set the option --columns"],
])("%j", async ([args, code, message], context) => {
  const result = await workspace(context, { "a.csv": "1,a\n2,b\n" }).run(args);
  expect([result.code, code ? result.err : result.out]).toEqual([code, expect.stringContaining(message)]);
});
