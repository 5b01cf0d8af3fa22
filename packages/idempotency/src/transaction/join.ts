// How a handler says that all its writes are in the ledger's transaction, and gets hold of that.
import type { Context, MessageContext, Middleware } from "@aerogram/server";
import type { Kysely, Transaction } from "kysely";
import type { Database } from "../ledger/entries.js";
import { afterLedgerCommit } from "./after-commit.js";
import { SharedTransaction, TRANSACTION } from "./shared.js";

/** Runs `work` in the request's transaction. If it throws, what it wrote is undone. */
export type JoinTransaction<Tables> = <Result>(work: (trx: Kysely<Tables>) => Promise<Result>) => Promise<Result>;

/** The database of each handler and middleware that joins the ledger. */
const joiners = new WeakMap<object, object>();

/**
 * A middleware that gives its handlers a transaction, `trx`. For a request with a key, it commits with the ledger's
 * entry. The handlers must have no effect outside it, since they run again if their host dies.
 *
 * @example
 * host.with(ledgerTransaction(db)).handle(CreateOrder, (order, { trx }) => save(trx, order));
 */
export function ledgerTransaction<Tables>(database: Kysely<Tables>): Middleware<{ trx: Transaction<Tables> }> {
  const middleware: Middleware<{ trx: Transaction<Tables> }> = async (ctx, next) => {
    const outer = ctx.get(TRANSACTION);
    async function run(trx: Kysely<Tables>) {
      // The calls that the handler makes must not wait for their turn behind the handler.
      const inner = new SharedTransaction(database as Database, async () => trx as Database);
      ctx.set(TRANSACTION, inner);
      try {
        const over = await next({ trx: trx as Transaction<Tables> });
        await inner.settle();
        return { over, tasks: inner.afterCommit };
      } finally {
        ctx.set(TRANSACTION, outer);
      }
    }
    const { over, tasks } = await (joinerOf(ctx, database)?.(run) ?? database.transaction().execute(run));
    for (const task of tasks) await afterLedgerCommit(ctx, task);
    return over;
  };
  joiners.set(middleware, database);
  return middleware;
}

/**
 * Makes a handler that opens its own transactions, as AutoQuery's do, use the ledger's where there is one. It is given
 * `join` then, and must write through nothing else. This needs no middleware, and takes no connection until `join`.
 */
export function joinLedger<Tables, Request, Ctx extends MessageContext, Result>(
  database: Kysely<Tables>,
  handler: (request: Request, ctx: Ctx, join: JoinTransaction<Tables> | undefined) => Result,
): (request: Request, ctx: Ctx) => Result {
  const joining = (request: Request, ctx: Ctx) => handler(request, ctx, joinerOf(ctx, database));
  joiners.set(joining, database);
  return joining;
}

/** Whether a handler, or a middleware of its scope, has promised to write only in this database's transaction. */
export function joinsLedger(handlers: readonly object[], db: Database): boolean {
  return handlers.some((handler) => {
    const database = joiners.get(handler);
    return database !== undefined && isSameDatabase(database as Database, db);
  });
}

function joinerOf<Tables>(ctx: Context, database: Kysely<Tables>): JoinTransaction<Tables> | undefined {
  const shared = ctx.get(TRANSACTION);
  if (!shared || !isSameDatabase(shared.db, database as Database)) return undefined;
  return (work) => shared.join((trx) => work(withPluginsOf(database, trx)));
}

/** Copies of a Kysely instance with other plugins share its adapter, and its connections. */
function isSameDatabase(one: Database, other: Database): boolean {
  return one.getExecutor().adapter === other.getExecutor().adapter;
}

function withPluginsOf<Tables>(database: Kysely<Tables>, trx: Database): Kysely<Tables> {
  const { plugins } = database.getExecutor();
  return plugins.reduce((db, plugin) => db.withPlugin(plugin), trx.withoutPlugins()) as Kysely<Tables>;
}
