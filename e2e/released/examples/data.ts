// How to run the examples about text and tables, and what they must do.
import { readFileSync, writeFileSync } from "node:fs";
import { openDatabase } from "@aerogram/sql";
import { sql } from "kysely";
import { expect, onTestFinished } from "vitest";
import * as z from "zod";
import { answer, withJson, YAML } from "./calls.js";

function database() {
  const db = openDatabase("data/app.db");
  onTestFinished(() => db.destroy());
  return db;
}

export const DATA_EXAMPLES = {
  async "docs/csv.md/line-35.ts"({ run, printed }) {
    writeFileSync("airports.csv", "iata,latitude\nAUS,30.2\nBAD,north\n");
    await run();
    expect(readFileSync("airports.jsonl", "utf8")).toBe('{"iata":"AUS","latitude":30.2}\n');
    expect(printed).toEqual([expect.stringMatching(/^line 3, column "latitude"/)]);
  },

  async "docs/formats.md/line-75.ts"({ run }) {
    const codec = (await run({ YAML })).yaml.codec(z.object({ big: z.bigint() }));
    expect(Buffer.from(codec.encode({ big: 1n })).toString()).toBe('# yaml\n{"big":"1"}');
    expect(codec.decode('{"big":"1"}')).toEqual({ big: 1n });
  },

  async "docs/inference.md/line-7.ts"({ run }) {
    expect((await run()).rows).toEqual([
      { zip: "00731", units: 4, price: 1.5 },
      { zip: "10115", units: null, price: 2.25 },
    ]);
  },

  async "docs/inference.md/line-19.ts"({ run, printed }) {
    writeFileSync("sales.csv", "town,units\nUlm,4\nGraz,n/a\n");
    await run();
    expect(printed).toEqual(["{ town: 'Ulm', units: 4 }", "{ town: 'Graz', units: null }"]);
  },

  async "docs/xml.md/line-8.ts"({ run }) {
    const { text, order } = await run();
    expect(text).toMatch(/<Order .*2004\/07\/Shop".*>\s+<Id>1<\/Id>\s+<Note i:nil="true" \/>\s+<Tags>\s+<a:string>a</);
    expect(order).toEqual({ id: 1, note: null, tags: ["a"] });
  },

  async "docs/sql.md/line-7.ts"({ run }) {
    writeFileSync("todos.csv", "id,content,tags\n1,Seeded,[a]\n");
    await run();
    expect(await database().selectFrom("todos").selectAll().execute()).toEqual([
      { id: 1, content: "Seeded", tags: '["a"]', due: expect.stringMatching(/^\d{4}-.*Z$/) },
      { id: 2, content: "Get bread", tags: '["shop"]', due: null },
    ]);
  },

  async "docs/sql.md/line-103.ts"({ run }) {
    const { db } = await run();
    const inserted = await db.insertInto("todos").values({ id: 1, content: "a" }).returningAll().execute();
    expect(inserted).toEqual([{ id: 1, content: "a", done: 0 }]);
    await db.destroy();
  },

  async "docs/sql.md/line-121.ts"({ run }) {
    await sql`create table entries as select 'todo' kind, 1 id, '["a"]' tags, null created_at
      union all select 'note', null, null, '1970-01-01T00:00:00.000Z'`.execute(database());
    expect((await run()).entries).toEqual([{ id: 1, tags: ["a"] }, { createdAt: new Date(0) }]);
  },

  async "packages/sql/README.md/line-7.ts"({ run }) {
    const { todos } = await run();
    expect(await todos.all()).toEqual([{ id: 1, content: "Get bread", tags: ["shop"] }]);
    await todos.db.destroy();
  },

  async "docs/autoquery.md/line-16.ts"({ run }) {
    const { host, table } = await run();
    const saw = { sku: "A", name: "Saw", price: 5 };
    await host.fetch("/products", withJson("POST", saw));
    expect(await table.all()).toEqual([saw]);
    expect(await answer(host.fetch("/products.csv?priceLessThan=6"))).toEqual([
      200,
      "sku,name,price,note\r\nA,Saw,5,\r\n",
    ]);
    await table.db.destroy();
  },

  async "docs/autoquery.md/line-127.ts"({ run, host }) {
    const { plugin, Notes } = await run({ tenantOf: (ctx) => ctx.header("tenant") });
    host.plugins.add(plugin);
    const as = (tenant) => ({ headers: { tenant } });
    await host.call(Notes.create({ text: "mine" }), as("a"));
    expect((await host.call(Notes.query({}), as("a"))).results).toMatchObject([{ id: 1, changed: expect.any(Date) }]);
    expect((await host.call(Notes.query({}), as("b"))).results).toEqual([]);
  },

  async "packages/autoquery/README.md/line-6.ts"({ run }) {
    const { host } = await run();
    expect(await answer(host.fetch("/towns.csv?peopleGreaterThan=100000"))).toEqual([
      200,
      "name,people\r\nUlm,130000\r\n",
    ]);
  },
};
