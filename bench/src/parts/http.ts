import assert from "node:assert/strict";
import { Load } from "../harness/load.mjs";
import { withProcesses } from "../harness/process.mjs";
import { compare } from "../harness/results.mjs";
import { flagsFor, interleaveFinely } from "../harness/rounds.mjs";
import { makeSmalls } from "../workloads/rows.mjs";

export const title = "A small validated POST, in requests per second of the server's CPU";

const SERVERS = new URL("../workloads/servers.mjs", import.meta.url);
const WARM_UP_REQUESTS = 20_000;
const REQUESTS_PER_TURN = 1000;
const TURNS = 4;

const [order] = makeSmalls(1);
const BARE = { wrap: (value) => value, unwrap: (value) => value };
const ENVELOPES = {
  tRPC: { ...BARE, unwrap: ({ result }) => result.data },
  oRPC: { wrap: (json) => ({ json }), unwrap: ({ json }) => json },
};

/** Checks a server's answers, and gives the load that it is then put under. */
async function prepare(server, contender) {
  const { wrap, unwrap } = ENVELOPES[contender] ?? BARE;
  const port = await server.call("serve", contender);
  const post = (value) =>
    fetch(`http://127.0.0.1:${port}/orders`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(wrap(value)),
    });
  assert.deepEqual(unwrap(await (await post(order)).json()), order);
  assert.equal((await post({ ...order, quantity: 1001 })).status, 400);
  return new Load({ port, path: "/orders", body: JSON.stringify(wrap(order)) });
}

async function secondsEach({ server, load }, count) {
  const before = await server.call("usage");
  await load.send(count);
  return ((await server.call("usage")).cpu - before.cpu) / count;
}

function caseOf({ work, ours, targets, headline }) {
  const names = [ours, ...Object.keys(targets)];
  const measure = async (start) => {
    const served = {};
    for (const name of names) {
      const server = start(SERVERS, flagsFor(name));
      served[name] = { server, load: await prepare(server, name) };
      await served[name].load.send(WARM_UP_REQUESTS);
    }
    const seconds = await interleaveFinely(names, (name) => secondsEach(served[name], REQUESTS_PER_TURN), TURNS);
    for (const name of names) served[name].load.close();
    return Object.entries(targets).map(([peer, atLeast]) =>
      compare({ work, unit: "/s", ours: 1 / seconds[ours], peer, theirs: 1 / seconds[peer], atLeast, headline }),
    );
  };
  return { measure: () => withProcesses(measure) };
}

export const cases = {
  express: caseOf({
    work: "In a stock Express app",
    headline: "POST in Express",
    ours: "aerogram",
    targets: { "express.json + zod": 1.3, tRPC: 3, oRPC: null },
  }),
  "create-server": caseOf({
    work: "On a server made by createServer(app)",
    headline: "POST with createServer",
    ours: "aerogram, createServer",
    targets: { Fastify: 0.85, "express.json + zod, createServer": null },
  }),
};
