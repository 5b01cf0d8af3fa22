// A service with both kinds of handler. Every run of one leaves a row, so the rows show what ran.
import { message, ServiceError, streamOf } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { openTable } from "@aerogram/sql";
import * as z from "zod";
import { autoQuery, resource } from "../../autoquery/src/index.js";
import { idempotency, ledgerTransaction } from "../src/index.js";

const Named = z.object({ name: z.string() });
const Row = z.object({ id: z.int(), name: z.string() });

export const Rows = resource("Row", Row, { route: "/rows", key: "id", generated: true, create: true, delete: true });
/** Writes outside the ledger's transaction. */
export const Mail = message("Mail", { request: Named, response: Row });
/** These write inside it. */
export const Order = message("Order", { request: Named, response: Row });
export const Import = message("Import", { request: streamOf(Named), response: z.object({ count: z.int() }) });

/** `after(name, ctx)` runs once a row has been written. */
export async function createShop(db, { after = async () => {}, ledger = {}, ...options } = {}) {
  const table = await openTable(db, { name: "rows", row: Row, key: "id", generated: true });
  const plugins = [...(ledger ? [idempotency({ database: db, ...ledger })] : []), autoQuery(Rows, table)];
  const logged = [];
  const host = new AppHost({ logger: { error: (...all) => logged.push(all), warn() {} }, ...options, plugins });
  async function write(within, { name }, ctx) {
    const [row] = await within.insert([{ name }]);
    if (name === "refused") throw new ServiceError(400, "Refused");
    await after(name, ctx);
    return row;
  }
  host.handle(Mail, (request, ctx) => write(table, request, ctx));
  const writing = host.with(ledgerTransaction(db));
  writing.handle(Order, (request, ctx) => write(table.within(ctx.trx), request, ctx));
  writing.handle(Import, async (rows, ctx) => {
    let count = 0;
    for await (const row of rows) if (await write(table.within(ctx.trx), row, ctx)) count++;
    return { count };
  });
  await host.start();
  return { host, table, logged, names: async () => (await table.all()).map(({ name }) => name) };
}
