// Each contender's client, making many calls at once and left to batch them.
import assert from "node:assert/strict";
import { cpuSeconds } from "../harness/rounds.mjs";
import { makeSmalls } from "./rows.mjs";

/** Our default. */
const BATCH_SIZE = 1000;

const CALLERS = {
  async aerogram(url) {
    const { CsvServiceClient } = await import("@aerogram/client");
    const { SaveOrder } = await import("./messages.mjs");
    const client = new CsvServiceClient(url, { autoBatch: true });
    return (order) => client.send(SaveOrder(order));
  },
  async tRPC(url) {
    const { createTRPCClient, httpBatchLink } = await import("@trpc/client");
    const { orders } = createTRPCClient({ links: [httpBatchLink({ url, maxItems: BATCH_SIZE })] });
    return (order) => orders.mutate(order);
  },
  async oRPC(url) {
    const { createORPCClient } = await import("@orpc/client");
    const { RPCLink } = await import("@orpc/client/fetch");
    const { BatchLinkPlugin } = await import("@orpc/client/plugins");
    const groups = [{ condition: () => true, context: {} }];
    const plugins = [new BatchLinkPlugin({ groups, maxSize: BATCH_SIZE, mode: "buffered" })];
    const { orders } = createORPCClient(new RPCLink({ url, plugins }));
    return (order) => orders(order);
  },
};

let call;
let orders;
let responses;

export async function connect(contender, port, calls) {
  call = await CALLERS[contender](`http://127.0.0.1:${port}`);
  orders = makeSmalls(calls);
  // Node loads its `fetch` on first use. Loading code is outside the timing for us, so it is for the peers too.
  assert.ok(Response);
}

/** Makes all the calls at once, `times` over, and gives the mean of the elapsed and the CPU seconds. */
export async function burst(times) {
  const started = { elapsed: performance.now(), cpu: cpuSeconds() };
  for (let time = 0; time < times; time++) responses = await Promise.all(orders.map(call));
  return { elapsed: (performance.now() - started.elapsed) / 1000 / times, cpu: (cpuSeconds() - started.cpu) / times };
}

export function check() {
  assert.deepEqual(responses, orders);
}
