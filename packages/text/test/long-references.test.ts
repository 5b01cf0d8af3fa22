// A long text with references is read in slices to what it is in one go, with the same values shared.
import { expect, test } from "vitest";
import * as z from "zod";
import { decodeInSlices, json, readAsync } from "../src/index.js";

const COUNT = 10_000;
const Team = z.object({ name: z.string() });
const Member = z.object({
  id: z.int().min(0),
  team: Team,
  get club() {
    return Club.optional();
  },
});
const Club = z.object({ members: z.array(Member), former: z.array(Member).optional() });
const teams = [{ name: "red" }, { name: "blue" }];
const membersOf = (club?) => Array.from({ length: COUNT }, (_, id) => ({ id, team: teams[id % 2], club }));

const codecOf = (schema, options?) => json.codec(schema, { references: true, ...options });
const bytesOf = (text) => new TextEncoder().encode(text);
const sliced = async (codec, bytes) => readAsync(() => decodeInSlices(codec, bytes));
const textOf = (schema, value) => new TextDecoder().decode(codecOf(schema).encode(value));

const members = membersOf();
const cyclic = { members: [] };
cyclic.members = membersOf(cyclic);

test.each([
  ["rows that share values", z.array(Member), members],
  ["such rows in a field", Club, { members }],
  ["a long list that comes twice", Club, { members, former: members }],
  ["two long lists of the same rows", Club, { members, former: [...members] }],
  ["rows that refer to their parent", Club, cyclic],
  ["a record", z.record(z.string(), Member), Object.fromEntries(members.map((member) => [`k${member.id}`, member]))],
  ["a union", z.union([z.array(Team), z.array(Member)]), members],
  ["data without a type", z.unknown(), { members, former: [...members] }],
])("%s", async (_, schema, value) => {
  const text = textOf(schema, value);
  expect(textOf(schema, await sliced(codecOf(schema), bytesOf(text))) === text).toBe(true);
});

test("other work has turns between the rows", async () => {
  let turn = 0;
  const timer = setInterval(() => turn++);
  const turns = new Set();
  const noteTurn = () => {
    for (const end = performance.now() + 0.02; performance.now() < end; );
    return turns.add(turn);
  };
  const rows = textOf(z.array(Member), members);
  await sliced(codecOf(z.array(Member.refine(noteTurn))), bytesOf(`{"$id":"list","$values":${rows}}`));
  clearInterval(timer);
  expect(turns.size).toBeGreaterThan(3);
});

test("a shared value is transformed once, also if that waits", async () => {
  const Slow = z.object({ id: z.int(), team: Team.transform(async ({ name }) => name.toUpperCase()) });
  const read = await sliced(codecOf(z.array(Slow)), bytesOf(textOf(z.array(Member), members)));
  expect(read.map(({ team }) => team)).toEqual(members.map(({ team }) => team.name.toUpperCase()));
});

test.each([
  ["a bad value", '"id":7000', '"id":-1', {}],
  ["an unknown $ref", '"id":7000,"team":{"$ref":"1"', '"id":7000,"team":{"$ref":"9"', {}],
  ["an $id that comes twice", '"id":7000', '"$id":"1","id":7000', {}],
  ["too many references", "", "", { limits: { references: COUNT } }],
])("%s is the same error", async (_, good, bad, options) => {
  const codec = codecOf(Club, options);
  const bytes = bytesOf(textOf(Club, { members }).replace(good, bad).replaceAll("},{", "},\n{"));
  const errorOf = (reading) =>
    reading.then(
      () => expect.unreachable(),
      ({ code, issues }) => ({ code, issues }),
    );
  expect(await errorOf(sliced(codec, bytes))).toEqual(await errorOf((async () => codec.decode(bytes))()));
});
