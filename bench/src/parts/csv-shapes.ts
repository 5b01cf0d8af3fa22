// Less regular files than the plain row, on each of which we should still keep up with the fastest peer.
import assert from "node:assert/strict";
import { fromCsv, toJsv } from "@aerogram/text";
import * as z from "zod";
import { type Cases, defineRace, type Race } from "../harness/part.js";
import { type CsvLayout, type CsvRecord, csvOf, udsvParser } from "../workloads/csv.js";
import { makeRows, type Random, Row, seededRandom } from "../workloads/rows.js";

export const title = "CSV of other shapes to validated objects, 1,000 rows";

const Address = z.object({ street: z.string(), zip: z.int() });
const Tags = z.array(z.string());
const WORDS = ["東京都千代田区", "Санкт-Петербург", "Θεσσαλονίκη", "서울특별시", "القاهرة", "ありがとう 🙂"];

/** How a file differs from one of plain rows. */
interface FileShape {
  label: string;
  /** The schema of a row, if it is not `Row`. */
  schema?: z.ZodType<CsvRecord>;
  /** The columns whose empty cells udsv has to read as undefined. */
  optional?: string[];
  /** Turns a plain row into the row that the readers should return. */
  vary?: (row: Row, random: Random) => CsvRecord;
  /** Turns that row into the cells of our file, or of the peer's. */
  cells?: (row: CsvRecord, isOurs: boolean) => CsvRecord;
  layout?: CsvLayout;
}

const SHAPES: Record<string, FileShape> = {
  plain: { label: "The plain row" },
  optional: {
    label: "Optional and nullable members",
    schema: Row.extend({
      note: Row.shape.note.optional(),
      city: Row.shape.city.optional(),
      price: Row.shape.price.nullable(),
      createdAt: z.date().nullable(),
    }),
    optional: ["note", "city"],
    vary: (row, { below }) => ({
      ...row,
      note: below(2) ? row.note : undefined,
      city: below(4) ? row.city : undefined,
      price: below(4) ? row.price : null,
      createdAt: below(4) ? row.createdAt : null,
    }),
  },
  nested: {
    label: "Nested cells",
    schema: Row.extend({ tags: Tags, address: Address }),
    vary: (row, { below }) => ({
      ...row,
      tags: ["new", "sale", "bulk"].slice(below(3)),
      address: { street: `${1 + below(200)} High Street`, zip: below(99_999) },
    }),
    // Each reads its own notation: JSV for us, JSON for udsv.
    cells: (row, isOurs) => ({
      ...row,
      tags: isOurs ? toJsv(Tags, row.tags as z.infer<typeof Tags>) : JSON.stringify(row.tags),
      address: isOurs ? toJsv(Address, row.address as z.infer<typeof Address>) : JSON.stringify(row.address),
    }),
  },
  refined: {
    label: "Refinements",
    schema: Row.extend({ email: z.email(), name: Row.shape.name.refine((name) => name.trim() === name) }).refine(
      (row) => row.price * row.quantity < 1e7,
    ),
  },
  columns: {
    label: "Reordered and extra columns",
    cells: (row) => ({ ...row, batch: `B${String(row.id)}`, weight: row.quantity }),
    layout: { columns: ["batch", ...Object.keys(Row.shape).reverse(), "weight"] },
  },
  crlf: { label: "CR LF", layout: { lineEnd: "\r\n" } },
  unicode: {
    label: "Mostly non-ASCII text",
    vary: (row, { pick }) => ({ ...row, name: pick(WORDS), city: pick(WORDS), note: `${pick(WORDS)} ${pick(WORDS)}` }),
  },
  floats: {
    label: "17-digit floats",
    vary: (row, { next }) => ({ ...row, price: next() * 1000, latitude: next() * 180 - 90 }),
  },
};

const withoutUndefined = (row: CsvRecord) =>
  Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined));

function readingRace(shape: FileShape, source: "text" | "bytes"): Race {
  const { label, schema = Row, optional, vary = (row) => row, cells = (row) => row, layout } = shape;
  const Rows = z.array(schema);
  const textOf = (rows: CsvRecord[], isOurs: boolean) =>
    csvOf(
      rows.map((row) => cells(row, isOurs)),
      layout,
    );
  const asSource = (text: string) => (source === "bytes" ? Buffer.from(text) : text);
  return defineRace<CsvRecord[], CsvRecord[]>({
    work: `${label}, from ${source}`,
    input() {
      const random = seededRandom(7);
      return makeRows(1000).map((row) => vary(row, random));
    },
    contenders: {
      aerogram(rows) {
        const input = asSource(textOf(rows, true));
        return () => fromCsv(Rows, input);
      },
      "udsv + zod"(rows) {
        const input = asSource(textOf(rows, false));
        const parse = udsvParser(input.toString(), optional);
        return () => Rows.parse(parse(input.toString()));
      },
    },
    check: (read, rows) => assert.deepEqual(read.map(withoutUndefined), rows.map(withoutUndefined)),
    brief: true,
    targets: { "udsv + zod": 1 },
  });
}

export const cases: Cases = Object.fromEntries(
  Object.entries(SHAPES).flatMap(([name, shape]) =>
    (["text", "bytes"] as const).map((source) => [`${name}-${source}`, readingRace(shape, source)]),
  ),
);
