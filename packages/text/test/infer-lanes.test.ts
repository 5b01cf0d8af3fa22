// Inference counts the cells that look like earlier ones. It has to conclude what it would from a look at each.
import { expect, test } from "vitest";
import { inferSchema, inferSchemaAsync } from "../src/infer/index.js";
import { planOf } from "../src/index.js";
import { Random } from "./support/random.js";

/** Each column has cells of one or two kinds, and now and then a stranger. */
const KINDS = [
  ["1", "0", "-7", "1234", "123456789012345"],
  ["1.5", "-0.25", "1234.5678", "12", "0.000001", "0.30000000000000004"],
  ["1.234", "12.345", "123.456", "-1.234"],
  ["555.123", "444.321"],
  ["1.50", "0.0", "2.25", "0.0000001", "1.2300"],
  ["1,5", "38,39", "4"],
  ["1", "2", "3", "4", "5", "6", "7,8"],
  ["1,05", "0,5", "-2,5", "1,50"],
  ["1,234", "12,345"],
  ["true", "FALSE", "True"],
  ["2021-03-04", "1999-12-31", "9999-12-31"],
  ["2021-03-04T05:06:07Z", "2021-03-04T05:06:07.089Z", "2021-03-28 02:30:00", "1200-03-04 05:06:07.5Z"],
  ["05/06/2024", "27/06/2024"],
  ["Ada", "Zürich", 'a "b"', "two\nlines", "x;y,z", "Summer", "倉庫"],
  ["", "", "1"],
  [""],
];
const STRANGERS = [
  ["", " ", "NULL", "n/a", "007", "-0", "+5", "1e5", "1.", ".5", "5-", "$5", "'5", " 5", "0.123", "1234.567"],
  ["1234567890123456", "0.1000000000000000055", "1.234.567", "truer", "2021-02-30", "2021-03-04T05:06:07.0891Z"],
  ["2021-03-04T05:06:07+02:00", "Total", "Subtotal", "# note", "Made by hand", "\0", "\\", "c0"],
].flat();
const RAW_STRANGERS = ['""', '="007"', ' "a"', '"a"b', '"a\\"b"', 'a"b'];
const OPTIONS = [
  ...Array.from({ length: 6 }, () => ({})),
  { exact: true },
  { decimal: "," },
  { decimal: "." },
  { dateOrder: "mdy" },
  { timeZone: "Europe/Berlin" },
  { comment: "#" },
  { skipFooter: 0 },
  { headers: false },
  { onBadRow() {} },
];

function makeFile(random: Random): string {
  const separator = random.pick([",", ",", ";", "\t"]);
  const quotesAll = random.chance(0.15);
  const strangeness = random.pick([0, 0.002, 0.01]);
  const columns = Array.from({ length: 2 + random.below(3) }, () => [random.pick(KINDS), random.pick(KINDS)]);
  const header = columns.map((_, index) => `c${index}`).join(separator);
  const count = 5 + random.below(200);
  const turn = random.chance(0.3) ? random.below(count) : count;
  const cellOf = (kind: string[]) => {
    if (random.chance(strangeness / 4)) return random.pick(RAW_STRANGERS);
    const text = random.pick(random.chance(strangeness) ? STRANGERS : kind);
    const needsQuotes = text.includes(separator) || /["\n]/.test(text);
    return needsQuotes || (quotesAll && text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = Array.from({ length: count }, (_, row) => {
    if (random.chance(strangeness / 2)) return random.pick([header, "", "Made by hand", `1${separator.repeat(5)}2`]);
    return columns.map(([early, late]) => cellOf(row < turn || random.chance(0.5) ? early : late)).join(separator);
  });
  const footer = random.chance(0.1) ? [["Total", ...columns.slice(1).map(() => "9")].join(separator)] : [];
  return [header, ...lines, ...footer, ""].join(random.pick(["\n", "\r\n"]));
}

async function conclusionOf(infer: () => unknown): Promise<string> {
  try {
    const { fields } = planOf(await infer());
    const typeOf = ({ kind, integer, format, nullable, checks }) => [kind, integer, format, nullable, checks.length];
    return JSON.stringify(fields.map(({ name, plan }) => [name, ...typeOf(plan)]));
  } catch (error) {
    return String(error);
  }
}

test("the types and the errors are those of the general lane, wherever the chunks end", async () => {
  const conclusions = new Set<string>();
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const [file, options] = [makeFile(random), random.pick(OPTIONS)];
    const [bytes, size] = [Buffer.from(file), 20 + random.below(500)];
    const chunks = Array.from({ length: bytes.length / size + 1 }, (_, at) =>
      bytes.subarray(at * size, (at + 1) * size),
    );
    const expected = await conclusionOf(() => inferSchema(file, { ...options, generateCode: false }));
    expect(await conclusionOf(() => inferSchema(file, options)), `seed ${seed}`).toBe(expected);
    const streamed = await conclusionOf(() => inferSchemaAsync(chunks, { ...options, generateCode: false }));
    expect(await conclusionOf(() => inferSchemaAsync(chunks, options)), `seed ${seed}`).toBe(streamed);
    conclusions.add(expected);
  }
  expect(conclusions.size).toBeGreaterThan(150);
}, 120_000);
