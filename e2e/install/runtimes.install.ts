// Runs a host and the clients on Bun, Deno and workerd, from the tarballs and with their makers' npm packages.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root, save } from "../support/examples.js";
import { env, freePort, node, npm, serve, temporaryFolder } from "./project.js";
import { checkHostAt, NOT_ON_WORKERD } from "./runtimes/checks.mjs";

const RUNTIMES = ["bun@1.5.0", "deno@2.9.6", "workerd@1.20261211.1", "wrangler@4.86.0"];
const WORKER = { compatibility_date: "2026-10-01", compatibility_flags: ["nodejs_compat"] };

const project = temporaryFolder();
const bin = (name) => join(project, "node_modules/.bin", name);

// The runtimes report nothing, look for no updates, and write only in the project.
Object.assign(env, { DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1", DENO_DIR: join(project, ".deno") });
Object.assign(env, { WRANGLER_SEND_METRICS: "false", WRANGLER_HIDE_BANNER: "true", XDG_CONFIG_HOME: project });

beforeAll(async () => {
  save(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  cpSync(join(import.meta.dirname, "runtimes"), project, { recursive: true });
  const tarballs = readdirSync(join(root, "release")).map((name) => join(root, "release", name));
  await npm(project, "install", "--no-audit", "--no-fund", ...tarballs, "zod@4", "express@5", ...RUNTIMES);
});

/** Calls the host from Node, and then has its runtime do the same. */
async function expectToWork(port, skipped?) {
  const url = `http://127.0.0.1:${port}`;
  expect(await checkHostAt(url, skipped)).toEqual({});
  expect(await (await fetch(`${url}/check`)).json()).toEqual({});
}

test.each([
  ["bun", ["--no-install"]],
  [
    "deno",
    ["run", "--allow-net=127.0.0.1", "--allow-read", "--allow-write", "--allow-env", "--allow-sys", "--allow-ffi"],
  ],
])("%s serves a host, by itself and under Express, and calls it", async (runtime, flags) => {
  const ports = [await freePort(), await freePort()];
  const args = [...flags, "server.mjs", ...ports.map(String)];
  await serve(project, args, `http://127.0.0.1:${ports[0]}/metadata`, bin(runtime));
  for (const port of ports) await expectToWork(port);
});

test("workerd serves a host that wrangler has bundled, and calls it", async () => {
  const port = await freePort();
  save(join(project, "wrangler.json"), JSON.stringify({ name: "worker", main: "worker.mjs", ...WORKER }));
  await node(project, bin("wrangler"), "deploy", "--dry-run", "--outdir", "bundled");
  const worker = `modules = [(name = "worker", esModule = embed "bundled/worker.js")], globalOutbound = "loopback",
    compatibilityDate = "${WORKER.compatibility_date}", compatibilityFlags = ${JSON.stringify(WORKER.compatibility_flags)}`;
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (${worker})), (name = "loopback", network = (allow = ["127.0.0.1/32"]))],
      sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")]);`;
  save(join(project, "workerd.capnp"), config);
  await serve(project, ["serve", "workerd.capnp"], `http://127.0.0.1:${port}/metadata`, bin("workerd"));
  await expectToWork(port, NOT_ON_WORKERD);
});
