// One service, which validates a small object and answers with it, as each contender would write it.
import { once } from "node:events";
import http from "node:http";
import express from "express";
import { cpuSeconds } from "../harness/rounds.mjs";
import { Small } from "./rows.mjs";

const save = (order) => order;

function appWith(...middleware) {
  // Only `res.json` would hash each response for an ETag, which is work that the others do not do.
  return express()
    .set("etag", false)
    .use(...middleware);
}

async function aerogramApp() {
  const { AppHost } = await import("@aerogram/server");
  const { aerogram } = await import("@aerogram/express");
  const { SaveOrder } = await import("./messages.mjs");
  const host = new AppHost();
  host.handle(SaveOrder, save);
  return appWith(aerogram(host));
}

function handWrittenApp() {
  return appWith(express.json()).post("/orders", (req, res) => {
    const { success, data, error } = Small.safeParse(req.body);
    if (success) res.json(save(data));
    else res.status(400).json(error.issues);
  });
}

async function remedied(app) {
  const { createServer } = await import("@aerogram/express");
  return createServer(app);
}

const SERVERS = {
  aerogram: async () => http.createServer(await aerogramApp()),
  "aerogram, createServer": async () => remedied(await aerogramApp()),
  "express.json + zod": () => http.createServer(handWrittenApp()),
  "express.json + zod, createServer": () => remedied(handWrittenApp()),
  async tRPC() {
    const { initTRPC } = await import("@trpc/server");
    const { createExpressMiddleware } = await import("@trpc/server/adapters/express");
    const { router, procedure } = initTRPC.create();
    const orders = procedure.input(Small).mutation(({ input }) => save(input));
    return http.createServer(appWith(createExpressMiddleware({ router: router({ orders }) })));
  },
  async oRPC() {
    const { os } = await import("@orpc/server");
    const { RPCHandler } = await import("@orpc/server/node");
    const { BatchHandlerPlugin } = await import("@orpc/server/plugins");
    const orders = os.input(Small).handler(({ input }) => save(input));
    const handler = new RPCHandler({ orders }, { plugins: [new BatchHandlerPlugin({ maxSize: 1000 })] });
    return http.createServer(appWith((req, res) => handler.handle(req, res)));
  },
  async Fastify() {
    const { default: fastify } = await import("fastify");
    const { toJSONSchema } = await import("zod");
    const schema = toJSONSchema(Small, { target: "draft-7" });
    const app = fastify();
    app.post("/orders", { schema: { body: schema, response: { 200: schema } } }, (request, reply) => {
      reply.send(save(request.body));
    });
    await app.ready();
    return app.server;
  },
};

const sockets = [];

/** Starts a contender's server on loopback, and gives its port. */
export async function serve(contender) {
  const server = await SERVERS[contender]();
  // Connections stay open while the other contenders take their turns.
  server.keepAliveTimeout = 120_000;
  server.on("connection", (socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

/** What the server has used so far: CPU seconds, and bytes in both directions. */
export function usage() {
  return { cpu: cpuSeconds(), bytes: sockets.reduce((sum, socket) => sum + socket.bytesRead + socket.bytesWritten, 0) };
}
