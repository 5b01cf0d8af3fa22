// A host that serves SQLite tables from the file that SOAK_DATABASE names, in a process of its own.
import { once } from "node:events";
import { autoQuery, resource } from "@aerogram/autoquery";
import { aerogram, createServer } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import { openDatabase, openTable } from "@aerogram/sql";
import { TimeSlice, wire } from "@aerogram/text";
import express from "express";
import { sql } from "kysely";
import * as z from "zod";
import { cpuMs } from "./report.js";

const WRITES = { key: "id", get: true, create: true, update: true, patch: true, save: true, delete: true } as const;
const Sale = z.object({ id: z.int(), code: z.string(), item: z.string(), price: z.number(), at: z.date() });
const answers = Array.from({ length: 30 }, (_, index) => [`q${index}`, z.string().nullable()]);
const Form = z.object({ id: z.int(), ...Object.fromEntries(answers) });

const Note = z.object({ id: z.int(), stars: z.int(), text: z.string() });
const Scan = z.object({ id: z.int(), text: z.string() });
const Tree = z.object({ id: z.int(), leaves: z.array(z.object({})) });
const Entry = z.object({ id: z.int(), amount: wire(z.string(), { as: "decimal" }) });

const db = openDatabase(process.env.SOAK_DATABASE);
await sql`create table sales (id integer primary key, code text not null, item text not null,
  price real not null check (price >= 0), at datetime not null)`.execute(db);
await sql`with recursive counter (n) as (select 1 union all select n + 1 from counter limit 1000000)
  insert into sales select n, 'c' || (n * 7919 % 1000003), 'item ' || (n % 5000), n % 997 * 0.25,
    strftime('%Y-%m-%dT%H:%M:%fZ', 1700000000 + n, 'unixepoch') from counter`.execute(db);
await sql`create table notes (id integer primary key, stars integer not null, text text not null)`.execute(db);
await sql`insert into notes select id, 0, hex(zeroblob(50000)) from sales limit 12000`.execute(db);
// The large rows come after small ones, by which a host might judge them.
await sql`create table scans (id integer primary key, text text not null)`.execute(db);
await sql`insert into scans select id, hex(zeroblob(iif(id > 200, 4000000, 1))) from sales limit 350`.execute(db);
await sql`create table trees (id integer primary key, leaves text not null)`.execute(db);
await sql`insert into trees select id, '[' || replace(hex(zeroblob(30000)), '00', '{},') || '{}]' from sales limit 1000`.execute(
  db,
);
await sql`create table entries (id integer primary key, amount text not null)`.execute(db);
await sql`insert into entries select id, id || '.0123456789012345' from sales`.execute(db);

const serve = async (name, row, table = `${name.toLowerCase()}s`) =>
  autoQuery(
    resource(name, row, { route: `/${table}`, ...WRITES }),
    await openTable(db, { name: table, row, key: "id" }),
  );
const serveWithoutKey = async (name, row, table) =>
  autoQuery(resource(name, row, { route: `/${name}s` }), await openTable(db, { name: table, row }));

/** A source whose rows of 2 MB arrive one to a turn, as from a network. */
async function* drafts({ take }) {
  for (let id = 0; id < Math.min(take, 1000); id++) {
    await new TimeSlice().next();
    yield { id, text: Buffer.alloc(2_000_000, "x").toString() };
  }
}
const draftSource = {
  stream: drafts,
  async select(query, { onRead }) {
    const rows = [];
    for await (const row of drafts(query)) {
      onRead(row.text.length);
      rows.push(row);
    }
    return rows;
  },
};
const log = (message, cause) => process.send({ logged: `${message} ${cause?.stack ?? cause ?? ""}` });
const plugins = [
  await serve("Sale", Sale),
  await serve("Form", Form),
  await serve("Note", Note),
  await serve("Scan", Scan),
  await serve("Tree", Tree),
  await serve("Entry", Entry, "entries"),
  await serveWithoutKey("KeylessNote", Note, "notes"),
  autoQuery(resource("Draft", Scan, { route: "/drafts" }), draftSource),
];
const server = createServer(express().use(aerogram(new AppHost({ plugins, logger: { error: log, warn: log } }))));
await once(server.listen(0, "127.0.0.1"), "listening");

// This counts what SQLite's threads do between two ticks as well, so it errs on the long side.
let [cpu, turn] = [cpuMs(), 0];
function tick() {
  const now = cpuMs();
  [cpu, turn] = [now, Math.max(turn, now - cpu)];
}
setInterval(tick, 1);

process.on("disconnect", () => process.exit());
process.on("message", () => {
  tick();
  process.send({ vitals: { cpu, turn, rss: process.memoryUsage.rss() } });
  turn = 0;
});
process.send({ port: server.address().port });
