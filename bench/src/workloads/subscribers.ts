// A host with a topic, and plain sockets that subscribe to it.
import { once } from "node:events";
import { createServer as createPlainServer, type Server, type ServerResponse } from "node:http";
import { connect } from "node:net";
import { setImmediate as nextTask } from "node:timers/promises";
import { eventsOf, message } from "@aerogram/contract";
import { aerogram, createServer } from "@aerogram/express";
import { topic } from "@aerogram/live";
import { AppHost } from "@aerogram/server";
import express from "express";
import * as z from "zod";
import { portOf } from "./port.js";

export { cpuSeconds, peakMemory } from "../harness/usage.js";

const Order = z.object({ id: z.int(), shop: z.string(), total: z.number(), placed: z.date() });
const CONNECTING_AT_ONCE = 200;

let publishOne: (order: z.output<typeof Order>) => Promise<void>;
let allReceived: Promise<unknown>;

export function serveTopic() {
  const orders = topic("orders", Order);
  const WatchOrders = message("WatchOrders", { route: "GET /orders/live", response: eventsOf(Order) });
  const host = new AppHost().handle(WatchOrders, (_, ctx) => orders.subscribe(ctx));
  publishOne = (order) => orders.publish(order);
  return listen(createServer(express().use(aerogram(host))));
}

/** The least that Node can do: no history, no heartbeat and no bound on a slow subscriber. */
export function serveByHand() {
  const responses: ServerResponse[] = [];
  publishOne = (order) => {
    const bytes = Buffer.from(`id: ${order.id}\ndata: ${JSON.stringify(order)}\n\n`);
    for (const response of responses) response.write(bytes);
    return nextTask();
  };
  return listen(
    createPlainServer((_, response) => {
      response.writeHead(200, { "content-type": "text/event-stream" }).write(":\n\n");
      responses.push(response);
    }),
  );
}

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return portOf(server);
}

export async function publish(count: number): Promise<void> {
  for (let id = 1; id <= count; id++) await publishOne({ id, shop: "north", total: id * 1.5, placed: new Date() });
}

/** Resolves once all are connected. */
export async function subscribe(port: number, count: number, events: number): Promise<void> {
  const receiving: Promise<void>[] = [];
  const connectOne = async () => {
    const socket = connect(port, "127.0.0.1").setEncoding("latin1");
    socket.write("GET /orders/live HTTP/1.1\r\nHost: localhost\r\n\r\n");
    await once(socket, "data");
    let left = events;
    receiving.push(
      new Promise((resolve, reject) => {
        socket.on("data", (text: string) => (left -= text.split("}").length - 1) || resolve());
        socket.on("close", () => reject(new Error("A subscriber lost its connection")));
      }),
    );
  };
  for (let done = 0; done < count; done += CONNECTING_AT_ONCE)
    await Promise.all(Array.from({ length: Math.min(CONNECTING_AT_ONCE, count - done) }, connectOne));
  allReceived = Promise.all(receiving);
}

export async function received(): Promise<void> {
  await allReceived;
}
