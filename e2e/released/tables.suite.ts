// What must hold for the tables that a release wrote, in any database.
import { ServiceClient } from "@aerogram/client";
import { dialectOf, isDuplicate, migrate } from "@aerogram/sql";
import { json } from "@aerogram/text";
import { sql } from "kysely";
import { expect, test } from "vitest";
import * as z from "zod";
import { FORMATS } from "./support/formats.js";

const INDEXES = {
  sqlite: sql`select name from sqlite_master where type = 'index' and tbl_name in ('things', 'order lines') order by 1`,
  postgres: sql`select indexname from pg_indexes where tablename in ('things', 'order lines') order by 1`,
};

const withoutId = ({ id: _id, ...fields }) => fields;

/** @param restore Returns a copy of the database that lasts until the test ends, and what its users hold. */
export async function tablesSuite({ samples }, restore) {
  const { TABLES, STEPS, Things, openService } = await samples("service");
  const { Line, LINES, PLAIN, THINGS } = await samples("values");
  const open = async () => openService((await restore()).db);
  // One row more than these was inserted, and deleted.
  const nextId = THINGS.length + 2;

  test("every row is there, in order and by its key, also on a second start", async () => {
    const { db } = await restore();
    for (const { tables } of [await openService(db), await openService(db)]) {
      for (const [name, { options, rows }] of Object.entries(TABLES)) {
        expect(await tables[name].all(), name).toStrictEqual(rows);
        for (const row of rows) expect(await tables[name].get(row[options.key]), name).toStrictEqual(row);
      }
    }
  });

  test("generated keys go on counting, and old keys stay taken", async () => {
    const { tables } = await open();
    const { id, ...line } = LINES[0];
    expect(await tables.things.insert([PLAIN])).toStrictEqual([{ id: nextId, ...PLAIN }]);
    expect(await tables.lines.insert([line])).toStrictEqual([{ id: LINES.length + 1, ...line }]);
    await expect(tables.lines.insert([{ id, ...line }])).rejects.toSatisfy(isDuplicate);
    for (const name of ["byText", "byBigint", "byDate"]) {
      await expect(tables[name].insert([TABLES[name].rows[1]]), name).rejects.toSatisfy(isDuplicate);
    }
  });

  test("indexes are kept, and not made a second time", async () => {
    const { db } = await restore();
    const indexes = async () => (await INDEXES[dialectOf(db)].execute(db)).rows;
    const before = await indexes();
    await openService(db);
    expect(before.length).toBeGreaterThanOrEqual(3);
    expect(await indexes()).toEqual(before);
  });

  test("migrations go on from the step that was reached", async () => {
    const { db } = await restore();
    await expect(migrate(db, "migrated", STEPS.slice(0, -1))).rejects.toMatchObject({ code: "Mismatch" });
    await migrate(db, "migrated", [...STEPS, (trx) => sql`update migrated set id = id + 1`.execute(trx)]);
    expect(await db.selectFrom("migrated").select("id").execute()).toEqual([{ id: 2 }]);
  });

  test("AutoQuery filters, sorts and adds up the old cells", async () => {
    const { request } = await open();
    const ask = async (path) => (await request(path)).json();
    const expected = {
      "text=%3D1%2B1": [4],
      "textContains=%C5%BC%C3%93%C5%81": [3],
      "colour=dark+blue": [2],
      "level=High": [2],
      "priceGreaterThan=12": [2, 4],
      "countLessThan=0": [3, 4],
      "big=9007199254740993": [4],
      "big=9007199254740992": [],
      "ratio=0.30000000000000004": [4],
      "done=true": [2, 4],
      "createdAt=1970-01-01": [1, 4],
      "dueLessThan=1970-01-01": [3],
      "day=2024-02-29": [2],
      "guid=7c9e6679-7425-40de-944b-e07fc1f90ae7": [2],
      "waitGreaterThan=PT1H": [2],
      "noteIsNull=true": [1, 4],
      "orderBy=-createdAt": [2, 1, 4, 3],
      "orderBy=text": [4, 1, 2, 3],
    };
    for (const [query, ids] of Object.entries(expected)) {
      expect((await ask(`/things?fields=id&${query}`)).results, query).toEqual(ids.map((id) => ({ id })));
    }
    const totals = await ask("/things?take=0&include=Total,Sum(count),Max(big)");
    expect(totals).toMatchObject({ total: 4, meta: { "Sum(count)": "-1", "Max(big)": "9223372036854775807" } });
    for (const name of ["csv", "jsonl"]) {
      const exported = await (await request(`/lines.${name}`)).text();
      expect(FORMATS[name].format.codec(z.array(Line)).decode(exported), name).toStrictEqual(LINES);
    }
  });

  test("new rows are stored, filtered and sorted as the old ones beside them", async () => {
    const { db } = await restore();
    const { tables, request } = await openService(db);
    const idsOf = async (query) => (await (await request(`/things?${query}`)).json()).results.map(({ id }) => id);
    const cells = async () => (await db.selectFrom("things").selectAll().orderBy("id").execute()).map(withoutId);
    const old = await cells();
    const copies = await tables.things.insert(THINGS.map(withoutId));
    const withCopies = (ids) => [...ids, ...ids.map((id) => copies[id - 1].id)];

    expect(await cells()).toStrictEqual([...old, ...old]);
    for (const [query, ids] of Object.entries({
      "createdAt=1970-01-01": [1, 4],
      "createdAtGreaterThan=1970-01-01": [2],
      "due=2024-06-27T14:30:00Z": [2],
      "dueLessThan=2024-06-27T14:30:00.001Z": [2, 3],
      "price=12.5": [4],
      "big=9007199254740993": [4],
      "done=true": [2, 4],
      "text=plain": [1],
    })) {
      expect(await idsOf(query), query).toEqual(withCopies(ids));
    }
    expect(await idsOf("orderBy=-createdAt,id")).toEqual([[2], [1, 4], [3]].flatMap(withCopies));
  });

  test("AutoQuery writes beside the old rows, for an old token", async () => {
    const { db, held } = await restore();
    const { host, tables } = await openService(db);
    const clientOf = ({ bearerToken }) =>
      new ServiceClient("http://localhost", { format: json, fetch: host.fetch, bearerToken });
    const editor = clientOf(held.ann);
    const { id, ...awkward } = THINGS[1];

    await expect(clientOf(held.bo).send(Things.delete({ id }))).rejects.toMatchObject({ status: 403 });
    expect(await editor.send(Things.get({ id }))).toStrictEqual(THINGS[1]);
    await editor.send(Things.create(awkward));
    await editor.send(Things.patch({ id, count: 5 }));
    await editor.send(Things.update({ ...PLAIN, id: 3 }));
    await editor.send(Things.delete({ id: 1 }));
    expect(await tables.things.all()).toStrictEqual([
      { ...THINGS[1], count: 5 },
      { ...PLAIN, id: 3 },
      THINGS[3],
      { ...awkward, id: nextId },
    ]);
  });
}
