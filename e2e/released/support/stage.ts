import { once } from "node:events";
import { rmSync } from "node:fs";
import { Server } from "node:http";
import { dirname, join } from "node:path";
import { format } from "node:util";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { onTestFinished, vi } from "vitest";
import { root, save, scratchFolder } from "../../support/examples.js";
import { listen } from "../../support/serve.js";

/**
 * Lets one example of a manual run in this process, in a folder of its own, until the test ends. Its ports 3000 and
 * 3001 stand for servers on loopback: the stage's two hosts, or else the one that an example starts on that port.
 */
export async function stageFor(examples: Map<string, string>, path: string) {
  const folder = scratchFolder();
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(root);
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });

  const hosts = { 3000: new AppHost(), 3001: new AppHost() };
  const origins = {};
  const requests = [];
  const note = (request, _, next) => {
    requests.push(`${request.method} ${request.url}`);
    next();
  };
  for (const [port, host] of Object.entries(hosts)) {
    const { url, close } = await listen(express().use(note, aerogram(host)));
    onTestFinished(close);
    origins[port] = url;
  }

  const starting = [];
  const { listen: listenOn } = Object.getPrototypeOf(Server.prototype);
  vi.spyOn(Server.prototype, "listen").mockImplementation(function (port) {
    onTestFinished(() => this.close().closeAllConnections());
    starting.push(once(this, "listening").then(() => (origins[port] = `http://127.0.0.1:${this.address().port}`)));
    return listenOn.call(this, 0, "127.0.0.1");
  });

  // The OAuth examples name other hosts, and the SQL example would open the developer's own database.
  const realFetch = fetch;
  vi.stubGlobal("fetch", (url, init) => {
    if (!Object.values(origins).includes(new URL(url.url ?? url).origin)) throw new Error(`An example called ${url}`);
    return realFetch(url, init);
  });
  vi.stubEnv("DATABASE_URL", undefined);

  const printed = [];
  for (const method of ["log", "error"]) {
    vi.spyOn(console, method).mockImplementation((...values) => printed.push(format(...values)));
  }

  /** Runs a file of the example's page, and returns its top-level constants. An unnamed plugin is `made`. */
  async function load(name, declared = {}) {
    for (const [key, value] of Object.entries(declared)) vi.stubGlobal(key, value);
    for (const [other, code] of examples) {
      if (dirname(other) !== dirname(path)) continue;
      const runnable = code
        .replace(/http:\/\/localhost:(300[01])/g, (_, port) => origins[port])
        .replace(/^const /gm, "export const ")
        .replace(/^auth\(/m, "export const made = auth(");
      save(join(folder, other.slice(dirname(other).length)), runnable);
    }
    const loaded = await import(join(folder, name));
    await Promise.all(starting);
    return loaded;
  }

  return {
    host: hosts[3000],
    secondHost: hosts[3001],
    origins,
    requests,
    printed,
    load,
    /** @param declared The values of what the example only declares. */
    run: (declared?) => load(path.slice(dirname(path).length), declared),
  };
}
