// Files made at random of the pieces that the reader has rules for.
import { expect, it } from "vitest";
import * as z from "zod";
import { fromCsv, readCsv, toCsv } from "../src/index.js";
import { inferSchema } from "../src/infer/index.js";
import { drain, outcomeOf, utf8 } from "./support/outcome.js";
import { chunked, Random } from "./support/random.js";

const CASES = Number(process.env.CASES ?? 300);
const TEXTS = [
  "a",
  "b",
  "ID",
  "",
  "x y",
  '"',
  '\\"',
  "\\\\",
  "\\",
  '"a"',
  '"a" b',
  '="1"',
  "#",
  "\x1a",
  "\ufeffa",
  "Total",
  "é",
];
const NUMBERS = ["1", "1.250", '"1,250"', "2.5", '"2,5"', '"0,15"', "12.000", "$1", "€2", "(1.5)", "NULL", ".50", ""];

function fileOf(random: Random, cells: string[]) {
  const [separator, end] = [random.pick([",", ";", "\t"]), random.pick(["\n", "\r\n", "\r"])];
  const cell = () => (random.chance(0.2) ? `"${random.pick(cells)}${random.pick(["", end])}"` : random.pick(cells));
  const lines = [["a", "b"], ...random.times(5, () => [cell(), cell()])];
  return lines.map((line) => line.join(separator)).join(end) + random.pick(["", end, `${end}\x1a`]);
}

it.each([
  ["text", z.string(), TEXTS],
  ["numbers", z.number().nullable(), NUMBERS],
])(
  "a file of %s gives the same rows and bad rows on both lanes, wherever it is cut",
  async (_, type, cells) => {
    const Row = z.object({ a: type, b: type });
    for (let seed = 0; seed < CASES; seed++) {
      const random = new Random(seed);
      const text = fileOf(random, cells);
      const given = random.pick([{}, {}, {}, { comment: "#" }, { skipFooter: 1 }, { quoting: "backslash" }]);
      const outcome = async (read) => {
        const bad = [];
        const { rows, error } = await read({ ...given, onBadRow: ({ error }) => bad.push(error.message) });
        return error?.message ?? { rows, bad };
      };
      const whole = await outcome((options) => {
        const { value, error } = outcomeOf(() => fromCsv(z.array(Row), text, { ...options, generateCode: false }));
        return { rows: value, error };
      });
      const cut = await outcome((options) => drain(readCsv(Row, chunked(random, utf8(text), 4), options)));
      expect(cut, JSON.stringify([text, given])).toEqual(whole);

      const { value: Inferred } = outcomeOf(() => inferSchema(text, given));
      const reread = Inferred && outcomeOf(() => fromCsv(z.array(Inferred), text, given));
      expect(reread?.error?.message, JSON.stringify([text, given])).toBeUndefined();
    }
  },
  CASES * 100,
);

it("such text comes back as it was written", () => {
  const Rows = z.array(z.object({ ID: z.string(), a: z.string() }));
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const rows = random.times(4, () => ({ ID: random.pick(TEXTS), a: random.pick(TEXTS) }));
    const text = toCsv(Rows, rows, { separator: random.pick([",", "\t"]) });
    expect(fromCsv(Rows, text), JSON.stringify(text)).toEqual(rows);
  }
});
