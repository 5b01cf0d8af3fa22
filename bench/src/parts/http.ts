import assert from "node:assert/strict";
import { LoadGenerator } from "../harness/load-generator.js";
import type { Cases, CustomCase, SpeedTarget } from "../harness/part.js";
import { type Process, type StartProcess, withProcesses } from "../harness/process.js";
import { compare, type Result } from "../harness/results.js";
import { interleaveFinely } from "../harness/rounds.js";
import { profilingFlags } from "../harness/settings.js";
import { makeOrders, type Order } from "../workloads/rows.js";
import type * as Servers from "../workloads/servers.js";
import type { ServerName } from "../workloads/servers.js";

export const title = "A small validated POST, in requests per second of the server's CPU";

const SERVERS = new URL("../workloads/servers.js", import.meta.url);
const WARM_UP_REQUESTS = 20_000;
const REQUESTS_PER_TURN = 1000;
const TURNS = 4;

/** How a protocol wraps an order in a request's body, and in a response's. */
interface Envelope {
  request: (order: Order) => unknown;
  response: (order: Order) => unknown;
}

interface ServerUnderLoad {
  server: Process<typeof Servers>;
  load: LoadGenerator;
}

interface ServerComparison {
  work: string;
  headline?: string;
  ours: ServerName;
  /** Whether the order's id travels in the path, and only the rest in the body. */
  hasPathVariable?: boolean;
  /** The peers, each with its target. */
  targets: Partial<Record<ServerName, SpeedTarget>>;
}

const ORDER = makeOrders(1)[0]!;
const NO_ENVELOPE: Envelope = { request: (order) => order, response: (order) => order };
const ENVELOPES: Partial<Record<ServerName, Envelope>> = {
  tRPC: { ...NO_ENVELOPE, response: (data) => ({ result: { data } }) },
  oRPC: { request: (json) => ({ json }), response: (json) => ({ json }) },
};

/** Starts a contender's server, checks that it answers and validates, and connects a load generator to it. */
async function startServer(
  start: StartProcess,
  contender: ServerName,
  hasPathVariable: boolean,
): Promise<ServerUnderLoad> {
  const envelope = ENVELOPES[contender] ?? NO_ENVELOPE;
  const server = start<typeof Servers>(SERVERS, profilingFlags(contender));
  const port = await server.call("serve", contender);
  const path = hasPathVariable ? `/orders/${ORDER.id}` : "/orders";
  const bodyOf = ({ id, ...rest }: Order) => JSON.stringify(hasPathVariable ? rest : envelope.request({ id, ...rest }));
  const post = (order: Order) =>
    fetch(`http://127.0.0.1:${port}${path}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: bodyOf(order),
    });
  assert.deepEqual(await (await post(ORDER)).json(), envelope.response(ORDER));
  assert.equal((await post({ ...ORDER, quantity: 1001 })).status, 400);
  return { server, load: new LoadGenerator({ port, path, body: bodyOf(ORDER) }) };
}

async function cpuSecondsPerRequest({ server, load }: ServerUnderLoad, count: number): Promise<number> {
  const before = await server.call("usage");
  await load.send(count);
  return ((await server.call("usage")).cpu - before.cpu) / count;
}

function throughputCase({ work, ours, targets, headline, hasPathVariable = false }: ServerComparison): CustomCase {
  const peers = Object.keys(targets) as ServerName[];
  const names = [ours, ...peers];
  const measure = async (start: StartProcess): Promise<Result[]> => {
    const servers = new Map<ServerName, ServerUnderLoad>();
    for (const name of names) {
      const started = await startServer(start, name, hasPathVariable);
      servers.set(name, started);
      await started.load.send(WARM_UP_REQUESTS);
      started.server.pinToFirstCore();
    }
    const sample = (name: ServerName) => cpuSecondsPerRequest(servers.get(name)!, REQUESTS_PER_TURN);
    const seconds = await interleaveFinely(names, sample, TURNS);
    for (const { load } of servers.values()) load.close();
    return peers.map((peer) =>
      compare({
        work,
        unit: "/s",
        ours: 1 / seconds[ours],
        peer,
        theirs: 1 / seconds[peer],
        atLeast: targets[peer],
        headline,
      }),
    );
  };
  return { measure: () => withProcesses(measure) };
}

export const cases: Cases = {
  express: throughputCase({
    work: "In a stock Express app",
    headline: "POST in Express",
    ours: "aerogram",
    targets: { "express.json + zod": 1.3, tRPC: 3, oRPC: null },
  }),
  "create-server": throughputCase({
    work: "On a server made by createServer(app)",
    headline: "POST with createServer",
    ours: "aerogram, createServer",
    targets: { Fastify: 0.85, "express.json + zod, createServer": null },
  }),
  "path-variable": throughputCase({
    work: "The same with a variable in the path",
    headline: "POST with a path variable",
    ours: "aerogram, createServer",
    hasPathVariable: true,
    targets: { Fastify: 0.95 },
  }),
};
