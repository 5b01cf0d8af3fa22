// Each contender's client, making many calls at once and left to batch them.
import assert from "node:assert/strict";
import type { RouterClient } from "@orpc/server";
import { cpuSeconds } from "../harness/usage.js";
import { makeOrders, type Order } from "./rows.js";
import type { OrpcRouter, TrpcRouter } from "./servers.js";

/** Our default, which the peers are given too. */
const BATCH_SIZE = 1000;

type SendOrder = (order: Order) => Promise<Order>;

/** Each imports its library when it is chosen, so that a process loads only one. */
const CLIENTS = {
  async aerogram(url) {
    const { CsvServiceClient } = await import("@aerogram/client");
    const { SaveOrder } = await import("./messages.js");
    const client = new CsvServiceClient(url, { autoBatch: true });
    return (order) => client.send(SaveOrder(order));
  },
  async tRPC(url) {
    const { createTRPCClient, httpBatchLink } = await import("@trpc/client");
    const { orders } = createTRPCClient<TrpcRouter>({ links: [httpBatchLink({ url, maxItems: BATCH_SIZE })] });
    return (order) => orders.mutate(order);
  },
  async oRPC(url) {
    const { createORPCClient } = await import("@orpc/client");
    const { RPCLink } = await import("@orpc/client/fetch");
    const { BatchLinkPlugin } = await import("@orpc/client/plugins");
    const groups = [{ condition: () => true, context: {} }] as const;
    const plugins = [new BatchLinkPlugin({ groups, maxSize: BATCH_SIZE, mode: "buffered" })];
    const { orders } = createORPCClient<RouterClient<OrpcRouter>>(new RPCLink({ url, plugins }));
    return (order) => orders(order);
  },
} satisfies Record<string, (url: string) => Promise<SendOrder>>;

export type ClientName = keyof typeof CLIENTS;

let sendOrder: SendOrder;
let orders: Order[];
let responses: Order[];

export async function connect(contender: ClientName, port: number, calls: number): Promise<void> {
  sendOrder = await CLIENTS[contender](`http://127.0.0.1:${port}`);
  orders = makeOrders(calls);
  // Node loads its `fetch` on first use. Loading code is outside the timing for us, so it is for the peers too.
  assert.ok(Response);
}

/** Makes all the calls at once, `times` over, and returns the mean of the elapsed and the CPU seconds. */
export async function burst(times: number): Promise<{ elapsed: number; cpu: number }> {
  const started = { elapsed: performance.now(), cpu: cpuSeconds() };
  for (let time = 0; time < times; time++) responses = await Promise.all(orders.map(sendOrder));
  return { elapsed: (performance.now() - started.elapsed) / 1000 / times, cpu: (cpuSeconds() - started.cpu) / times };
}

/** Throws unless the last burst got every order back. */
export function check(): void {
  assert.deepEqual(responses, orders);
}
