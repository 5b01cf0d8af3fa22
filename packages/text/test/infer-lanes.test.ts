// Inference counts the cells that look like earlier ones. It has to conclude what it would from a look at each.
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { guessSchema, inferSchema, inferSchemaAsync } from "../src/infer/index.js";
import { planOf, readCsv } from "../src/index.js";
import { drain } from "./support/outcome.js";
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

/** More than a guess is made from, and then one stranger, in any column. */
function makeLongFile(random: Random, stranger: string): string {
  const separator = random.pick([",", ",", ";", "\t"]);
  const quoted = (text: string) =>
    text.includes(separator) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const columns = Array.from({ length: 1 + random.below(2) }, () => random.pick(KINDS));
  columns.splice(random.below(columns.length + 1), 0, ["x".repeat(1100)]);
  const rows = Array.from({ length: 270 }, () => columns.map((kind) => quoted(random.pick(kind))));
  const late = rows[random.pick([255, 269])];
  late[random.below(late.length)] = RAW_STRANGERS.includes(stranger) ? stranger : quoted(stranger);
  const lines = [columns.map((_, index) => `c${index}`), ...rows].map((cells) => cells.join(separator));
  return lines.join("\n") + random.pick(["\n", "\n\n", ""]);
}

test("rows that a guess reads to their end have the schema and the values of two passes", async () => {
  const strangers = [...STRANGERS, ...RAW_STRANGERS, ...KINDS.flat(), "2021-03-04T05:06:07.0891", "10.0"];
  const outcomes = { none: 0, wrong: 0, right: 0 };
  for (let seed = 0; seed < strangers.length; seed++) {
    const random = new Random(seed);
    const bytes = Buffer.from(makeLongFile(random, strangers[seed % strangers.length]));
    const options = random.pick(OPTIONS);
    const guess = await guessSchema(() => Readable.from([bytes]), options).catch(() => undefined);
    const guessed = guess && (await drain(guess.rows));
    const outcome = !guessed ? "none" : guessed.error ? "wrong" : "right";
    outcomes[outcome]++;
    if (outcome !== "right") continue;
    const infer = () => inferSchema(bytes, { ...options, generateCode: false });
    expect(await conclusionOf(() => guess.schema), `seed ${seed}`).toBe(await conclusionOf(infer));
    expect(guessed, `seed ${seed}`).toEqual(await drain(readCsv(infer(), bytes, options)));
  }
  for (const count of Object.values(outcomes)) expect(count).toBeGreaterThan(5);
}, 120_000);

test.for([
  ["an empty text", "1,1.5,2021-03-04,,"],
  ["an empty number", "1,,2021-03-04,a,"],
  ["a fraction among integers", "1.5,1.5,2021-03-04,a,"],
  ["an integer's leading zero", "01,1.5,2021-03-04,a,"],
  ["an integer's sign", "+1,1.5,2021-03-04,a,"],
  ["a fraction's last zero", "1,1.50,2021-03-04,a,"],
  ["a tiny number", "1,0.0000001,2021-03-04,a,"],
  ["an exponent", "1,1e3,2021-03-04,a,"],
  ["microseconds", "1,1.5,2021-03-04T05:06:07.0891Z,a,"],
  ["an offset", "1,1.5,2021-03-04T05:06:07+02:00,a,"],
  ["a cell in an empty column", "1,1.5,2021-03-04,a,7"],
])("a guess does not survive %s", async ([, line]) => {
  const usual = "7,2.25,2021-03-04T05:06:07Z,Ada,\n";
  const read = async (late: string) => {
    const bytes = Buffer.from(`id,price,at,name,gap\n${usual.repeat(9000)}${late}${usual}`);
    return drain((await guessSchema(() => Readable.from([bytes]))).rows);
  };
  expect((await read(usual)).rows).toHaveLength(9002);
  expect((await read(`${line}\n`)).error).toBeDefined();
});
