// The fast lane must not be a cliff: less regular files may not fall behind the fastest peer.
import assert from "node:assert/strict";
import { fromCsv, toJsv } from "@aerogram/text";
import * as z from "zod";
import { csvOf, udsvParser } from "../workloads/csv.mjs";
import { makeRows, Row, seeded } from "../workloads/rows.mjs";

export const title = "CSV of other shapes to validated objects, 1,000 rows";

const Address = z.object({ street: z.string(), zip: z.int() });
const Tags = z.array(z.string());
const WORDS = ["東京都千代田区", "Санкт-Петербург", "Θεσσαλονίκη", "서울특별시", "القاهرة", "ありがとう 🙂"];

/** `vary` changes a row, and `cells` turns it into what the file holds for us or for the peer. */
const SHAPES = {
  plain: { label: "The plain row" },
  optional: {
    label: "Optional and nullable members",
    Shape: Row.extend({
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
    Shape: Row.extend({ tags: Tags, address: Address }),
    vary: (row, { below }) => ({
      ...row,
      tags: ["new", "sale", "bulk"].slice(below(3)),
      address: { street: `${1 + below(200)} High Street`, zip: below(99_999) },
    }),
    // Each reads its own notation: JSV for us, JSON for udsv.
    cells: (row, ours) => ({
      ...row,
      tags: ours ? toJsv(Tags, row.tags) : JSON.stringify(row.tags),
      address: ours ? toJsv(Address, row.address) : JSON.stringify(row.address),
    }),
  },
  refined: {
    label: "Refinements",
    Shape: Row.extend({ email: z.email(), name: Row.shape.name.refine((name) => name.trim() === name) }).refine(
      (row) => row.price * row.quantity < 1e7,
    ),
  },
  columns: {
    label: "Reordered and extra columns",
    cells: (row) => ({ ...row, batch: `B${row.id}`, weight: row.quantity }),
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

const withoutUndefined = (row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined));

function caseOf({ label, Shape = Row, optional, vary = (row) => row, cells = (row) => row, layout }, source) {
  const Rows = z.array(Shape);
  const textOf = (rows, ours) =>
    csvOf(
      rows.map((row) => cells(row, ours)),
      layout,
    );
  const given = (text) => (source === "bytes" ? Buffer.from(text) : text);
  return {
    work: `${label}, from ${source}`,
    input() {
      const random = seeded(7);
      return makeRows(1000).map((row) => vary(row, random));
    },
    contenders: {
      aerogram(rows) {
        const input = given(textOf(rows, true));
        return () => fromCsv(Rows, input);
      },
      "udsv + zod"(rows) {
        const input = given(textOf(rows, false));
        const parse = udsvParser(input.toString(), optional);
        return () => Rows.parse(parse(input.toString()));
      },
    },
    check: (read, rows) => assert.deepEqual(read.map(withoutUndefined), rows.map(withoutUndefined)),
    brief: true,
    targets: { "udsv + zod": 1 },
  };
}

export const cases = Object.fromEntries(
  Object.entries(SHAPES).flatMap(([name, shape]) =>
    ["text", "bytes"].map((source) => [`${name}-${source}`, caseOf(shape, source)]),
  ),
);
