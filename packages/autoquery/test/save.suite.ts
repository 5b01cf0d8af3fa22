import { CsvServiceClient } from "@aerogram/client";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { ORIGIN, serve, statusesOf } from "./hosting.js";

const Part = z.object({ sku: z.string(), price: z.number(), note: z.string().optional() });
const Parts = resource("Part", Part, { route: "/parts", key: "sku", save: true });

const Note = z.object({
  id: z.int(),
  tenant: z.string(),
  secret: z.string().default("unset"),
  author: z.string(),
  text: z.string(),
});
const NOTES = [
  { id: 1, tenant: "a", secret: "kept", author: "ann", text: "ours" },
  { id: 2, tenant: "b", secret: "kept", author: "bob", text: "theirs" },
];

export function saveSuite(store) {
  describe("save", () => {
    const served = async () => serve(Parts, await store(Parts, [{ sku: "a", price: 1, note: "old" }]));

    test("replaces the rows that exist and inserts the others, from a file too", async () => {
      const { fetch, text } = await served();
      const file = "sku,price,note\r\na,2,\r\nb,3,new\r\n";
      const init = { method: "POST", headers: { "content-type": "text/csv", accept: "text/csv" }, body: file };
      expect(await (await fetch("/api/SavePart[]", init)).text()).toBe(file);
      expect(await text("/parts.csv")).toBe(file);
    });

    test("of the same key twice leaves the later row", async () => {
      const { host, json } = await served();
      const rows = [1, 2, 3].map((price) => ({ sku: "b", price }));
      expect(await new CsvServiceClient(ORIGIN, { fetch: host.fetch }).sendAll(rows.map(Parts.save))).toEqual(rows);
      expect((await json("/parts?sku=b")).results).toEqual([rows[2]]);
    });

    test("of the same new rows by several callers at once fails for none", async () => {
      const { client, json } = await served();
      const rows = Array.from({ length: 60 }, (_, index) => Parts.save({ sku: `s${index}`, price: index }));
      const batches = [rows, rows.slice(20), rows.slice(0, 40), rows.slice(10, 30), rows.toReversed()];
      const outcomes = await Promise.allSettled(batches.map((batch) => client.sendAll(batch)));
      expect(statusesOf(outcomes)).toEqual(batches.map(() => 200));
      expect((await json("/parts?include=Total")).total).toBe(61);
    });

    async function notes(options) {
      const roles = { key: "id", hidden: ["tenant", "secret"], readOnly: ["author"], save: true };
      const Notes = resource("Note", Note, { route: "/notes", ...roles, ...options });
      const rows = await store(Notes, NOTES);
      const fill = (_, action) => (action === "create" ? { author: "creator" } : {});
      const all = serve(resource("Note", Note, { route: "/notes", key: "id" }), rows);
      return { ...serve(Notes, rows, { scope: () => ({ tenant: "a" }), fill }), all: () => all.json("/notes") };
    }

    test("writes no hidden or read-only field, and no row of another scope", async () => {
      const { json, all } = await notes();
      const save = (id) => json("/notes/save", "POST", { id, tenant: "b", secret: "x", author: "x", text: "new" });
      expect(await save(1)).toEqual({ status: 200, id: 1, author: "ann", text: "new" });
      expect((await save(2)).status).toBe(409);
      expect((await save(3)).status).toBe(200);
      expect((await all()).results).toEqual([
        { ...NOTES[0], text: "new" },
        NOTES[1],
        { id: 3, tenant: "a", secret: "unset", author: "creator", text: "new" },
      ]);
    });

    test("without a generated key inserts, and does not tell another scope's keys from free ones", async () => {
      const { json } = await notes({ generated: true });
      const save = (id) => json("/notes/save", "POST", { id, text: "new" });
      expect(await save(undefined)).toEqual({ status: 200, id: 3, author: "creator", text: "new" });
      expect([await save(1), await save(2), await save(9)].map(({ status }) => status)).toEqual([200, 404, 404]);
    });

    test("needs the version of a row that exists, and none for a new one", async () => {
      const Versioned = resource("Part", Part.extend({ version: z.int() }), {
        key: "sku",
        version: "version",
        save: true,
      });
      const { client } = serve(Versioned, await store(Versioned, [{ sku: "a", price: 1, version: 1 }]));
      const saves = [["a"], ["a", 1], ["a", 1], ["b", 1], ["b"]].map(([sku, version]) => ({ sku, version, price: 2 }));
      const outcomes = await client.sendAllSettled(saves.map(Versioned.save));
      expect(outcomes.map(({ value, reason }) => value?.version ?? reason.status)).toEqual([409, 2, 409, 409, 1]);
    });
  });
}
