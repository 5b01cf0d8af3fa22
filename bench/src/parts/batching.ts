import { withProcesses } from "../harness/process.mjs";
import { compare } from "../harness/results.mjs";
import { flagsFor, interleave, settings } from "../harness/rounds.mjs";

export const title = "10,000 concurrent calls with autoBatch over CSV";

const SERVERS = new URL("../workloads/servers.mjs", import.meta.url);
const CALLERS = new URL("../workloads/callers.mjs", import.meta.url);
const CALLS = 10_000;
const WARM_UP_SECONDS = 3;
const SAMPLE_SECONDS = 0.4;
const PEERS = ["tRPC", "oRPC"];
const NAMES = ["aerogram", ...PEERS];

/** Starts a contender's server and client, and gives the function that measures bursts of calls between them. */
async function pair(start, contender) {
  const server = start(SERVERS, flagsFor(contender));
  const client = start(CALLERS, flagsFor(contender));
  await client.call("connect", contender, await server.call("serve", contender), CALLS);
  return async (times) => {
    const before = await server.call("usage");
    const { elapsed, cpu } = await client.call("burst", times);
    const after = await server.call("usage");
    await client.call("check");
    return { elapsed, cpu: cpu + (after.cpu - before.cpu) / times, bytes: (after.bytes - before.bytes) / times };
  };
}

async function warmedUp(burst) {
  let times = 1;
  for (let spent = 0; spent < WARM_UP_SECONDS; ) {
    const { cpu } = await burst(times);
    spent += cpu * times;
    times = Math.ceil(SAMPLE_SECONDS / cpu);
  }
  return () => burst(times);
}

function beside(peers, figures, figure, line) {
  return peers.map((peer) => compare({ ...line, ours: figures.aerogram[figure], peer, theirs: figures[peer][figure] }));
}

async function warm(start) {
  const samplers = {};
  for (const name of NAMES) samplers[name] = await warmedUp(await pair(start, name));
  const figures = await interleave(NAMES, (name) => samplers[name]());
  return [
    ...beside(PEERS, figures, "elapsed", { work: "Warm, elapsed", unit: "s", atLeast: 30, headline: "Batched calls" }),
    ...beside(PEERS, figures, "cpu", { work: "Warm, CPU of both ends", unit: "s" }),
    ...beside(["tRPC"], figures, "bytes", { work: "Bytes, both ways", unit: "B", atMost: 0.4 }),
  ];
}

async function cold() {
  const firstBurst = (name) => withProcesses(async (start) => (await pair(start, name))(1));
  const figures = await interleave(NAMES, firstBurst, Math.min(settings.rounds, 5));
  return [
    ...beside(PEERS, figures, "elapsed", { work: "Cold, elapsed", unit: "s", atLeast: 5 }),
    ...beside(PEERS, figures, "cpu", { work: "Cold, CPU of both ends", unit: "s" }),
  ];
}

export const cases = { warm: { measure: () => withProcesses(warm) }, cold: { measure: cold } };
