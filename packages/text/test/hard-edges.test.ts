import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { csv, fromCsv, fromJson, fromJsv, fromQuery, readCsv, readJsonl, toCsv, toJson } from "../src/index.js";
import { expectRoundTrip, FORMATS } from "./support/formats.js";
import { drain, errorOf, outcomeOf } from "./support/outcome.js";

const Texts = z.array(z.object({ a: z.string() }));
const codeOf = (run) => outcomeOf(run).error?.code;

it("cuts no character in two where an issue quotes the text", () => {
  const faces = "😀".repeat(200);
  const errors = [
    errorOf(() => fromJson(z.int(), `"${faces}"`)),
    errorOf(() => fromJson(z.int(), `x${faces}`)),
    errorOf(() => fromJson(z.record(z.string(), z.int()), `{"${faces}":"x"}`)),
  ];
  for (const { message, issues } of errors)
    expect([message, issues[0].value, ...issues[0].path].join()).not.toMatch(/\p{Surrogate}/u);
});

describe("limits hold at their value, and refuse one more", () => {
  const Nested = z.lazy(() => z.array(Nested));
  const nest = (depth) => "[".repeat(depth) + "]".repeat(depth);

  it.each([Nested, z.unknown()])("depth", (schema) => {
    for (const read of [fromJson, fromJsv]) {
      expect([64, 65, 200_000].map((depth) => codeOf(() => read(schema, nest(depth))))).toEqual([
        undefined,
        "TooDeep",
        "TooDeep",
      ]);
    }
    const Rows = z.array(z.object({ a: schema }));
    expect(codeOf(() => fromCsv(Rows, `a\n"${nest(62)}"\n`))).toBe(undefined);
    expect(errorOf(() => fromCsv(Rows, `a\n"${nest(63)}"\n`))).toMatchObject({
      code: "TooDeep",
      issues: [{ line: 2 }],
    });
  });

  it.each(FORMATS)("depth, in what $name writes, as in what it reads", (format) => {
    const codec = format.codec(z.array(z.object({ a: Nested })));
    const rows = (depth) => [{ a: JSON.parse(nest(depth)) }];
    expect(codec.decode(codec.encode(rows(62)))).toEqual(rows(62));
    expect(codeOf(() => codec.encode(rows(63)))).toBe("TooDeep");
  });

  it("columns", () => {
    const row = (count) => `a${",".repeat(count - 1)}\n`;
    expect([10_000, 10_001].map((count) => codeOf(() => fromCsv(Texts, row(count))))).toEqual([
      undefined,
      "TooManyColumns",
    ]);
    expect(codeOf(() => fromCsv(Texts, `a\n${row(10_001)}`))).toBe("TooManyColumns");
  });

  it("a cell's bytes", () => {
    const size = 16 * 1024 * 1024;
    const file = (length) => Buffer.from(`a\n${"x".repeat(length)}\n`);
    expect([size, size + 1].map((length) => codeOf(() => fromCsv(Texts, file(length))))).toEqual([
      undefined,
      "CellTooLarge",
    ]);
    expect(
      ['"é""é"', "éééé"].map((cell) => codeOf(() => fromCsv(Texts, `a\n${cell}\n`, { limits: { cellBytes: 5 } }))),
    ).toEqual([undefined, "CellTooLarge"]);
  });

  it.each([
    [readCsv, 'a\n"'],
    [readCsv, ""],
    [readJsonl, '{"a":"'],
  ])("a cell's bytes, in a stream that never ends it", async (read, start) => {
    function* chunks() {
      for (yield start; ; ) yield "x".repeat(100);
    }
    expect((await drain(read(Texts.element, chunks(), { limits: { cellBytes: 5000 } }))).error.code).toBe(
      "CellTooLarge",
    );
  });

  it.each(FORMATS)("rows in $name", (format) => {
    const codec = format.codec(Texts, { limits: { rows: 3 } });
    expect([3, 4].map((count) => codeOf(() => codec.decode(codec.encode(Array(count).fill({ a: "x" })))))).toEqual([
      undefined,
      "TooManyRows",
    ]);
  });

  it.each(FORMATS)("issues in $name", (format) => {
    const bytes = format.codec(Texts).encode(Array(500).fill({ a: "x" }));
    expect(errorOf(() => format.codec(z.array(z.object({ a: z.int() }))).decode(bytes)).issues).toHaveLength(100);
  });
});

describe("names that every object has", () => {
  const hostile = JSON.parse('{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}},"toString":{}}');

  it("are ordinary keys, and pollute nothing", () => {
    for (const schema of [z.unknown(), z.record(z.string(), z.unknown()), z.looseObject({})]) {
      for (const format of FORMATS) {
        const codec = format.codec(schema);
        const read = codec.decode(codec.encode(hostile));
        expect(JSON.stringify(read), format.name).toBe(JSON.stringify(hostile));
        expect(Object.getPrototypeOf(read)).toBe(Object.prototype);
      }
      expect(Object.keys(fromQuery(schema, "__proto__={polluted:1}"))).toEqual(["__proto__"]);
    }
    expect({}.polluted).toBe(undefined);
  });

  it("are absent unless the value has them itself", () => {
    const Row = z.object({ id: z.int(), constructor: z.string().optional() });
    expect(toJson(Row, { id: 1 })).toBe('{"id":1}');
    expect(toCsv(Row, { id: 1 })).toBe("id,constructor\r\n1,\r\n");
  });
});

describe("generated code", () => {
  it("takes a schema's names as text", () => {
    const names = ['"]; throw 1; //', "${process.exit(1)}", "\\", "\u2028", "*/ }"];
    const Row = z.object(Object.fromEntries(names.map((name) => [name, z.enum(names)])));
    const row = Object.fromEntries(names.map((name) => [name, name]));
    expectRoundTrip(Row, [row]);
    expect(fromCsv(z.array(Row), toCsv(z.array(Row), [row]))).toEqual([row]);
  });

  it("rounds numbers as the engine does", () => {
    const texts = [
      "0.1",
      "123456789.012345",
      "0.30000000000000004",
      "8.41e21",
      "2.2250738585072011e-308",
      "9007199254740992.5",
      "-0",
    ];
    const Rows = z.array(z.object({ id: z.int(), n: z.number() }));
    expect(fromCsv(Rows, `id,n\n${texts.map((text) => `1,${text}\n`).join("")}`).map(({ n }) => n)).toEqual(
      texts.map(Number),
    );
  });

  it("lets a transform or a getter use a codec while one is at work", () => {
    const inner = z.string().transform((text) => fromCsv(Texts, text));
    const row = {
      get a() {
        return toCsv(Texts, [{ a: "inner" }]);
      },
    };
    const bytes = csv.codec(Texts).encode([row, row]);
    expect(fromCsv(z.array(z.object({ a: inner })), bytes)).toEqual(Array(2).fill({ a: [{ a: "inner" }] }));
  });
});

describe("in a process of its own", () => {
  const run = (flags, body) => {
    const source = `import * as z from "zod"; import * as text from "./src/index.ts"; ${body}`;
    const options = { cwd: new URL("..", import.meta.url), encoding: "utf8" };
    return execFileSync(
      process.execPath,
      [...flags, "--import=tsx", "--conditions=@aerogram/source", "--input-type=module", "--eval", source],
      options,
    ).trim();
  };

  it("works where code cannot be generated", () => {
    const body = `const Rows = z.array(z.object({ id: z.int() }));
      console.log(text.toJson(Rows, text.fromCsv(Rows, text.toCsv(Rows, [{ id: 1 }]))));`;
    expect(run(["--disallow-code-generation-from-strings"], body)).toBe('[{"id":1}]');
  });

  it("keeps no large input alive through the strings read from it", () => {
    const body = `const Rows = z.array(z.object({ a: z.string() }));
      const used = async () => {
        /./.test("The engine keeps the subject of its last match.");
        for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 20, gc()));
        return process.memoryUsage().heapUsed + process.memoryUsage().external;
      };
      const keepOne = (format, asText, generateCode) => {
        const codec = format.codec(Rows, { generateCode });
        const bytes = codec.encode(Array(4000).fill({ a: "x".repeat(1000) }));
        return codec.decode(asText ? Buffer.from(bytes).toString() : bytes)[9].a;
      };
      const kept = [text.csv, text.json, text.jsv, text.jsonl].flatMap((format) =>
        [true, false].flatMap((asText) => [true, false].map((generateCode) => keepOne(format, asText, generateCode))));
      const before = await used();
      const count = kept.splice(0).length;
      console.log(count, "strings kept", Math.abs(Math.round((before - (await used())) / 4e6)), "inputs");`;
    expect(run(["--expose-gc"], body)).toBe("16 strings kept 0 inputs");
  });
});
