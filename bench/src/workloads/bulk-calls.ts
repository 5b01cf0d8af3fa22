// Many sales go up and a receipt for each comes back, as each contender would write it. Both ends share a process.
import { once } from "node:events";
import http from "node:http";
import { CsvServiceClient } from "@aerogram/client";
import { message, ServiceError } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express, { type RequestHandler } from "express";
import { request } from "undici";
import * as z from "zod";
import { portOf } from "./port.js";
import { makeRows, Row } from "./rows.js";

const Sale = Row.omit({ latitude: true, email: true, city: true });
export type Sale = z.infer<typeof Sale>;

const Receipt = z.object({ id: z.int(), total: z.number(), status: Row.shape.status });
export type Receipt = z.infer<typeof Receipt>;

const SaveSale = message("SaveSale", { request: Sale, response: Receipt });

export type SendSales = (sales: Sale[]) => Promise<Receipt[]>;

export function makeSales(count: number): Sale[] {
  return makeRows(count).map((row) => Sale.parse(row));
}

export async function saveSale({ id, quantity, price, status }: Sale): Promise<Receipt> {
  return { id, total: Math.round(quantity * price * 100) / 100, status };
}

async function saveEach(sales: Sale[]): Promise<Receipt[]> {
  const receipts: Receipt[] = [];
  for (const sale of sales) receipts.push(await saveSale(sale));
  return receipts;
}

/** Serves an Express app on loopback, and returns its URL. */
async function serve(...middleware: RequestHandler[]): Promise<string> {
  const app = express().set("etag", false);
  // Connections stay open while the other contenders take their turns.
  const server = http.createServer({ keepAliveTimeout: 120_000 }, app.use(...middleware));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${portOf(server)}`;
}

function plainHost(): AppHost {
  return new AppHost().handle(SaveSale, saveSale);
}

function guardedHost(): AppHost {
  const host = new AppHost().filter(SaveSale, "request", ({ customerId }) => {
    if (customerId > 1_000_000) throw new ServiceError(403, "This customer is not ours");
  });
  host.with(async (ctx, next) => next({ clerk: ctx.header("x-clerk") ?? "nobody" })).handle(SaveSale, saveSale);
  return host;
}

async function autoBatchedCallsTo(host: AppHost): Promise<SendSales> {
  const client = new CsvServiceClient(await serve(aerogram(host)), { autoBatch: true });
  return (sales) => Promise.all(sales.map((sale) => client.send(SaveSale(sale))));
}

export function byAutoBatch(): Promise<SendSales> {
  return autoBatchedCallsTo(plainHost());
}

export function byAutoBatchWithMiddleware(): Promise<SendSales> {
  return autoBatchedCallsTo(guardedHost());
}

export async function bySendAll(): Promise<SendSales> {
  const client = new CsvServiceClient(await serve(aerogram(plainHost())));
  return (sales) => client.sendAll(sales.map((sale) => SaveSale(sale)));
}

/** The peers' validators. JSON has no dates, so theirs come as text. */
function compiledSchemas() {
  const createdAt = z.codec(z.string(), z.date(), {
    decode: (text) => new Date(text),
    encode: (date) => date.toISOString(),
  });
  return {
    Sales: z.compile(z.array(Sale.extend({ createdAt })), { strict: true }),
    Receipts: z.compile(z.array(Receipt), { strict: true }),
  };
}

export async function byJsonArray(): Promise<SendSales> {
  const { Sales, Receipts } = compiledSchemas();
  const url = await serve(express.json({ limit: "10mb" }), async (req, res) => {
    res.json(await saveEach(Sales.parse(req.body)));
  });
  const headers = { "content-type": "application/json" };
  return async (sales) => {
    const { body } = await request(url, { method: "POST", headers, body: JSON.stringify(sales) });
    return Receipts.parse(await body.json());
  };
}

export async function byTrpcArray(): Promise<SendSales> {
  const { initTRPC } = await import("@trpc/server");
  const { createExpressMiddleware } = await import("@trpc/server/adapters/express");
  const { createTRPCClient, httpLink } = await import("@trpc/client");
  const { Sales, Receipts } = compiledSchemas();
  const trpc = initTRPC.create();
  // Given a schema, tRPC calls its `parseAsync`, which is not compiled. Given a function, it takes any input type.
  const input = (sales: unknown) => Sales.parse(sales);
  const router = trpc.router({ sales: trpc.procedure.input(input).mutation(({ input }) => saveEach(input)) });
  const url = await serve(createExpressMiddleware({ router }));
  const client = createTRPCClient<typeof router>({ links: [httpLink({ url })] });
  return async (sales) => Receipts.parse(await client.sales.mutate(sales));
}
