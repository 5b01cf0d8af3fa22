import type { Cases } from "../harness/part.js";
import { type StartProcess, withProcesses } from "../harness/process.js";
import { type Comparison, compare, type Result } from "../harness/results.js";
import { interleave } from "../harness/rounds.js";
import { profilingFlags, settings } from "../harness/settings.js";
import type * as Clients from "../workloads/clients.js";
import type { ClientName } from "../workloads/clients.js";
import type * as Servers from "../workloads/servers.js";

export const title = "10,000 concurrent calls with autoBatch over CSV";

const SERVERS = new URL("../workloads/servers.js", import.meta.url);
const CLIENTS = new URL("../workloads/clients.js", import.meta.url);
const CALLS = 10_000;
const WARM_UP_SECONDS = 3;
const SAMPLE_SECONDS = 0.4;
const PEERS: ClientName[] = ["tRPC", "oRPC"];
const NAMES: ClientName[] = ["aerogram", ...PEERS];

/** What one burst of calls costs: elapsed seconds, CPU seconds of both ends, and bytes in both directions. */
interface BurstCost {
  elapsed: number;
  cpu: number;
  bytes: number;
}

/** Makes several bursts, one after the other, and returns their mean cost. */
type MeasureBursts = (times: number) => Promise<BurstCost>;

/** Starts a contender's server and client, and returns the function that measures bursts of calls between them. */
async function startPair(start: StartProcess, contender: ClientName): Promise<MeasureBursts> {
  const server = start<typeof Servers>(SERVERS, profilingFlags(contender));
  const client = start<typeof Clients>(CLIENTS, profilingFlags(contender));
  await client.call("connect", contender, await server.call("serve", contender), CALLS);
  return async (times) => {
    const before = await server.call("usage");
    const { elapsed, cpu } = await client.call("burst", times);
    const after = await server.call("usage");
    await client.call("check");
    return { elapsed, cpu: cpu + (after.cpu - before.cpu) / times, bytes: (after.bytes - before.bytes) / times };
  };
}

/** Warms both ends up, and returns a function that measures as many bursts as fill a sample. */
async function warmUp(burst: MeasureBursts): Promise<() => Promise<BurstCost>> {
  let times = 1;
  for (let spent = 0; spent < WARM_UP_SECONDS; ) {
    const { cpu } = await burst(times);
    spent += cpu * times;
    times = Math.ceil(SAMPLE_SECONDS / cpu);
  }
  return () => burst(times);
}

function compareWith(
  peers: ClientName[],
  costs: Record<ClientName, BurstCost>,
  figure: keyof BurstCost,
  line: Omit<Comparison, "ours" | "peer" | "theirs">,
): Result[] {
  return peers.map((peer) => compare({ ...line, ours: costs.aerogram[figure], peer, theirs: costs[peer][figure] }));
}

async function measureWarm(start: StartProcess): Promise<Result[]> {
  const samplers = new Map<ClientName, () => Promise<BurstCost>>();
  for (const name of NAMES) samplers.set(name, await warmUp(await startPair(start, name)));
  const costs = await interleave(NAMES, (name) => samplers.get(name)!());
  return [
    ...compareWith(PEERS, costs, "elapsed", {
      work: "Warm, elapsed",
      unit: "s",
      atLeast: 30,
      headline: "Batched calls",
    }),
    ...compareWith(PEERS, costs, "cpu", { work: "Warm, CPU of both ends", unit: "s" }),
    ...compareWith(["tRPC"], costs, "bytes", { work: "Bytes, both ways", unit: "B", atMost: 0.4 }),
  ];
}

async function measureCold(): Promise<Result[]> {
  const firstBurst = (name: ClientName) => withProcesses(async (start) => (await startPair(start, name))(1));
  const costs = await interleave(NAMES, firstBurst, Math.min(settings.rounds, 5));
  return [
    ...compareWith(PEERS, costs, "elapsed", { work: "Cold, elapsed", unit: "s", atLeast: 5 }),
    ...compareWith(PEERS, costs, "cpu", { work: "Cold, CPU of both ends", unit: "s" }),
  ];
}

export const cases: Cases = { warm: { measure: () => withProcesses(measureWarm) }, cold: { measure: measureCold } };
