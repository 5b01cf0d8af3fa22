// The places in a document where a long list can sit. Each has a message that answers with its request.
import { message } from "@aerogram/contract";
import { type Format, json } from "@aerogram/text";
import * as z from "zod";
import type { Body } from "./bodies.js";
import { Customer, Customers, customersOf, listOf } from "./messages.js";

const Lines = z.object({ lines: Customers });
const Shop = z.object({ shop: z.string() });
const Regions = z.record(z.string(), Customers);
const Folder = z.object({
  lines: Customers,
  get folders() {
    return z.array(Folder);
  },
});
const inLines = (lines) => ({ lines });
const inShop = (lines) => ({ shop: "north", lines });
const linesOf = (schema) => [z.object({ lines: schema }), inLines] as const;
const byId = (rows) => rows.map((row) => [`c${row.id}`, row]);
const groupsOf = (rows, size) => listOf(rows.length / size, (at) => rows.slice(at * size, (at + 1) * size));
const inGroups = (rows, size) => Object.fromEntries(groupsOf(rows, size).map((group, at) => [`g${at}`, group]));

const PLACES: Record<string, readonly [z.ZodType, (rows) => unknown]> = {
  UnderPreprocess: linesOf(z.preprocess((value) => (Array.isArray(value) ? value : [value]), Customers)),
  InPreprocessedObject: [z.preprocess((value) => value, Lines), inLines],
  InIntersection: [Shop.and(Lines), inShop],
  InIntersectionOfChecks: [Shop.refine(({ shop }) => shop !== "").and(Lines), inShop],
  InBothSides: [Lines.and(z.object({ lines: z.array(z.object({ id: z.int() })) })), inLines],
  Refined: linesOf(Customers.refine((rows) => rows.length > 0)),
  Piped: linesOf(Customers.pipe(Customers)),
  InCodec: linesOf(z.codec(Customers, z.any(), { decode: (rows) => rows, encode: (rows) => rows })),
  UnderCatch: linesOf(Customers.catch([])),
  UnderWrappers: linesOf(Customers.readonly().nullable().default([])),
  OneOrMany: linesOf(z.union([Customer.request, Customers])),
  InUnionOfObjects: [z.union([z.object({ error: z.string() }), Lines]), inLines],
  InTwoVariants: [z.union([Lines, Lines.extend(Shop.shape)]), inShop],
  InRecordInUnion: [
    z.union([z.object({ error: z.string() }), z.object({ regions: Regions })]),
    (rows) => ({ regions: inGroups(rows, 50) }),
  ],
  InUnionOfLists: linesOf(z.union([z.array(z.string()), Customers])),
  InTuple: [z.object({ pair: z.tuple([z.string(), Customers]) }), (rows) => ({ pair: ["a", rows] })],
  AsSet: [z.object({ lines: z.set(Customer.request) }), (rows) => inLines(new Set(rows))],
  AsMap: [z.object({ lines: z.map(z.string(), Customer.request) }), (rows) => inLines(new Map(byId(rows)))],
  AsRecord: [z.record(z.string(), Customer.request), (rows) => Object.fromEntries(byId(rows))],
  InRecordOfEnum: [z.record(z.enum(["new", "old"]), Customers), (rows) => ({ new: rows, old: [] })],
  InRegions: [Regions, (rows) => inGroups(rows, 50)],
  InManyFields: [
    z.object(Object.fromEntries(listOf(400, (at) => [`g${at}`, Customers]))),
    (rows) => inGroups(rows, 400),
  ],
  AsCatchall: [z.object({}).catchall(Customers), (rows) => inGroups(rows, 50)],
  InCatchall: [Shop.catchall(Customers), inShop],
  InLooseObject: [Shop.loose(), (rows) => inShop(JSON.parse(JSON.stringify(rows)))],
  AsJson: [z.object({ lines: z.json() }), (rows) => inLines(JSON.parse(JSON.stringify(rows)))],
  InTree: [Folder, (rows) => ({ lines: [], folders: groupsOf(rows, 1000).map((lines) => ({ lines, folders: [] })) })],
  InField: [Lines, inLines],
  InRows: [z.array(Lines), (rows) => groupsOf(rows, 5000).map(inLines)],
  InOneRow: [z.array(Lines), (rows) => [inLines(rows)]],
};

export const PLACEMENTS = Object.entries(PLACES).map(([name, [schema]]) =>
  message(name, { request: schema, response: schema }),
);

/** Sends the rows in their place in one format, and asks for them back in another. */
export function placed(name: string, sent: Format = json, answered = "json", count = 160_000): Body {
  const [schema, place] = PLACES[name];
  return [
    `${sent.name}, ${name}, and back as ${answered}`,
    `${answered}/reply/${name}`,
    () => sent.codec(schema).encode(place(customersOf(count))),
    { "content-type": sent.mediaType },
  ];
}
