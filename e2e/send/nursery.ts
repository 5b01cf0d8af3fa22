// A service that keeps every row it is sent, behind a proxy, and a file of plants to send to it.
import { text } from "node:stream/consumers";
import { message } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { idempotency } from "@aerogram/idempotency";
import { AppHost } from "@aerogram/server";
import { openDatabase } from "@aerogram/sql";
import { fromCsv } from "@aerogram/text";
import express from "express";
import * as z from "zod";
import { workspace } from "../../packages/cli/test/command.js";
import { startProxy } from "../support/proxy.js";
import { listen } from "../support/serve.js";

const Plant = message("Plant", { request: z.object({ name: z.string().max(9) }) });
const Rejects = z.array(z.object({ _error: z.string(), name: z.string() }));

export const ferns = (from, to) => Array.from({ length: to - from }, (_, index) => `fern ${from + index}`);
export const PLANTS = `name\n${ferns(0, 50).join("\n")}\n`;

/** The test may set `meddle`, which sees each request at the proxy, and `handle`, which stores a batch of names. */
export async function nursery(context, { ledger = null, file = "plants.csv", content = PLANTS } = {}) {
  const db = openDatabase(":memory:");
  const plugins = ledger ? [idempotency({ database: db, ...ledger })] : [];
  const host = new AppHost({ plugins, logger: { error() {}, warn() {} } });
  host.handleBatch(Plant, (rows) => self.handle(rows.map(({ name }) => name)) ?? rows.map(() => undefined), {
    atomic: true,
  });
  await host.start();
  const server = await listen(express().use(aerogram(host)));
  const proxy = await startProxy(
    () => [server.url],
    (request) => self.meddle(request),
  );
  context.onTestFinished(async () => {
    for (const each of [proxy, server]) each.close();
    await host.stop();
    await db.destroy();
  });

  const folder = workspace(context, { [file]: content });
  const argumentsFor = (name, flags) => ["send", name, proxy.url, "Plant", "--batch-size", "10", ...flags];
  const self = {
    ...folder,
    stored: [],
    meddle: (_request): unknown => undefined,
    handle: (names) => void self.stored.push(...names),
    send: (...flags) => folder.run(argumentsFor(`./${file}`, flags)),
    startSending: () => folder.start(...argumentsFor(`./${file}`, [])),
    sendRejects: (...flags) => folder.run(argumentsFor("./plants.rejected.csv", flags)),
    pipe: (...flags) => folder.run(argumentsFor("-", flags), content),

    /** Runs the command as a process, and signals it once the host has run its request with this number. */
    async signalAt(number, signal, after) {
      const { child, closed } = self.startSending();
      self.meddle = async (request) => {
        if (request.number !== number) return;
        await request.forward();
        child.kill(signal);
        await after(request, closed);
      };
      const [err, [, endedBy]] = await Promise.all([text(child.stderr), closed]);
      return { err, endedBy };
    },

    /** The names in the rejects file whose error matches. */
    rejected(pattern = /./) {
      const rejects = folder.read("plants.rejected.csv");
      const rows = rejects ? fromCsv(Rejects, rejects) : [];
      return rows.filter(({ _error }) => pattern.test(_error)).map(({ name }) => name);
    },
  };
  return self;
}

/** Lets the host run the request with this number, and then loses its answer. */
export const loseAnswer = (number, how) => async (request) => {
  if (request.number !== number) return;
  await request.forward();
  if (how === "drop") request.drop();
  else request.answer(how);
};

export const untilEnded = (_request, closed) => closed;
