import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { JsonServiceClient } from "@aerogram/client";
import { openDatabase } from "@aerogram/sql";
import { onTestFinished } from "vitest";
import { createShop } from "./shop.js";

/** An empty database, and a way to start hosts on it, each with connections of its own. */
export async function newCluster(fresh) {
  const { url, drop } = await fresh();
  const shops = [];
  onTestFinished(async () => {
    for (const { host, db } of shops) await host.stop().then(() => db.destroy());
    await drop();
  });
  async function start(options) {
    const db = openDatabase(url);
    const shop = { ...(await createShop(db, options)), db };
    shops.push(shop);
    return shop;
  }
  return { url, start };
}

export const inMemory = async () => ({ url: ":memory:", drop() {} });

export function post({ host }, path, body, key = "key", headers = {}) {
  return host.fetch(`http://localhost/api/${path}`, {
    method: "POST",
    headers: { "content-type": "application/json", "idempotency-key": key, ...headers },
    body: JSON.stringify(body),
  });
}

export const codeOf = async (response) => `${response.status} ${(await response.json()).responseStatus?.errorCode}`;

/** A client whose requests go to the hosts in turn. `meddle(request, send, number)` stands in for each write. */
export function clientOf(shops, { meddle = (_, send) => send(), Client = JsonServiceClient, ...options } = {}) {
  let turn = 0;
  const writes = [];
  const fetch = async (request) => {
    const send = () => shops[turn++ % shops.length].host.fetch(request);
    if (request.method === "GET") return send();
    return meddle(request, send, writes.push(request.headers.get("idempotency-key")));
  };
  return Object.assign(new Client("http://localhost", { fetch, retry: { delayMs: 1 }, ...options }), { writes });
}

/** Lets the host answer, and loses the first answer to each key. */
export function losingFirstAnswers() {
  const seen = new Set();
  return async (request, send) => {
    const key = request.headers.get("idempotency-key");
    const response = await send();
    if (seen.has(key)) return response;
    if (seen.add(key).size % 2) throw new TypeError("fetch failed");
    return new Response("Bad Gateway", { status: 502 });
  };
}

/** Holds a handler up. `reached` resolves once one is waiting. */
export function newGate() {
  let open, arrive;
  const opened = new Promise((resolve) => (open = resolve));
  const reached = new Promise((resolve) => (arrive = resolve));
  return { open, reached, wait: () => (arrive(), opened) };
}

export async function startHangingHost(databaseUrl) {
  const script = fileURLToPath(new URL("hanging-host.ts", import.meta.url));
  const child = spawn(process.execPath, ["--import=tsx", "--conditions=@aerogram/source", script, databaseUrl], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "close");
  const kill = () => (child.kill("SIGKILL"), exited);
  onTestFinished(kill);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const { value: url } = await lines.next();
  return { url, kill, hanging: () => lines.next() };
}
