// A file is written in one pass, on a guess at its columns. Standard output cannot be taken back, so it gets two.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "./command.js";

const USUAL = ['{"id":1,"zip":"007","gap":null}', '{"id":2.5,"zip":"=1"}', '{"zip":"12","id":-3}'];
const SURPRISES = [
  '{"id":3,"late":true}',
  '{"id":"4"}',
  '{"id":9007199254740993}',
  '{"zip":5}',
  '{"gap":6}',
  '{"gap":"six"}',
  '{"zip":["a",{"b":1}]}',
  '{"7":1,"__proto__":2,"":3,"constructor":4}',
  '{"zip":"\\ud800"}',
  "[8]",
  '{"id":',
];

test.for(SURPRISES.map((line, seed) => ({ line, seed })))(
  "a late $line gives a file what it gives standard output",
  { timeout: 120_000 },
  async ({ line, seed }, context) => {
    let state = seed + 1;
    const below = (bound: number) => (state = (state * 48_271) % 2_147_483_647) % bound;
    const lines = Array.from({ length: 3000 }, () => USUAL[below(USUAL.length)]);
    lines[2000 + below(500)] = line;
    if (seed % 3 === 0) lines.push('{"last":0}');
    const input = lines.join("\n");
    const { run, read, folder } = workspace(context);
    const to = seed % 4 === 1 ? "xml" : "csv";
    const printed = await run(["convert", "-", "-f", "jsonl", "-t", to], input);
    const saved = await run(["convert", "-", "-f", "jsonl", "-o", `./out.${to}`], input);
    expect([saved.code, saved.err]).toEqual([printed.code, printed.err]);
    expect(read(`out.${to}`)).toBe(printed.code ? undefined : printed.out);
    expect(readdirSync(folder)).toEqual(printed.code ? [] : [`out.${to}`]);
  },
);

test("rows without columns may be followed by rows with some", async (context) => {
  const { run, read } = workspace(context, { "in.jsonl": `${"{}\n".repeat(2500)}{"a":1,"b":2}\n` });
  expect(await run(["convert", "./in.jsonl", "-o", "./out.csv"])).toMatchObject({ code: 0 });
  expect(read("out.csv")).toBe(`a,b\r\n${",\r\n".repeat(2500)}1,2\r\n`);
});

test.for(["3,4.5,c", "3,4.50,c", "007,4.5,c", "3,,", "3,4.5,c,d", "Total,9,"])(
  "a late %s in CSV gives a file what it gives standard output",
  async (line, context) => {
    const { run, read, folder } = workspace(context, {
      "in.csv": `id,price,note\n${`1,2.25,${"n".repeat(99)}\n`.repeat(3000)}${line}\n`,
    });
    const printed = await run(["convert", "./in.csv", "-t", "jsonl"]);
    const saved = await run(["convert", "./in.csv", "-o", "./out.jsonl"]);
    expect([saved.code, saved.err]).toEqual([printed.code, printed.err]);
    expect(read("out.jsonl")).toBe(printed.code ? undefined : printed.out);
    expect(readdirSync(folder)).toHaveLength(printed.code ? 1 : 2);
  },
);
