// Serves the host with Bun's or Deno's own server and with Express. `/check` runs the clients in that runtime too.
import { credentials } from "@aerogram/auth";
import { aerogram, createServer } from "@aerogram/express";
import { idempotency } from "@aerogram/idempotency";
import { topic } from "@aerogram/live";
import { openDatabase, openTable } from "@aerogram/sql";
import express from "express";
import { ANN, checkHostAt } from "./checks.mjs";
import { createHost } from "./host.mjs";
import { Item, Publish, Watch } from "./messages.mjs";

const [port, expressPort] = process.argv.slice(2, 4).map(Number);
const database = openDatabase(process.argv[4] ?? ":memory:");
const rows = await openTable(database, { name: "rows", row: Item, key: "id" });
const { host, security } = createHost({
  passwords: credentials(),
  rows,
  database,
  plugins: [idempotency({ database })],
});
const items = topic("items", Item);
host.handle(Watch, (_, ctx) => items.subscribe(ctx)).handle(Publish, (item) => items.publish(item));
host.route("GET /check", async ({ origin }) => Response.json(await checkHostAt(origin)));
await host.start();
await security.users.create(ANN);

const hostname = "127.0.0.1";
createServer(express().use(aerogram(host))).listen(expressPort, hostname, () => {
  globalThis.Bun?.serve({ hostname, port, idleTimeout: 0, fetch: host.fetch });
  globalThis.Deno?.serve({ hostname, port }, host.fetch);
});
