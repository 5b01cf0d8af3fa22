import { expect, it } from "vitest";
import * as z from "zod";
import { fromJson, toJson } from "../src/index.js";

const options = { references: true };
const again = (schema, value) => fromJson(schema, toJson(schema, value, options), options);
const Stop = z.object({ name: z.string() });
const stop = { name: 'Quay "2"' };

it("keeps a map's key the same object as one before or after it", () => {
  const fields = { stops: z.array(Stop), waits: z.map(Stop, z.int()) };
  for (const shape of [fields, { waits: fields.waits, stops: fields.stops }]) {
    const line = again(z.object(shape), { stops: [stop], waits: new Map([[stop, 4]]) });
    expect(line.waits.get(line.stops[0])).toBe(4);
  }
});

it("keeps a key the same as its value, and as a part of another key", () => {
  const Legs = z.object({ next: z.map(Stop, Stop), times: z.map(z.tuple([Stop, z.int()]), z.int()) });
  const { next, times } = again(Legs, { next: new Map([[stop, stop]]), times: new Map([[[stop, 1], 2]]) });
  const [[key, value]] = next;
  expect(value).toBe(key);
  expect([...times.keys()][0][0]).toBe(key);
});

it("keeps equal keys apart", () => {
  const waits = new Map([stop, { ...stop }].map((key, index) => [key, index]));
  expect([...again(z.map(Stop, z.int()), waits)]).toEqual([...waits]);
});

it("follows a cycle through a key", () => {
  const Town = z.object({
    name: z.string(),
    get roads() {
      return z.map(Town, z.int());
    },
  });
  const town = { name: "Ays", roads: new Map() };
  town.roads.set(town, 0);
  const read = again(Town, town);
  expect(read.roads.get(read)).toBe(0);
});

it("refuses to write a text key that would be taken for a reference", () => {
  const write = () => toJson(z.record(z.string(), z.int()), { '{"$id":"1"}': 2 }, options);
  expect(write).toThrow("would be taken for a reference");
});
