import { setTimeout } from "node:timers/promises";
import { openTable } from "@aerogram/sql";
import { sql } from "kysely";
import { expect, test } from "vitest";
import * as z from "zod";
import { connections } from "../../sql/test/connections.js";
import { resource } from "../src/index.js";
import { serve } from "./hosting.js";

const Count = z.object({ n: z.int().nullable() });
const Counts = resource("Count", Count, { route: "/counts" });

export function timeLimitSuite(fresh) {
  const connect = connections(fresh);

  async function serveEndlessView(queryTimeoutMs) {
    const db = connect({ queryTimeoutMs });
    await sql`create view counts as
      with recursive counter (n) as (select 1 union all select n + 1 from counter where n < 2000000000)
      select n from counter where n < 0`.execute(db);
    return { db, ...serve(Counts, await openTable(db, { name: "counts", row: Count })) };
  }

  test.each(["/counts", "/counts?include=Sum(n),Max(n)", "/counts?format=csv"])(
    "%s past the time limit is a 503 that names it",
    async (path) => {
      const response = await (await serveEndlessView(1000)).fetch(path);
      expect(response.status).toBe(503);
      expect(await response.text()).toMatch(/QueryTimeout[^]*1000 ms/);
    },
  );

  test.each(["/counts?include=Total", "/counts?format=csv"])("%s stops when its caller leaves", async (path) => {
    const { db, fetch, logged } = await serveEndlessView(Infinity);
    await expect(fetch(path, { signal: AbortSignal.timeout(200) })).rejects.toThrow();
    // It waits for the queries that still run.
    await db.destroy();
    await setTimeout(10);
    expect(logged).toEqual([]);
  });
}
