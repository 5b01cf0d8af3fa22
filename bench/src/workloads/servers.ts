// One service, which validates a small object and answers with it, as each contender would write it.
import { once } from "node:events";
import http from "node:http";
import type { Socket } from "node:net";
import express, { type Express, type RequestHandler } from "express";
import { cpuSeconds } from "../harness/usage.js";
import { portOf } from "./port.js";
import { Order } from "./rows.js";

const save = (order: Order) => order;

function appWith(...middleware: RequestHandler[]): Express {
  // Only `res.json` would hash each response for an ETag, which is work that the others do not do.
  return express()
    .set("etag", false)
    .use(...middleware);
}

async function aerogramApp(): Promise<Express> {
  const { AppHost } = await import("@aerogram/server");
  const { aerogram } = await import("@aerogram/express");
  const { ChangeOrder, SaveOrder } = await import("./messages.js");
  const host = new AppHost();
  host.handle(SaveOrder, save).handle(ChangeOrder, save);
  return appWith(aerogram(host));
}

function handWrittenApp(): Express {
  return appWith(express.json()).post("/orders", (req, res) => {
    const { success, data, error } = Order.safeParse(req.body);
    if (success) res.json(save(data));
    else res.status(400).json(error.issues);
  });
}

/** Our `createServer` speeds up any Express app, so the hand-written one is measured on it too. */
async function withOurCreateServer(app: Express): Promise<http.Server> {
  const { createServer } = await import("@aerogram/express");
  return createServer(app);
}

async function trpcRouter() {
  const { initTRPC } = await import("@trpc/server");
  const { router, procedure } = initTRPC.create();
  return router({ orders: procedure.input(Order).mutation(({ input }) => save(input)) });
}

async function orpcRouter() {
  const { os } = await import("@orpc/server");
  return { orders: os.input(Order).handler(({ input }) => save(input)) };
}

export type TrpcRouter = Awaited<ReturnType<typeof trpcRouter>>;
export type OrpcRouter = Awaited<ReturnType<typeof orpcRouter>>;

/** Each imports its library when it is chosen, so that a process loads only one. */
const SERVERS = {
  aerogram: async () => http.createServer(await aerogramApp()),
  "aerogram, createServer": async () => withOurCreateServer(await aerogramApp()),
  "express.json + zod": () => http.createServer(handWrittenApp()),
  "express.json + zod, createServer": () => withOurCreateServer(handWrittenApp()),
  async tRPC() {
    const router = await trpcRouter();
    const { createExpressMiddleware } = await import("@trpc/server/adapters/express");
    return http.createServer(appWith(createExpressMiddleware({ router })));
  },
  async oRPC() {
    const router = await orpcRouter();
    const { RPCHandler } = await import("@orpc/server/node");
    const { BatchHandlerPlugin } = await import("@orpc/server/plugins");
    const handler = new RPCHandler(router, { plugins: [new BatchHandlerPlugin({ maxSize: 1000 })] });
    return http.createServer(appWith((req, res) => handler.handle(req, res)));
  },
  async Fastify() {
    const { default: fastify } = await import("fastify");
    const { toJSONSchema } = await import("zod");
    const schema = toJSONSchema(Order, { target: "draft-7" });
    const app = fastify();
    app.post<{ Body: Order }>("/orders", { schema: { body: schema, response: { 200: schema } } }, (request, reply) => {
      reply.send(save(request.body));
    });
    const params = toJSONSchema(Order.pick({ id: true }), { target: "draft-7" });
    const body = toJSONSchema(Order.omit({ id: true }), { target: "draft-7" });
    app.post<{ Params: Pick<Order, "id">; Body: Omit<Order, "id"> }>(
      "/orders/:id",
      { schema: { params, body, response: { 200: schema } } },
      ({ params: { id }, body: { name, quantity, price, paid } }, reply) => {
        reply.send(save({ id, name, quantity, price, paid }));
      },
    );
    await app.ready();
    return app.server;
  },
} satisfies Record<string, () => http.Server | Promise<http.Server>>;

export type ServerName = keyof typeof SERVERS;

const sockets: Socket[] = [];

/** Starts a contender's server on loopback, and returns its port. */
export async function serve(contender: ServerName): Promise<number> {
  const server = await SERVERS[contender]();
  // Connections stay open while the other contenders take their turns.
  server.keepAliveTimeout = 120_000;
  server.on("connection", (socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return portOf(server);
}

/** What the server has used so far: CPU seconds, and bytes in both directions. */
export function usage(): { cpu: number; bytes: number } {
  return { cpu: cpuSeconds(), bytes: sockets.reduce((sum, socket) => sum + socket.bytesRead + socket.bytesWritten, 0) };
}
