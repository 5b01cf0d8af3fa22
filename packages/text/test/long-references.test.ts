// A long text with references is read and written in slices as it is in one go, with the same values shared.
import { expect, test } from "vitest";
import * as z from "zod";
import { decodeInSlices, encodeInSlices, json, readAsync } from "../src/index.js";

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
const textOf = (schema, value, options?) => new TextDecoder().decode(codecOf(schema, options).encode(value));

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
  ["a union that a sample would decide", z.union([z.array(Member), z.array(z.object({ id: z.string() }))]), members],
  ["a set", z.set(Member), new Set(members)],
  ["keys that are shared", z.map(Member, Team), new Map(members.map((member) => [member, member.team]))],
  [
    "lists in lists",
    z.array(z.array(Member)),
    Array.from({ length: 300 }, (_, at) => members.slice(at * 30, at * 30 + 60)),
  ],
  ["a list under a catch", z.array(Member).catch([]), members],
  ["data without a type", z.unknown(), { members, former: [...members] }],
])("%s", async (_, schema, value) => {
  const text = textOf(schema, value);
  expect(textOf(schema, await sliced(codecOf(schema), bytesOf(text))) === text).toBe(true);
  for (const indent of [false, true]) {
    const written = await encodeInSlices(codecOf(schema, { indent }), value);
    expect(new TextDecoder().decode(written) === textOf(schema, value, { indent })).toBe(true);
  }
});

test("a bad value among many is refused at its place", async () => {
  const writing = async () => encodeInSlices(codecOf(Club), { members: members.with(7000, { id: "x" }) });
  await expect(writing).rejects.toThrow("members[7000].id");
});

test.each(["read", "written"])("other work has turns while the rows are %s", async (direction) => {
  let turn = 0;
  const turns = new Set();
  const noteTurn = (id) => {
    for (const end = performance.now() + 0.02; performance.now() < end; );
    turns.add(turn);
    return id;
  };
  const codec = codecOf(
    z.array(Member.extend({ id: z.codec(z.int(), z.int(), { decode: noteTurn, encode: noteTurn }) })),
  );
  const bytes = bytesOf(`{"$id":"list","$values":${textOf(z.array(Member), members)}}`);
  const timer = setInterval(() => turn++);
  await (direction === "read" ? sliced(codec, bytes) : encodeInSlices(codec, members));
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
