import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromJson, toJson } from "../src/index.js";
import { FORMATS } from "./support/formats.js";
import { errorOf } from "./support/outcome.js";

const Person = z.object({
  name: z.string(),
  get friends() {
    return z.array(Person);
  },
});
const references = true;

function pair() {
  const ann = { name: "Ann", friends: [] };
  ann.friends.push({ name: "Bo", friends: [ann] });
  return ann;
}

describe("references", () => {
  it("keep a cycle", () => {
    const text = toJson(Person, pair(), { references });
    expect(text).toBe('{"$id":"1","name":"Ann","friends":[{"name":"Bo","friends":[{"$ref":"1"}]}]}');
    const ann = fromJson(Person, text, { references });
    expect(ann.friends[0].friends[0]).toBe(ann);
  });

  it("keep what is shared, lists and late-bound values too", () => {
    const list = [1];
    const Ints = z.array(z.int());
    const Shared = z.object({ a: Ints, b: Ints, c: z.unknown() });
    const loop = {};
    loop.self = loop;
    const text = toJson(Shared, { a: list, b: list, c: loop }, { references });
    expect(text).toBe('{"a":{"$id":"1","$values":[1]},"b":{"$ref":"1"},"c":{"$id":"2","self":{"$ref":"2"}}}');
    const { a, b, c } = fromJson(Shared, text, { references });
    expect(b).toBe(a);
    expect(c.self).toBe(c);
  });

  it("keep a cycle through a union", () => {
    const Item = z.lazy(() => z.union([z.object({ next: Item }), z.object({ end: z.boolean() })]));
    const ring = {};
    ring.next = { next: ring };
    const read = fromJson(Item, toJson(Item, ring, { references }), { references });
    expect(read.next.next).toBe(read);
  });

  it("are read as Json.NET writes them, with an $id on everything", () => {
    const text = '{"$id":"1","name":"Ann","friends":{"$id":"2","$values":[{"$ref":"1"}]}}';
    const ann = fromJson(Person, text, { references });
    expect(ann.friends[0]).toBe(ann);
  });

  it.each([
    ['{"$ref":"9"}', "expected the $id of an earlier value"],
    ['{"$id":"1","a":{"$id":"1"}}', "two values have one $id"],
    ['{"$id":"1","a":{"$ref":"1","b":1}}', "cannot have other fields"],
  ])("refuse %s", (text, message) => {
    expect(errorOf(() => fromJson(z.unknown(), text, { references })).message).toContain(message);
  });

  it("may stand for only so much", () => {
    const level = (n) => `{"$id":"${n + 1}","$values":[{"$ref":"${n}"},{"$ref":"${n}"}]}`;
    const doubling = (levels) => `[{"$id":"0"},${Array.from({ length: levels }, (_, n) => level(n)).join()}]`;
    expect(fromJson(z.unknown(), doubling(10), { references })).toHaveLength(11);
    expect(errorOf(() => fromJson(z.unknown(), doubling(40), { references })).code).toBe("TooManyReferences");
  });

  it.each(FORMATS)("are named in $name's error for a cycle", (format) => {
    expect(errorOf(() => format.codec(Person).encode(pair())).message).toMatch(
      /at friends\[0\].friends\[0\]: .*contains itself.*references/,
    );
  });
});
