import { openTable } from "@aerogram/sql";
import { expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { serve, statusesOf } from "./hosting.js";

const MiB = 1024 * 1024;
const Note = z.object({ id: z.int(), stars: z.int(), text: z.string() });
const Notes = resource("Note", Note, { route: "/notes", key: "id", patch: true });
/** 4 MB in all, which count as 8. */
const NOTES = Array.from({ length: 400 }, (_, index) => ({ id: index + 1, stars: 0, text: "x".repeat(10_000) }));
const TOO_LARGE = { status: 406, errorCode: "ReadTooLarge", message: expect.stringContaining("limits.heldBytes") };

export function largeRowsSuite(store) {
  const serveNotes = async (heldBytes) => serve(Notes, await store(Notes, NOTES), {}, { limits: { heldBytes } });

  test("a page past heldBytes is refused, and leaves no snapshot behind", async () => {
    const { client } = await serveNotes(3 * MiB);
    for (let stars = 1; stars < 4; stars++) {
      await expect(client.send(Notes.query({}))).rejects.toMatchObject(TOO_LARGE);
      await client.send(Notes.patch({ id: 1, stars }));
      expect((await client.send(Notes.query({ take: 100 }))).results[0].stars).toBe(stars);
    }
  });

  test("the pages of a settled batch are bounded together, even after small ones", async () => {
    const { client } = await serveNotes(20 * MiB);
    const queries = Array.from({ length: 100 }, (_, index) => Notes.query(index < 50 ? { take: 1 } : {}));
    const statuses = statusesOf(await client.sendAllSettled(queries));
    expect(statuses.slice(0, 50)).toEqual(Array(50).fill(200));
    expect(new Set(statuses.slice(50))).toEqual(new Set([200, 406]));
    expect(statuses.slice(50).filter((status) => status === 200).length).toBeLessThanOrEqual(2);
  });

  test("a page that finds no room waits for it, while small ones are answered", async () => {
    const { client, host } = await serveNotes(12 * MiB);
    let [pages, release] = [0, () => {}];
    const released = new Promise<void>((resolve) => (release = resolve));
    host.filter("response", async (response) => {
      if (response.results.length === NOTES.length && ++pages) await released;
    });
    const crowd = Promise.all(Array.from({ length: 12 }, () => client.send(Notes.query({}))));
    await expect.poll(() => pages, { timeout: 10_000 }).toBe(1);
    for (let id = 1; id < 20; id++) expect((await client.send(Notes.query({ id }))).results).toHaveLength(1);
    expect(pages).toBe(1);
    release();
    for (const { results } of await crowd) expect(results).toEqual(NOTES);
  });

  test("a crowd of exports that nobody reads waits for room, which each gives back as it ends", async () => {
    const notes = NOTES.map((note) => ({ ...note, text: "x".repeat(note.id > 3 ? 1 : 400_000) }));
    const { client, fetch } = serve(Notes, await store(Notes, notes), {}, { limits: { heldBytes: 12 * MiB } });
    const begun = [];
    const exports = Array.from({ length: 12 }, async () => {
      const response = await fetch("/notes?format=jsonl&take=3");
      begun.push(response);
      return response;
    });
    await expect.poll(() => begun.length, { timeout: 10_000 }).toBeGreaterThan(0);
    for (let id = 4; id < 20; id++) expect(await (await fetch(`/notes?format=csv&id=${id}`)).text()).toContain(",x");
    expect((await client.send(Notes.query({}))).results).toHaveLength(NOTES.length);
    expect(begun.length).toBeLessThanOrEqual(2);
    const read = async (response, index) => (index % 2 ? response.body.cancel() : (await response.text()).length);
    const lengths = await Promise.all(exports.map(async (each, index) => read(await each, index)));
    expect(lengths.filter((length) => length > 1_200_000)).toHaveLength(6);
  });

  test("an export of large rows without a key takes fewer at a time", async () => {
    const Keyless = resource("Keyless", Note, { route: "/notes" });
    const notes = NOTES.map((note) => ({ ...note, text: `${note.id}`.padEnd(120_000) }));
    const { db, name } = await store(Notes, notes);
    const { text } = serve(Keyless, await openTable(db, { name, row: Note }), {}, { limits: { heldBytes: 140 * MiB } });
    const lines = (await text("/notes?format=jsonl")).trim().split("\n");
    expect(lines.map((line) => JSON.parse(line).id)).toEqual(notes.map(({ id }) => id));
  });

  test("JSON counts as what it becomes", async () => {
    const row = z.object({ id: z.int(), leaves: z.array(z.object({})) });
    const Trees = resource("Tree", row, { key: "id", patch: true });
    const trees = Array.from({ length: 20 }, (_, id) => ({ id, leaves: Array(5000).fill({}) }));
    const { client } = serve(Trees, await store(Trees, trees), {}, { limits: { heldBytes: 3 * MiB } });
    await expect(client.send(Trees.query({}))).rejects.toMatchObject(TOO_LARGE);
    await expect(client.sendAll(trees.map(({ id }) => Trees.patch({ id })))).rejects.toMatchObject(TOO_LARGE);
    expect((await client.send(Trees.query({ take: 2 }))).results).toEqual(trees.slice(0, 2));
  });

  test("an export of large rows among small ones is whole, in fetches of fewer rows", async () => {
    const textOf = (id) => "x".repeat(id > 100 && id < 400 ? 40_000 : 1);
    const notes = Array.from({ length: 3000 }, (_, index) => ({ id: index + 1, stars: 0, text: textOf(index) }));
    const table = await store(Notes, notes);
    const response = await serve(Notes, table).fetch("/notes?format=jsonl&skip=2&take=2990");
    const lines = (await response.text()).trim().split("\n");
    expect(
      lines.join() ===
        notes
          .slice(2, 2992)
          .map((note) => JSON.stringify(note))
          .join(),
    ).toBe(true);
  });

  const patches = NOTES.map(({ id }) => Notes.patch({ id, stars: 5 }));

  test("a batch of writes that would read too much changes nothing, and lands in smaller parts", async () => {
    const { client } = await serveNotes(3 * MiB);
    const starred = async () => (await client.send(Notes.query({ stars: 5, take: 0, include: "Total" }))).total;
    await expect(client.sendAll(patches)).rejects.toMatchObject(TOO_LARGE);
    expect(new Set(statusesOf(await client.sendAllSettled(patches)))).toEqual(new Set([406]));
    expect(await starred()).toBe(0);
    for (let at = 0; at < patches.length; at += 100) await client.sendAll(patches.slice(at, at + 100));
    expect(await starred()).toBe(NOTES.length);
  });

  test("batches of writes that find no room start again once there is", async () => {
    const { client } = await serveNotes(12 * MiB);
    const replies = await Promise.all(Array.from({ length: 6 }, () => client.sendAll(patches)));
    for (const rows of replies) expect(rows).toEqual(NOTES.map((note) => ({ ...note, stars: 5 })));
  });
}
