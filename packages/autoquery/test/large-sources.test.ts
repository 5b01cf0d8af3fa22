import { expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { inMemory, serve } from "./hosting.js";
import { inOwnSource } from "./own-source.js";

const MiB = 1024 * 1024;
const Note = z.object({ id: z.int(), stars: z.int(), text: z.string() });
const Notes = resource("Note", Note, { route: "/notes", key: "id", patch: true });
const NOTES = Array.from({ length: 400 }, (_, id) => ({ id, stars: 0, text: `${id}`.padEnd(10_000, "x") }));
const TOO_LARGE = { status: 406, errorCode: "ReadTooLarge" };
const TIGHT = { limits: { heldBytes: 3 * MiB } };

test.each([
  ["a page", {}],
  ["a page of a search", { search: "x" }],
  ["the distinct values of a search", { search: "x", take: 0, include: "Count(distinct text)" }],
])("of a source of one's own, %s past heldBytes is refused", async (_, query) => {
  const { client } = serve(Notes, await inOwnSource(Notes, NOTES), {}, TIGHT);
  await expect(client.send(Notes.query(query))).rejects.toMatchObject(TOO_LARGE);
  expect((await client.send(Notes.query({ search: "x", take: 100 }))).results).toEqual(NOTES.slice(0, 100));
});

test("a source that tells of its rows is stopped midway, and they count once", async () => {
  let made = 0;
  async function select({ take }, { onRead }) {
    for (made = 0; made < Math.min(take, NOTES.length); made++) onRead(10_000);
    return NOTES.slice(0, take);
  }
  const { client } = serve(Notes, { ...(await inOwnSource(Notes, [])), select }, {}, TIGHT);
  await expect(client.send(Notes.query({}))).rejects.toMatchObject(TOO_LARGE);
  expect(made).toBeLessThan(160);
  expect((await client.send(Notes.query({ take: 150 }))).results).toHaveLength(150);
});

test("a batch that would lock too much of a source changes nothing", async () => {
  const { client } = serve(Notes, await inOwnSource(Notes, NOTES), {}, TIGHT);
  await expect(client.sendAll(NOTES.map(({ id }) => Notes.patch({ id, stars: 5 })))).rejects.toMatchObject(TOO_LARGE);
  expect((await client.send(Notes.query({ stars: 5 }))).results).toEqual([]);
});

test("exports of very large rows are refused while others hold the room", async () => {
  const rows = [{ id: 1, stars: 0, text: "x".repeat(MiB) }];
  const source = { ...(await inOwnSource(Notes, [])), stream: () => rows.values() };
  const { fetch } = serve(Notes, source, {}, { limits: { heldBytes: 10 * MiB } });
  const get = (method = "GET") => fetch("/notes?format=csv", { method });
  for (let count = 0; count < 3; count++) expect((await get("HEAD")).status).toBe(200);
  const [first, second, third] = [await get(), await get(), await get()];
  expect([first.status, second.status, third.status]).toEqual([200, 200, 503]);
  expect(third.headers.get("retry-after")).toBe("5");
  await Promise.all([first.text(), second.body.cancel()]);
  expect([(await get()).status, (await get()).status]).toEqual([200, 200]);
});

test("an export that has to be gathered as JSON is bounded in bytes", async () => {
  const { fetch } = serve(Notes, await inMemory(Notes, NOTES), {}, TIGHT);
  const answer = await fetch("/notes?format=csv&include=Max(text)", { headers: { accept: "application/json" } });
  expect([answer.status, await answer.text()]).toEqual([406, expect.stringContaining("limits.heldBytes")]);
});

test("the values of aggregates are bounded together", async () => {
  const { client } = serve(Notes, await inMemory(Notes, NOTES), {}, { limits: { cellBytes: 15_000 } });
  expect((await client.send(Notes.query({ take: 0, include: "First(text) a" }))).meta).toEqual({ a: NOTES[0].text });
  await expect(client.send(Notes.query({ take: 0, include: "First(text),Last(text)" }))).rejects.toMatchObject({
    ...TOO_LARGE,
    message: expect.stringContaining("limits.cellBytes"),
  });
});

test("calls without a request give their room back", async () => {
  const { host } = serve(Notes, await inOwnSource(Notes, NOTES), {}, { limits: { heldBytes: 12 * MiB } });
  for (let count = 0; count < 3; count++) expect((await host.call(Notes.query({}))).results).toHaveLength(400);
});
