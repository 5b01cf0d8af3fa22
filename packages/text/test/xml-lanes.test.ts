// The fast lane takes plain elements, and leaves all else of XML to the parser.
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { decodeInSlices, encodeInSlices, readAsync, wire } from "../src/index.js";
import { fromXml, toXml, xml } from "../src/xml/index.js";
import { FLAT_SHAPES, PLAIN, SHAPES } from "./support/fast-shapes.js";
import { expectLane, watchLanes } from "./support/lanes.js";
import { outcomeOf, utf8 } from "./support/outcome.js";

const GENERAL = { generateCode: false };

// A union of scalars names the type of each value.
const WRITTEN_SHAPES = Object.entries(SHAPES).filter(([name]) => name !== "a union of scalars");

it.each(WRITTEN_SHAPES)("writes by generated code alone: %s", (_, { Row, rows }) => {
  const written = expectLane(["generated"], () => toXml(z.array(Row), rows));
  expect(written).toBe(expectLane(["general"], () => toXml(z.array(Row), rows, GENERAL)));
});

const READ_SHAPES = [...Object.keys(FLAT_SHAPES), "an optional member", "a nullable date", "a nested object"];

describe.each([{}, { indent: true }, { textCase: "camelCase" }])("with %o", (options) => {
  it.each(READ_SHAPES)("reads by generated code alone: %s", (name) => {
    const { Row, rows } = SHAPES[name];
    const written = toXml(z.array(Row), rows, options);
    for (const input of [written, utf8(written)])
      expect(expectLane(["generated"], () => fromXml(z.array(Row), input))).toStrictEqual(rows);
  });
});

it("carries an envelope whose field of another namespace is empty", () => {
  const Status = wire(z.object({ code: z.string() }), { type: "ResponseStatus" });
  const Envelope = z.object({ results: z.array(PLAIN.Row), status: Status.nullable() });
  const value = { results: PLAIN.rows, status: null };
  const written = expectLane(["generated"], () => toXml(Envelope, value));
  expect(expectLane(["generated"], () => fromXml(Envelope, written))).toStrictEqual(value);
  const failed = { results: [], status: { code: "x" } };
  expect(toXml(Envelope, failed)).toBe(toXml(Envelope, failed, GENERAL));
});

describe("both lanes make the same of", () => {
  const Rows = z.array(
    z.object({ id: z.int().optional(), name: z.string().nullable(), tags: z.array(z.string()).optional() }),
  );
  const expectSame = (text) => {
    const [fast, general] = [{}, GENERAL].map((options) => outcomeOf(() => fromXml(Rows, text, options)));
    expect([fast.value, fast.error?.issues]).toStrictEqual([general.value, general.error?.issues]);
  };

  it.each([
    "a &amp;lt; b",
    "&#65;&#x42;",
    "&nbsp;",
    "&#0;",
    "a & b",
    "a > b",
    "a ]]> b",
    "a\r\nb\rc",
    "\t a ",
    "\x01",
    "\uffff",
    "\ud800",
    "a\0b",
    "<![CDATA[<]]>",
    "a<!-- b -->c",
    "a<b/>",
    "null",
    "",
  ])("the text %j", (text) => expectSame(`<r><i><Name>${text}</Name></i></r>`));

  it.each([
    "<Name>a</Name><Name>b</Name>",
    "<Name>a</Name><name>b</name>",
    "<Name>a</name>",
    "<Name>a</Name >",
    "<Names>a</Names>",
    "<p:Name>a</p:Name>",
    '<Name xsi:nil="true"/><Id i:nil="true" /><Tags />',
    '<Name i:nil="false" /><Id></Id>',
    '<Name i:nil="true">a</Name>',
    "<Id> 1 </Id>text",
    "<Id>1.0</Id><Tags><a>x</a> <b /></Tags>",
    "<Tags>x</Tags>",
    "<Tags><1>x</1></Tags>",
  ])("the fields %s", (fields) => expectSame(`<r>\n<i>${fields}</i></r>`));

  it.each([
    "<r><i/></s>",
    "<r><i/></r><r></r>",
    "<r><i/></r><!-- </r> -->",
    '<r i:nil="true"><i/></r>',
    '<r name="a"></r>',
    '<r a="><i/>"></r>',
    "<!DOCTYPE r><r><i/></r>",
    ' <?xml version="1.0"?><r><i/></r>',
    "<r/><i/></r>",
  ])("the document %s", expectSame);
});

describe("a long list, in slices,", () => {
  const rows = Array(1000).fill(PLAIN.rows).flat();

  it("is written and read by generated code", async () => {
    const codec = xml.codec(z.array(PLAIN.Row));
    const report = watchLanes();
    const bytes = await encodeInSlices(codec, rows);
    expect(await readAsync(() => decodeInSlices(codec, bytes))).toStrictEqual(rows);
    // The list itself, each way.
    expect(report().general).toBeLessThan(5);
    expect(Buffer.compare(bytes, xml.codec(z.array(PLAIN.Row), GENERAL).encode(rows))).toBe(0);
  });

  it("has each refinement run once, and its issue placed", async () => {
    let calls = 0;
    const Rows = z.array(PLAIN.Row.refine(() => ++calls !== 2500));
    const bytes = utf8(toXml(Rows, rows, { indent: true }));
    const error = await readAsync(() => decodeInSlices(xml.codec(Rows), bytes)).catch((thrown) => thrown);
    expect(calls).toBe(rows.length);
    calls = 0;
    expect(error.issues).toEqual(outcomeOf(() => fromXml(Rows, bytes, GENERAL)).error.issues);
  });
});
