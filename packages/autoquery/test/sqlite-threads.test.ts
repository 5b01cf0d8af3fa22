import { CsvServiceClient } from "@aerogram/client";
import { openDatabase, openTable } from "@aerogram/sql";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { freshSqlite } from "../../sql/test/databases.js";
import { resource } from "../src/index.js";
import { inDatabase, ORIGIN, serve } from "./hosting.js";
import { largeRowsSuite } from "./large-rows.suite.js";
import { timeLimitSuite } from "./time-limit.suite.js";

const Seed = z.object({ id: z.int(), name: z.string(), note: z.string().optional() });
const Seeds = resource("Seed", Seed, { route: "/seeds", key: "id", update: true, patch: true, delete: true });

async function serveSeeds(count) {
  const db = openDatabase(":memory:");
  onTestFinished(() => db.destroy());
  const rows = Array.from({ length: count }, (_, id) => ({ id, name: `seed ${(id * 7919) % 100_003}` }));
  return { db, rows, ...serve(Seeds, await openTable(db, { name: "seeds", row: Seed, key: "id", seed: rows })) };
}

/** The longest turn of the event loop as a share of all the work, both in processor time. */
async function shareOfLongestTurn(work) {
  const now = () => process.cpuUsage().user + process.cpuUsage().system;
  const began = now();
  let [last, longest] = [began, 0];
  const tick = () => {
    longest = Math.max(longest, now() - last);
    last = now();
  };
  const timer = setInterval(tick, 1);
  await work().finally(() => clearInterval(timer));
  tick();
  return longest / (last - began);
}

describe("time limits", () => timeLimitSuite(freshSqlite));
describe("large rows", () => largeRowsSuite(inDatabase(freshSqlite)));

describe("other requests get their turns", () => {
  test("during a batch of updates", async () => {
    const { host, rows } = await serveSeeds(50_000);
    const client = new CsvServiceClient(ORIGIN, { fetch: host.fetch });
    const calls = rows.map((row) => Seeds.update({ ...row, name: "sown" }));
    expect(await shareOfLongestTurn(() => client.sendAll(calls, { maxSize: calls.length }))).toBeLessThan(1 / 2);
  });

  test("during one long query", async () => {
    const { db, json } = await serveSeeds(0);
    await sql`with recursive counter (n) as (select 1 union all select n + 1 from counter limit 500000)
      insert into seeds (id, name) select n, hex(randomblob(8)) from counter`.execute(db);
    const count = async () =>
      expect((await json("/seeds?take=0&include=Count(distinct name) n")).meta.n).toBe("500000");
    expect(await shareOfLongestTurn(count)).toBeLessThan(1 / 3);
  });
});

describe("text that is not UTF-8", () => {
  test("stays as it is when another field is patched", async () => {
    const { db, client } = await serveSeeds(3);
    await sql`update seeds set name = cast(x'636166e9' as text)`.execute(db);
    expect(await client.send(Seeds.patch({ id: 0, note: "a" }))).toEqual({ id: 0, name: "caf\ufffd", note: "a" });
    await client.sendAll([1, 2].map((id) => Seeds.patch({ id, note: "b" })));
    expect((await sql`select distinct hex(name) as name from seeds`.execute(db)).rows).toEqual([{ name: "636166E9" }]);
  });

  test.each(["e9", "fc"])("loses and repeats no row of an export that is sorted by it (%s)", async (byte) => {
    const { db, text } = await serveSeeds(10_001);
    await sql`update seeds set name = cast(${sql.raw(`x'${byte}'`)} as text) || name`.execute(db);
    const ids = (await text("/seeds?format=csv&orderBy=name&fields=id&take=20000")).trim().split(/\r?\n/).slice(1);
    expect([ids.length, new Set(ids).size]).toEqual([10_001, 10_001]);
  });
});
