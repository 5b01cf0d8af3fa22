import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { aerogram, createServer } from "@aerogram/express";
import express from "express";
import { demonstrate } from "./demo.js";
import { page } from "./page.js";
import { createHost } from "./service.js";
import { readSettings } from "./settings.js";
import { openStore, type Store } from "./store.js";

/** How long requests in flight get to finish. */
const GRACE_MS = 10_000;

const TO_TRY = [
  ["/", "the todo page"],
  ["/metadata", "the API explorer"],
  ["/todos.csv", "all todos, as a download"],
  ["/todos.xlsx", "the same, as an Excel workbook"],
  ["/todos?tag=home", "JSON, or a table in a browser"],
  ["/todos/1?format=xml", "XML; also jsv and jsonl"],
  ["/todos/live", "changes as they happen, with curl -N"],
  ["/health", "whether the database answers"],
] as const;

try {
  await serve();
} catch (error) {
  const hint =
    (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "\nChoose another port: PORT=3001 npm start" : "";
  console.error(`The todo service could not start: ${(error as Error).message}${hint}`);
  process.exit(1);
}

async function serve(): Promise<void> {
  const { HOST, PORT, DATABASE_URL, REDIS_URL } = readSettings(process.env);
  const store = await openStore(DATABASE_URL);
  const app = express().use(aerogram(createHost(store, { redis: REDIS_URL })), page());
  const server = createServer(app).listen(PORT, HOST);
  await once(server, "listening");
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop(server, store));

  const url = urlOf(server);
  console.log(`\n${await demonstrate(url, store)}\n`);
  console.log(`Serving on ${url} until Ctrl-C. Try:`);
  for (const [path, what] of TO_TRY) console.log(`  ${`${url}${path}`.padEnd(url.length + 22)}${what}`);
}

function stop(server: Server, store: Store): void {
  // Ctrl-C can arrive twice, from the terminal and from the package manager.
  if (!server.listening) return;
  // This ends the live streams too.
  server.close(() => void store.close());
  // A connection that is kept alive would otherwise outlast the request that it is busy with.
  setInterval(() => server.closeIdleConnections(), 50).unref();
  setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
}

function urlOf(server: Server): string {
  const { address, family, port } = server.address() as AddressInfo;
  if (address === "0.0.0.0" || address === "::") return `http://localhost:${port}`;
  return `http://${family === "IPv6" ? `[${address}]` : address}:${port}`;
}
