import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromCsv, fromJson, fromParts, fromQuery, toParams, toQuery } from "../src/index.js";
import { expectLane } from "./support/lanes.js";
import { errorOf } from "./support/outcome.js";

const Search = z.object({
  text: z.string().optional(),
  ids: z.array(z.int()).optional(),
  tags: z.array(z.string()).optional(),
  active: z.boolean().optional(),
  near: z.object({ lat: z.number() }).optional(),
});

describe("a query", () => {
  it("has a string as itself and all else as JSV", () => {
    const search = { text: '[a], "b" & é', ids: [1, 2], active: false, near: { lat: 1.5 } };
    expect(toParams(Search, search).map((pair) => pair.join("="))).toEqual([
      'text=[a], "b" & é',
      "ids=[1,2]",
      "active=False",
      "near={lat:1.5}",
    ]);
    expect(fromQuery(Search, toQuery(Search, search))).toEqual(search);
    expect(toQuery(Search, search, { omit: ["text", "ids", "near"] })).toBe("active=False");
  });

  it.each([
    ["ids=7", { ids: [7] }],
    ["?IDS=1,2&ids=3", { ids: [1, 2, 3] }],
    ["tags=a,b", { tags: ["a", "b"] }],
    ["tags=a,b&tags=c", { tags: ["a,b", "c"] }],
    ["text=a+b%2B100%&active=&other=1", { text: "a b+100%" }],
    ["active=on&active=on", { active: true }],
  ])("reads %s", (query, value) => expect(fromQuery(Search, query)).toStrictEqual(value));

  it.each([
    ["active=maybe", 'at active: expected true or false (found "maybe")'],
    ["text=a&text=b", "at text: expected text, but found a list"],
    ["text=%E9", 'expected percent-escapes that spell UTF-8 (found "%E9")'],
  ])("refuses %s", (query, message) => expect(errorOf(() => fromQuery(Search, query)).message).toBe(message));

  it("reads an empty parameter as empty where text or a list is required", () => {
    expect(fromQuery(Search.pick({ text: true, ids: true }).required(), "text=&ids=")).toEqual({ text: "", ids: [] });
  });

  it("is absent as a whole if it may be, and has no parameters", () => {
    expect(fromQuery(Search.optional(), "")).toBeUndefined();
    expect(fromQuery(Search, "")).toEqual({});
    expect(errorOf(() => toQuery(Search.optional(), {}, { sentAs: "request" })).code).toBe("Unrepresentable");
  });

  it("carries plain data as a whole", () => {
    const data = { text: "1", count: 1, empty: "", list: [1, "a,b"] };
    expect(fromQuery(z.unknown(), toQuery(z.unknown(), data))).toEqual(data);
  });

  it("cannot carry an optional string that is empty", () => {
    expect(errorOf(() => toQuery(Search, { text: "" })).code).toBe("Unrepresentable");
  });
});

describe("parameters and a body", () => {
  const Move = z
    .strictObject({ id: z.int().transform((id) => id * 10), from: z.int(), to: z.int() })
    .refine(({ from, to }) => from !== to, "from and to are the same");
  const read = (schema, path, query, body) =>
    fromParts(schema, {
      params: [path, query].map((layer) => new URLSearchParams(layer)),
      body: (rest) => fromJson(rest, body),
    });

  it("make one value, in which path beats query beats body", () => {
    expect(read(Move, "id=1", "ID=2&from=2", '{"id":3,"from":3,"to":3}')).toEqual({ id: 10, from: 2, to: 3 });
  });

  it("are refined as a whole, and report their issues together", () => {
    expect(errorOf(() => read(Move, "id=1", "from=2", '{"to":2}')).message).toBe("from and to are the same");
    expect(errorOf(() => read(Move, "id=x", "", '{"from":"y"}')).issues.map(({ path }) => path[0])).toEqual([
      "id",
      "from",
      "to",
    ]);
  });

  it("are shared out anew whenever other parameters are given", () => {
    const body = '{"id":3,"from":4,"to":5}';
    expect(read(Move, "id=1", "", body)).toEqual({ id: 10, from: 4, to: 5 });
    expect(read(Move, "", "from=1", body)).toEqual({ id: 30, from: 1, to: 5 });
    expect(read(Move, "id=1", "from=&to=2", body)).toEqual({ id: 10, from: 4, to: 2 });
    expect(read(Move, "id=1", "from=2&to=", body)).toEqual({ id: 10, from: 2, to: 5 });
  });

  it("give the same value or issues as pairs, which are scanned, and as any other iterable", () => {
    const Item = z
      .object({
        name: z.string().max(3),
        id: z.int().min(1),
        on: z.date().nullish(),
        kind: z.enum(["a", "b"]).default("a"),
        done: z.boolean().optional(),
      })
      .refine(({ id }) => id !== 13, "unlucky");
    const pairs = "id=1 id=0 id=13 id=x id= ID=2 name=ab name=abcd name=null on=null on=2020-01-02 kind=b done=true x=1"
      .split(" ")
      .map((pair) => pair.split("="));
    const outcome = (params, text) => {
      try {
        return JSON.stringify(fromParts(Item, { params, body: (rest) => fromJson(rest, text) }));
      } catch (error) {
        return error.issues;
      }
    };
    for (const text of ['{"id":5,"name":"z"}', '{"done":1.5}']) {
      for (const params of pairs.flatMap((first) =>
        pairs.flatMap((second) => [[[first, second]], [[first], [second]]]),
      )) {
        expect(outcome(params, text)).toEqual(
          outcome(
            params.map((layer) => new URLSearchParams(layer)),
            text,
          ),
        );
      }
    }
  });

  it("leave the body on the fast lane", () => {
    const Item = z.object({ id: z.int(), name: z.string() });
    const body = (rest) => expectLane(["generated"], () => fromJson(rest, '{"name":"a"}'));
    expect(fromParts(Item, { params: [[["id", "1"]]], body })).toEqual({ id: 1, name: "a" });
  });

  it("pass over a field of the body that a parameter gives, unless it is malformed", () => {
    for (const id of ["7", '"x"', "null", '{"a":[1]}', "1e999"]) {
      expect(read(Move, "id=1", "", `{"from":2,"id": ${id} ,"to":3}`)).toEqual({ id: 10, from: 2, to: 3 });
    }
    for (const id of ["", "x", "[1", '"a'])
      expect(errorOf(() => read(Move, "id=1", "", `{"from":2,"id":${id},"to":3}`)).code).toBe("Syntax");
  });

  it("make a union, or an open object", () => {
    const Edit = z.discriminatedUnion("op", [
      z.object({ op: z.literal("set"), id: z.int(), to: z.string() }),
      z.object({ op: z.literal("drop"), id: z.int() }),
    ]);
    expect(read(Edit, "id=1", "", '{"op":"set","ID":2,"to":"1.50"}')).toEqual({ op: "set", id: 1, to: "1.50" });
    expect(read(z.looseObject({ id: z.int() }), "id=1", "a=x", '{"b":[1]}')).toEqual({ id: 1, a: "x", b: [1] });
  });

  it("may have the body as one member", () => {
    const Import = z.object({ source: z.string(), rows: z.array(z.object({ id: z.int() })) });
    const parts = (text) => ({ params: [[["source", "a"]]], bodyMember: "rows", body: (rows) => fromCsv(rows, text) });
    expect(fromParts(Import, parts("id\n1"))).toEqual({ source: "a", rows: [{ id: 1 }] });
    expect(errorOf(() => fromParts(Import, parts("id\nx"))).issues).toMatchObject([
      { path: ["rows", 0, "id"], line: 2, column: "id" },
    ]);
  });
});

it.each(["a", "b", "c"])("keeps the schema's order when the path gives %s and the body the rest", (name) => {
  const schema = z.object({ a: z.int(), skipped: z.int().optional(), b: z.int(), c: z.int() });
  const body = (rest) => fromJson(rest, '{"c":3,"b":2,"a":1}');
  const value = fromParts(schema, { params: [[[name, "9"]]], body });
  expect(JSON.stringify(value)).toBe(JSON.stringify({ a: 1, b: 2, c: 3, [name]: 9 }));
});
