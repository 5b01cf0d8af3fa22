import { describe, expect, test } from "vitest";
import * as z from "zod";
import { freshSqlite } from "../../sql/test/databases.js";
import { resource } from "../src/messages/index.js";
import { inDatabase, inMemory, serve } from "./hosting.js";

const Note = z.object({ id: z.int(), owner: z.string().nullable() });
const Notes = resource("Note", Note, { route: "/notes", key: "id", get: true, patch: true, delete: true });

describe.each([
  ["memory", inMemory],
  ["SQLite", inDatabase(freshSqlite)],
])("%s", (_, store) => {
  test("a scope of null reaches only the rows where that member is null", async () => {
    const unowned = { id: 1, owner: null };
    const rows = await store(Notes, [unowned, { id: 2, owner: "ann" }]);
    const { json } = serve(Notes, rows, { scope: () => ({ owner: null }) });
    expect((await json("/notes")).results).toMatchObject([{ id: 1 }]);
    expect((await json("/notes/2")).status).toBe(404);
    expect((await json("/notes/2", "DELETE")).status).toBe(404);
    expect((await json("/notes/1", "PATCH", { owner: "ann" })).status).toBe(403);
  });
});
