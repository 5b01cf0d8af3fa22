import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromCsv, fromJson, fromJsv, fromPlain, toCsv, toJson, toJsv, toPlain, wire } from "../src/index.js";
import { expectRoundTrip } from "./support/formats.js";
import { errorOf } from "./support/outcome.js";

class Dog {
  name = "";
  bark() {
    return `${this.name} barks`;
  }
}
class Cat {
  name = "";
}
const named = z.object({ name: z.string() });
const Animal = z.union([wire(named, { class: Dog }), wire(named, { class: Cat })]);
const rex = Object.assign(new Dog(), { name: "Rex" });
const tom = Object.assign(new Cat(), { name: "Tom" });

const Shape = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("circle"), radius: z.number() }),
  z.object({ kind: z.literal("label"), text: z.string() }),
]);
const shapes = [
  { kind: "circle", radius: 2.5 },
  { kind: "label", text: "1" },
];

describe("unions", () => {
  it("come back as the right variant", () => {
    expectRoundTrip(Shape, shapes);
    expectRoundTrip(Animal, [rex, tom]);
    expectRoundTrip(z.union([z.object({ a: z.int().nullable() }), z.object({ a: z.int().optional() })]), [
      {},
      { a: null },
    ]);
    expectRoundTrip(z.union([z.string(), z.number(), z.date()]), ["1", 1, "2021-03-04", new Date("2021-03-04"), ""]);
    expectRoundTrip(z.union([named, named.extend({ age: z.int() })]), [{ name: "a" }, { name: "b", age: 3 }]);
  });

  it("write __type only where the text could not tell", () => {
    expect(toJson(Shape, shapes[0])).toBe('{"kind":"circle","radius":2.5}');
    expect(toJson(z.union([named, z.object({ id: z.int() })]), { id: 1 })).toBe('{"id":1}');
    expect(toJson(Animal, tom)).toBe('{"__type":"Cat","name":"Tom"}');
    expect(toCsv(z.object({ pet: Animal }), { pet: tom })).toBe('pet\r\n"{__type:Cat,name:Tom}"\r\n');
  });

  it("are rows with the columns of all their variants", () => {
    expect(toCsv(z.array(Shape), shapes)).toBe("kind,radius,text\r\ncircle,2.5,\r\nlabel,,1\r\n");
    const text = toCsv(z.array(Animal), [rex, tom]);
    expect(text).toBe("__type,name\r\nDog,Rex\r\nCat,Tom\r\n");
    expect(fromCsv(z.array(Animal), text)).toStrictEqual([rex, tom]);
  });

  it("follow includeTypeInfo and excludeTypeInfo", () => {
    const Item = wire(named, { type: "Shop.Item, Shop" });
    expect(toJsv(Item, { name: "a" })).toBe("{name:a}");
    expect(toJsv(Item, { name: "a" }, { includeTypeInfo: true })).toBe('{__type:"Shop.Item, Shop",name:a}');
    expect(toJson(Animal, tom, { excludeTypeInfo: true })).toBe('{"name":"Tom"}');
    expect(fromJson(Animal, '{"name":"Rex"}', { excludeTypeInfo: true })).toStrictEqual(rex);
  });

  it.each(['{"__type":"Zoo.Dog, Zoo","name":"Rex"}', '{"name":"Rex","$type":"Zoo.Pets+Dog, Zoo, Version=1.0"}'])(
    "read the tag of %s",
    (text) => {
      expect(fromJson(Animal, text).bark()).toBe("Rex barks");
    },
  );

  it("take a __type in place of the discriminator", () => {
    expect(fromJsv(Shape, '{radius:2.5,__type:"Geo.Circle, Geo"}')).toEqual(shapes[0]);
  });

  it("list the choices for a tag that is unknown or missing", () => {
    expect(errorOf(() => fromJson(Animal, '{"__type":"System.Diagnostics.Process","name":"x"}')).message).toBe(
      'line 1: expected a __type of one of "Dog", "Cat" (found "System.Diagnostics.Process")',
    );
    expect(errorOf(() => fromJson(Animal, '{"name":"x"}')).message).toContain('one of "Dog", "Cat"');
    expect(errorOf(() => fromJson(Shape, '{"kind":"square"}')).message).toEqual(
      expect.stringMatching(/^line 1, at kind: .*circle.*label.* \(found "square"\)$/),
    );
    expect(errorOf(() => fromJson(Shape, '{"radius":1}')).issues).toMatchObject([{ code: "required", path: ["kind"] }]);
  });

  it("report what is wrong inside the variant that came closest", () => {
    const { issues } = errorOf(() => fromJson(z.union([z.string(), z.object({ age: z.int() })]), '{"age":"old"}'));
    expect(issues).toMatchObject([{ path: ["age"], message: "Invalid input: expected number, received string" }]);
  });

  it.runIf(z.xor)("refuse a value that fits both sides of z.xor", () => {
    const Either = z.xor([z.string().min(2), z.string().max(2)]);
    expect(fromJson(Either, '"abc"')).toBe("abc");
    expect(errorOf(() => fromJson(Either, '"ab"')).issues).toMatchObject([{ code: "invalid_union" }]);
  });

  it("let a sibling tag decide what an envelope's data is", () => {
    const envelope = (data) =>
      z.discriminatedUnion("status", [
        z.object({ status: z.literal("success"), data }),
        z.object({ status: z.literal("error"), data: z.string() }),
      ]);
    expectRoundTrip(envelope(z.array(z.int())), [
      { status: "success", data: [1] },
      { status: "error", data: "[1]" },
    ]);
  });

  it("do not multiply their trials with each level that they nest", () => {
    let trials = 0;
    const end = z.string().refine(() => ++trials < 0);
    const Chain = z.lazy(() =>
      z.union([z.object({ next: Chain, a: z.int().optional() }), z.object({ next: Chain }), end]),
    );
    errorOf(() => fromJson(Chain, `${'{"next":'.repeat(20)}"x"${"}".repeat(20)}`));
    expect(trials).toBeLessThan(10);
  });
});

describe("late-bound values", () => {
  const Address = z.object({ street: z.string(), since: z.date() });
  const Extras = z.record(
    z.string(),
    wire(z.unknown(), { types: { Address, Dog: wire(named, { class: Dog }), Date: z.date() } }),
  );

  it("come back as plain data at any depth, with 1 apart from '1'", () => {
    expectRoundTrip(z.unknown(), [
      1,
      "1",
      true,
      "True",
      "",
      null,
      "null",
      [null],
      { a: [{ b: ["[x]", 2.5, {}] }, []] },
    ]);
    expect(fromJson(z.unknown(), "[9007199254740993]")).toEqual([9007199254740993n]);
  });

  it("may hold registered types", () => {
    const addresses = [{ street: "High St", since: new Date(0) }];
    expectRoundTrip(Extras, [{ addresses, pet: rex, at: new Date(1), other: { name: "no dog" } }]);
    expect(toJsv(Extras, { addresses })).toBe(
      "{addresses:[{__type:Address,street:High St,since:1970-01-01T00:00:00Z}]}",
    );
  });

  it("build only the registered types", () => {
    expect(errorOf(() => fromJson(Extras, '{"a":{"__type":"Function"}}')).message).toContain(
      'one of "Address", "Dog", "Date"',
    );
    expect(fromJson(z.unknown(), '{"__type":"Function"}')).toEqual({ __type: "Function" });
  });

  it.each([new Date(0), new Map(), NaN, 1n, () => 1])(
    "refuse to write %s, which would come back as something else",
    (value) => {
      expect(errorOf(() => toJson(z.unknown(), { at: value }))).toMatchObject({
        code: "Unrepresentable",
        issues: [{ path: ["at"] }],
      });
    },
  );
});

describe("plain dictionaries", () => {
  const Order = z.object({ id: z.bigint(), at: z.date(), paid: z.boolean().default(false), tags: z.set(z.string()) });

  it("convert to a typed value and back", () => {
    const order = fromPlain(Order, { ID: 7, at: "2021-03-04", tags: ["a"], other: 1 });
    expect(order).toEqual({ id: 7n, at: new Date("2021-03-04"), paid: false, tags: new Set(["a"]) });
    expect(toPlain(Order, order)).toEqual({ id: "7", at: "2021-03-04T00:00:00.000Z", paid: false, tags: ["a"] });
    expect(fromPlain(Order, order)).toEqual(order);
  });

  it("are refused if their shape is wrong", () => {
    expect(errorOf(() => fromPlain(Order, { id: 1.5, at: {}, tags: [] })).issues.map(({ path }) => path)).toEqual([
      ["id"],
      ["at"],
    ]);
    expect(errorOf(() => fromPlain(Order, [1])).message).toBe("Invalid input: expected object, received array");
  });
});
