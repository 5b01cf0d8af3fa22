// The host under test, in a process of its own. Its argument names a fault to build in, to show that a check can fail.
import { once } from "node:events";
import { setImmediate, setTimeout } from "node:timers/promises";
import { aerogram, createServer } from "@aerogram/express";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import { xlsx } from "@aerogram/text/xlsx";
import express from "express";
import * as messages from "./messages.js";
import { PLACEMENTS } from "./placements.js";
import { cpuMs } from "./report.js";

const { Audit, customersOf, digestOf, Echo, Export, Import, Write } = messages;
const [sabotage] = process.argv.slice(2);
let chances = 0;
const strikes = (kind) => sabotage === kind && ++chances % 25 === 0;
const leaked = [];

const tallies = new Map<string, { count: number; sum: number }>();
let openStreams = 0;

function store(entry) {
  if (strikes("loss")) return;
  const [writer] = entry.id.split(":");
  const { count = 0, sum = 0 } = tallies.get(writer) ?? {};
  tallies.set(writer, { count: count + 1, sum: sum + digestOf(entry) });
}

let previous;
async function answer(entry, ctx) {
  // Calls must end in another order than they began.
  await (entry.amount % 8 === 0 ? setTimeout(entry.amount % 5) : setImmediate());
  if (entry.text === "refuse") throw Echo.error("Refused", entry.id);
  if (strikes("crash")) process.exit(1);
  if (strikes("500")) throw new Error("Sabotage");
  if (sabotage === "leak") leaked.push(ctx);
  const receipt = strikes("mixup")
    ? previous
    : { id: entry.id, text: entry.text, caller: ctx.header("x-caller") ?? "" };
  return (previous = receipt);
}

const log = (message, cause) => process.send({ logged: `${message} ${cause?.stack ?? cause ?? ""}` });
process.on("warning", (warning) => log("Node warns:", warning));

// The placements answer with their requests' schemas, of which some have such steps.
const warn = (message, cause) => message.includes("one-way steps") || log(message, cause);
const host = new AppHost({ logger: { error: log, warn }, plugins: [metadata()] });
host.handle(Echo, answer);
host.handle(Write, async (entry, ctx) => {
  const receipt = await answer(entry, ctx);
  store(entry);
  return receipt;
});
host.handle(Import, async (entries) => {
  const ids = [];
  openStreams++;
  try {
    for await (const entry of entries) {
      // Damaged and broken uploads are not audited.
      if (entry.id.startsWith("writer") && entry.tags[0] === "keep") store(entry);
      ids.push(entry.id);
    }
  } finally {
    openStreams--;
  }
  return { ids };
});
host.handle(Export, async function* ({ id, count }) {
  openStreams++;
  try {
    for (let index = 0; index < count; index++) {
      if (index % 100 === 99) await setImmediate();
      yield { id, text: 'a "row", größer', amount: index, at: new Date(index), tags: ["x"] };
    }
  } finally {
    if (!strikes("stream")) openStreams--;
  }
});
host.handle(Audit, ({ writer }) => {
  const tally = tallies.get(writer) ?? { count: 0, sum: 0 };
  tallies.delete(writer);
  return tally;
});
const { Anything, Checked, Costly, Counts, KeepOrder, SaveCustomers, Sparse, Survey, Table, Wrapped } = messages;
for (const each of [Anything, Checked, Costly, Counts, KeepOrder, SaveCustomers, Sparse, Survey, Table, Wrapped])
  host.handle(each, () => {});
for (const each of [messages.Customer, messages.Order, messages.Shipment]) host.handle(each, (request) => request);
for (const message of PLACEMENTS) host.handle(message, (request) => request);
host.handle(messages.Relay, (rows, ctx) => ctx.call(SaveCustomers(rows)));
host.handle(messages.Note, ({ text, copies }) => ({ text: text.repeat(copies) }));
host.handle(messages.Page, () => customersOf(1000));
host.handle(messages.Filled, (request) => setTimeout(1000, request));
host.handle(messages.Held, (rows) => setTimeout(1000, rows));
host.handle(messages.StreamCustomers, async (rows) => {
  for await (const _ of rows);
});
host.handle(messages.GetCustomers, async ({ count }) => {
  const rows = [];
  for (; rows.length < count; await setImmediate()) rows.push(...customersOf(1000));
  return rows;
});
host.contentTypes.register(xlsx);

// The processor time between two ticks is that of the turns between them.
let [lastTick, longestTurn] = [cpuMs(), 0];
function tick() {
  const now = cpuMs();
  [lastTick, longestTurn] = [now, Math.max(longestTurn, now - lastTick)];
}
setInterval(tick, 1);
if (sabotage === "stall")
  host.filter("receive", () => {
    for (const end = cpuMs() + 1100; cpuMs() < end; );
  });

// A pause of the load must not let a kept connection expire under a client that is about to use it.
const server = createServer(express().use(aerogram(host)), { keepAliveTimeout: 600_000 });
await once(server.listen(0, "127.0.0.1"), "listening");

process.on("disconnect", () => process.exit());
process.on("message", () => {
  tick();
  const [cpu, turn] = [lastTick, longestTurn];
  // Buffers are released by the collection after the one that finds them dead.
  gc();
  gc();
  [lastTick, longestTurn] = [cpuMs(), 0];
  const { heapUsed, external, rss } = process.memoryUsage();
  server.getConnections((_, connections) =>
    process.send({ vitals: { live: heapUsed + external, rss, cpu, turn, openStreams, connections } }),
  );
});
process.send({ port: server.address().port });
