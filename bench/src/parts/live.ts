import type { Cases } from "../harness/part.js";
import { withProcesses } from "../harness/process.js";
import { absolute, compare, type Result } from "../harness/results.js";
import { profilingFlags } from "../harness/settings.js";
import type * as Subscribers from "../workloads/subscribers.js";

export const title = "Live messages";

const SUBSCRIBERS = new URL("../workloads/subscribers.js", import.meta.url);
const COUNT = 10_000;
const EVENTS = 20;

/** Returns the host's peak resident bytes, and its seconds of CPU for each event. It waits until all have arrived. */
function fanOut(serve: "serveTopic" | "serveByHand"): Promise<{ peak: number; perEvent: number }> {
  return withProcesses(async (start) => {
    const host = start<typeof Subscribers>(SUBSCRIBERS, serve === "serveTopic" ? profilingFlags("aerogram") : []);
    const subscribers = start<typeof Subscribers>(SUBSCRIBERS);
    await subscribers.call("subscribe", await host.call(serve), COUNT, EVENTS);
    const before = await host.call("cpuSeconds");
    await host.call("publish", EVENTS);
    await subscribers.call("received");
    return { perEvent: ((await host.call("cpuSeconds")) - before) / EVENTS, peak: await host.call("peakMemory") };
  });
}

async function measureSubscribers(): Promise<Result[]> {
  const ours = await fanOut("serveTopic");
  const theirs = await fanOut("serveByHand");
  const peer = "a loop over node:http responses";
  return [
    absolute({ work: "A host with 10,000 subscribers: peak resident", unit: "B", ours: ours.peak, atMost: 300e6 }),
    compare({ work: "One event to all of them", unit: "s", ours: ours.perEvent, peer, theirs: theirs.perEvent }),
  ];
}

export const cases: Cases = { subscribers: { measure: measureSubscribers } };
