// Each case is made from its seed alone. CASES=100000 runs more of them.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { csv, fromQuery, json, jsonl, jsv, readCsv, readJsonl, readJsonRows, toQuery } from "../src/index.js";
import { xml } from "../src/xml/index.js";
import { forbidGeneratedCode, withLane } from "./support/lanes.js";
import { drain, outcomeOf, utf8 } from "./support/outcome.js";
import { chunked, mutate, Random } from "./support/random.js";
import { Samples } from "./support/samples.js";

const CASES = Number(process.env.CASES ?? 300);
const TIMEOUT = CASES * 400;
const asText = (bytes) => Buffer.from(bytes).toString();

const query = {
  name: "query",
  codec: (schema, options) => ({
    encode: (value) => utf8(toQuery(schema, value, options)),
    decode: (input) => fromQuery(schema, typeof input === "string" ? input : asText(input), options),
  }),
};

const FORMATS = [
  ["JSON", json, {}],
  ["JSV", jsv, {}],
  ["JSON Lines", jsonl, {}],
  ["CSV for people", csv, {}],
  ["CSV with semicolons", csv, { separator: ";", decimal: "," }],
  ["exact CSV", csv, { exact: true }],
  ["a query", query, {}],
  ["XML", xml, {}],
];

const OPTIONS = [
  {},
  {},
  {},
  { textCase: "PascalCase" },
  { textCase: "snake_case" },
  { dates: "wcf" },
  { dates: "unixMs" },
  { includeNullValues: true },
  { enumsAsNumbers: true },
];

/** Runs `check` on each case, and says which one failed. */
async function forEachCase([, format, base], check, { withChecks = false, rows = false, unions = false } = {}) {
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const samples = new Samples(random, withChecks);
    const row = rows || format === query ? samples.row() : undefined;
    const sample = row ? (rows ? samples.list(row) : row) : unions ? samples.taggedRows() : samples.document();
    const options = { ...base, ...random.pick(OPTIONS) };
    const each = { random, row, options, schema: sample.schema, value: sample.value(), text: undefined };
    try {
      const [fast, general] = [options, { ...options, generateCode: false }].map((lane) =>
        format.codec(sample.schema, lane),
      );
      await check({ ...each, fast, general, saw: (text) => (each.text = text) });
    } catch (error) {
      const { value, text } = each;
      throw new Error(
        `Seed ${seed}: ${sample.source}\n${inspect({ options, value, text }, { depth: 9, breakLength: 200 })}\n${error.message}`,
        { cause: error },
      );
    }
  }
}

/** As under a Content Security Policy, where CSV is still scanned as bytes. */
function withoutGeneratedCode(run) {
  const allow = forbidGeneratedCode();
  try {
    return outcomeOf(run);
  } finally {
    allow();
  }
}

/** Compares outcomes, and counts how often the two sides did their work in different ways. */
class Comparisons {
  #all = 0;
  #acrossLanes = 0;

  expectSame(fast, general) {
    assert.deepEqual(comparable(fast.result), comparable(general.result));
    assert.match(general.lane, /general|neither/);
    this.#all++;
    if (fast.generated > 0 || fast.general !== general.general) this.#acrossLanes++;
  }

  get share() {
    return this.#acrossLanes / this.#all;
  }
}

const comparable = ({ error, ...result }) => ({ ...result, code: error?.code, message: error?.message });

describe.each(FORMATS)("%s", { timeout: TIMEOUT }, (...format) => {
  const hasFastLane = format[1] !== query;

  it("gives every value back, or refuses to write it", async () => {
    let written = 0;
    await forEachCase(format, ({ fast, value, saw }) => {
      const { value: bytes, error } = outcomeOf(() => fast.encode(value));
      if (error) return assert.equal(error.code, "Unrepresentable", error.message);
      written++;
      assert.deepEqual(fast.decode(saw(asText(bytes))), value);
      assert.deepEqual(fast.decode(bytes), value);
    });
    expect(written / CASES).toBeGreaterThan(format[1] === json ? 0.98 : 0.8);
  });

  const documents =
    format[1] === query
      ? [["any", false]]
      : [
          ["any", false],
          ["union", true],
        ];

  it.each(documents)("writes the same on both lanes: %s", async (_, unions) => {
    const generated = new Comparisons();
    const check = ({ fast, general, value }) => {
      const write = (codec) => withLane(() => outcomeOf(() => asText(codec.encode(value))));
      generated.expectSame(write(fast), write(general));
    };
    await forEachCase(format, check, { unions });
    if (hasFastLane) expect(generated.share).toBeGreaterThan(0.3);
  });

  it("agrees with zod about what is valid", async () => {
    const verdicts = { true: 0, false: 0 };
    const check = ({ fast, general, schema, value, saw }) => {
      const { value: bytes } = outcomeOf(() => fast.encode(value));
      if (!bytes) return;
      saw(asText(bytes));
      const { success } = schema.safeParse(value);
      verdicts[success]++;
      for (const lane of [fast, general])
        assert.equal(outcomeOf(() => lane.decode(bytes)).error?.code, success ? undefined : "Invalid");
    };
    await forEachCase(format, check, { withChecks: true });
    expect(Math.min(verdicts.true, verdicts.false) / CASES).toBeGreaterThan(0.1);
  });

  it.each(documents)(
    "makes of damaged text a valid value or an error of ours, the same on both lanes: %s",
    async (_, unions) => {
      const [generated, closures] = [new Comparisons(), new Comparisons()];
      const check = ({ fast, general, schema, value, random, saw }) => {
        const { value: bytes = utf8("") } = outcomeOf(() => fast.encode(value));
        for (let round = 0; round < 8; round++) {
          const text = saw(mutate(random, asText(bytes)));
          const input = round % 2 ? text : utf8(text);
          const expected = withLane(() => outcomeOf(() => general.decode(input)));
          generated.expectSame(
            withLane(() => outcomeOf(() => fast.decode(input))),
            expected,
          );
          closures.expectSame(
            withLane(() => withoutGeneratedCode(() => fast.decode(input))),
            expected,
          );
          if (!expected.result.error) schema.parse(expected.result.value);
        }
      };
      await forEachCase(format, check, { withChecks: true, unions });
      // In XML, only the general lane reads a union.
      if (hasFastLane && !(unions && format[1] === xml)) expect(generated.share).toBeGreaterThan(0.2);
      if (format[1] === csv && !unions) expect(closures.share).toBeGreaterThan(0.2);
    },
  );
});

describe.each(
  [
    [FORMATS[0], readJsonRows],
    [FORMATS[2], readJsonl],
    [FORMATS[3], readCsv],
    [FORMATS[5], readCsv],
  ].map(([format, read]) => [format[0], format, read]),
)("a stream of %s", { timeout: TIMEOUT }, (_, format, read) => {
  it("gives the same rows, bad rows and error wherever its chunks are cut", async () => {
    const check = async ({ fast, row, value, options, random, saw }) => {
      const { value: written = utf8("") } = outcomeOf(() => fast.encode(value));
      const bytes = random.chance(0.4) ? written : utf8(mutate(random, asText(written)));
      saw(asText(bytes));
      const skips = random.chance(0.5);
      const run = async (chunks) => {
        const bad = [];
        const onBadRow = skips ? ({ line, error }) => bad.push([line, error.message]) : undefined;
        return { ...comparable(await drain(read(row.schema, chunks, { ...options, onBadRow }))), bad };
      };
      const whole = await run([bytes]);
      assert.deepEqual(await run(chunked(random, bytes, random.pick([1, 3, 40]))), whole);
      if (!whole.code && !whole.bad.length)
        assert.deepEqual(whole.rows, format[1].codec(z.array(row.schema), options).decode(bytes));
    };
    await forEachCase(format, check, { rows: true });
  });
});
