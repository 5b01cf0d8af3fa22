// Work that must wait until the ledger's transaction has committed, which may be long after its handler has returned.
import { type Context, itemKey, type Logger } from "@aerogram/server";
import { TRANSACTION } from "./shared.js";

export const LOGGER = itemKey<Logger>("ledgerLogger");

/**
 * Runs `task` once the ledger's transaction that this call is in has committed, and never if the call's writes are
 * undone. Outside such a transaction, it runs at once. If it fails, that is logged, and the call still succeeds.
 *
 * @example
 * await afterLedgerCommit(ctx, () => orders.publish(order));
 */
export async function afterLedgerCommit(ctx: Context, task: () => unknown): Promise<void> {
  const transaction = ctx.get(TRANSACTION);
  if (transaction) return void transaction.afterCommit.push(task);
  try {
    await task();
  } catch (error) {
    // The writes stand. A caller who was told that they had failed would repeat them.
    (ctx.get(LOGGER) ?? console).error(`${ctx.message?.name} has committed, but a task after that failed`, error);
  }
}
