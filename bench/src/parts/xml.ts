import assert from "node:assert/strict";
import { fromXml, toXml } from "@aerogram/text/xml";
import { XMLBuilder, XMLParser } from "fast-xml-parser";
import * as z from "zod";
import { type Cases, defineRace } from "../harness/part.js";
import { flatString } from "../workloads/csv.js";
import { makeRows, Row } from "../workloads/rows.js";

export const title = "XML, 1,000 rows";

const Rows = z.array(Row);
/** Spares it spelling out the path of each element. */
const WITHOUT_PATHS: object = { jPath: false };
const input = () => makeRows(1000);

/** A row as the parser gives it. */
type RowOfText = Record<keyof Row, string>;

/** Converts by hand, and leaves the checking to zod. */
function rowOfText(texts: RowOfText): Record<keyof Row, unknown> {
  const { status, name, email, city, note } = texts;
  return {
    id: Number(texts.id),
    customerId: Number(texts.customerId),
    quantity: Number(texts.quantity),
    price: Number(texts.price),
    latitude: Number(texts.latitude),
    paid: texts.paid === "true",
    createdAt: new Date(texts.createdAt),
    status,
    name,
    email,
    city,
    note,
  };
}

/** The builder would spell a date for people, so it is given ISO text. */
function buildXml(rows: Row[], builder = new XMLBuilder(WITHOUT_PATHS)): string {
  const Item = rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
  return builder.build({ ArrayOfItem: { Item } });
}

export const cases: Cases = {
  read: defineRace({
    work: "Read and validate",
    headline: "Read and validate XML",
    input,
    contenders: {
      aerogram(rows) {
        const text = flatString(toXml(Rows, rows));
        return () => fromXml(Rows, text);
      },
      // Converting by hand is quicker than the parser's own guessing.
      "fast-xml-parser + z.compile"(rows) {
        const text = flatString(buildXml(rows));
        const parser = new XMLParser({ parseTagValue: false, trimValues: false, ...WITHOUT_PATHS });
        const Compiled = z.compile(Rows, { strict: true });
        return () => Compiled.parse((parser.parse(text).ArrayOfItem.Item as RowOfText[]).map(rowOfText));
      },
    },
    check: (result, rows) => assert.deepEqual(result, rows),
    brief: true,
    targets: { "fast-xml-parser + z.compile": 2 },
  }),
  write: defineRace({
    work: "Write",
    headline: "Write XML",
    input,
    contenders: {
      aerogram: (rows) => () => toXml(Rows, rows),
      "fast-xml-parser"(rows) {
        const builder = new XMLBuilder(WITHOUT_PATHS);
        return () => buildXml(rows, builder);
      },
    },
    check: (text, rows) => assert.deepEqual(fromXml(Rows, text), rows),
    brief: true,
    targets: { "fast-xml-parser": 2 },
  }),
};
