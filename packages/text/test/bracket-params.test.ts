import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromJson, fromParts, fromQuery, toQuery } from "../src/index.js";
import { errorOf } from "./support/outcome.js";

const Search = z
  .object({
    text: z.string(),
    ids: z.array(z.int()),
    gaps: z.array(z.int().nullable()),
    names: z.array(z.string()),
    mixed: z.array(z.union([z.string(), z.int()])),
    range: z.object({ from: z.int(), to: z.int().optional(), tags: z.array(z.string()).optional() }),
    items: z.array(z.object({ sku: z.string(), qty: z.int().default(1), tags: z.array(z.string()).optional() })),
    grid: z.array(z.array(z.int())),
    pair: z.tuple([z.int().optional(), z.string()]),
    stock: z.record(z.string(), z.int()),
    waits: z.map(z.int(), z.boolean()),
    oneOrMany: z.union([z.string(), z.array(z.string())]),
    data: z.unknown(),
    "page[size]": z.int(),
    page: z.int(),
  })
  .partial();

describe("names with brackets", () => {
  it.each([
    ["ids[]=4&ids[]=5", { ids: [4, 5] }],
    ["IDS%5B%5D=4", { ids: [4] }],
    ["ids[10]=6&ids[2]=5&ids[0]=4", { ids: [4, 5, 6] }],
    ["ids[99999999999]=4", { ids: [4] }],
    ["ids[]=", { ids: [] }],
    ["ids=&ids[]=4", { ids: [4] }],
    ["gaps[]=1&gaps[]=", { gaps: [1, null] }],
    ["names[]=Smith, Jo", { names: ["Smith, Jo"] }],
    ['names[]=[a]&names[]=&names[]="b"&names[]=null', { names: ["[a]", "", '"b"', "null"] }],
    ["names[]=a&names[]=a", { names: ["a", "a"] }],
    ["mixed[]=[a,b]&mixed[]=2", { mixed: ["[a,b]", 2] }],
    ["range[from]=3&range[To]=4", { range: { from: 3, to: 4 } }],
    ["range.from=3&range[tags][]=a,b", { range: { from: 3, tags: ["a,b"] } }],
    ["range[from]=3&range[to]=", { range: { from: 3 } }],
    ["range[from]=&range[to]=", {}],
    [
      "items[0][sku]=a&items[1].sku=b&items[1][qty]=2",
      {
        items: [
          { sku: "a", qty: 1 },
          { sku: "b", qty: 2 },
        ],
      },
    ],
    [
      "items[][sku]=a&items[][qty]=2&items[][sku]=b",
      {
        items: [
          { sku: "a", qty: 2 },
          { sku: "b", qty: 1 },
        ],
      },
    ],
    ["items[][sku]=a&items[][tags][]=x&items[][tags][]=y", { items: [{ sku: "a", qty: 1, tags: ["x", "y"] }] }],
    ["grid[0][0]=1&grid[0][1]=2&grid[1][]=3", { grid: [[1, 2], [3]] }],
    ["pair[1]=b", { pair: [undefined, "b"] }],
    ["stock[0]=1&stock[a.b]=2", { stock: { 0: 1, "a.b": 2 } }],
    ["waits[7]=true", { waits: new Map([[7, true]]) }],
    ["oneOrMany[]=1.10", { oneOrMany: ["1.10"] }],
    ["data[a][0]=x&data[b][7]=y", { data: { a: ["x"], b: { 7: "y" } } }],
    ["page[size]=5&page=2", { "page[size]": 5, page: 2 }],
    ["other=1&other[]=2&other[a]=3", {}],
  ])("reads %s", (query, value) => expect(fromQuery(Search, query)).toStrictEqual(value));

  it.each([
    ["ids[]=4,5", 'at ids[0]: expected an integer (found "4,5")'],
    ["ids[a]=4", "at ids[0]: expected an integer, but found an object"],
    ["text[]=a", "at text: expected text, but found a list"],
    ["range[from]=x", 'at range.from: expected an integer (found "x")'],
    ["ids=1&ids[]=2", "at ids: expected one spelling of this parameter, but found it with different brackets"],
  ])("refuses %s", (query, message) => expect(errorOf(() => fromQuery(Search, query)).message).toBe(message));

  it("reads a field as the variant of a union has it", () => {
    const Filter = z.discriminatedUnion("by", [
      z.object({ by: z.literal("id"), of: z.array(z.int()) }),
      z.object({ by: z.literal("size"), of: z.record(z.string(), z.int()) }),
    ]);
    expect(fromQuery(Filter, "by=id&of[0]=1")).toEqual({ by: "id", of: [1] });
    expect(fromQuery(Filter, "by=size&of[0]=1")).toEqual({ by: "size", of: { 0: 1 } });
  });

  it("takes __proto__ for an ordinary key", () => {
    const { data } = fromQuery(Search, "data[__proto__][admin]=true");
    expect(Object.entries(data)).toEqual([["__proto__", { admin: true }]]);
    expect({}.admin).toBeUndefined();
  });

  it("keeps to the limits", () => {
    expect(errorOf(() => fromQuery(Search, `data${"[a]".repeat(50_000)}=1`)).code).toBe("TooDeep");
    const limits = { values: 100 };
    expect(errorOf(() => fromQuery(Search, "ids[]=1&".repeat(200), { limits })).code).toBe("TooManyValues");
  });

  it("takes a field whole from the first layer that has it", () => {
    const params = [new URLSearchParams("ids[]=1&range[from]="), new URLSearchParams("ids[]=2&range[from]=3")];
    const body = (rest) => fromJson(rest, '{"ids":[9],"text":"a"}');
    expect(fromParts(Search, { params, body })).toEqual({ text: "a", ids: [1], range: { from: 3 } });
  });

  it("keeps them in the keys of a dictionary of scalars, and refuses to write a key that would be split", () => {
    const Labels = z.record(z.string(), z.string());
    expect(fromQuery(Labels, toQuery(Labels, { "a[b]": "1" }))).toEqual({ "a[b]": "1" });
    const Data = z.record(z.string(), z.unknown());
    expect(fromQuery(Data, toQuery(Data, { "a.b": 1 }))).toEqual({ "a.b": 1 });
    expect(errorOf(() => toQuery(Data, { "a[b]": 1 })).code).toBe("Unrepresentable");
  });
});
