import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { aerogram, createServer } from "@aerogram/express";
import { dialectOf, openDatabase } from "@aerogram/sql";
import express from "express";
import { createHost } from "./service.js";
import { readSettings } from "./settings.js";

/** How long requests in flight get to finish. */
const GRACE_MS = 10_000;

const TO_TRY = [
  "/metadata",
  "/products?category=Tools&priceLessThan=30&orderBy=-price",
  "/products?take=0&include=Total,Avg(price),Sum(stock)",
  "/products.csv?nameContains=steel&fields=sku,name,price",
  "/products.xlsx",
  "/health",
];

async function main(): Promise<void> {
  const settings = readSettings(process.env);
  const db = openDatabase(settings.DATABASE_URL);
  const host = await createHost(db, settings);
  await host.start();
  const app = express().set("trust proxy", settings.PROXY_HOPS).use(aerogram(host));
  const server = createServer(app).listen(settings.PORT, settings.HOST);
  await once(server, "listening");
  // `on`, since Ctrl-C can arrive twice: from the terminal and from the package manager.
  const stopping = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));

  const { port } = server.address() as AddressInfo;
  const url = `http://${settings.HOST.includes(":") ? `[${settings.HOST}]` : settings.HOST}:${port}`;
  console.log(`Serving on ${url} from ${dialectOf(db) === "sqlite" ? "SQLite" : "PostgreSQL"} until Ctrl-C. Try:`);
  for (const path of TO_TRY) console.log(`  ${url}${path}`);
  if (settings.EDITOR_PASSWORD) console.log(`To write, sign in as "editor" at ${url}/login`);
  else console.log("Anyone may read. To write, set EDITOR_PASSWORD and start again.");

  await stopping;
  server.close();
  // A connection that is kept alive would otherwise outlast the request that it is busy with.
  setInterval(() => server.closeIdleConnections(), 50).unref();
  setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
  await once(server, "close");
  await host.stop();
  await db.destroy();
}

try {
  await main();
} catch (error) {
  const { message, code } = error as NodeJS.ErrnoException;
  console.error(
    `The catalog could not run: ${message || code}${code === "EADDRINUSE" ? "\nSet PORT to another." : ""}`,
  );
  process.exit(1);
}
