// The handlers of the messages that write. Each takes a whole batch, and runs it as one transaction.
import { ServiceError } from "@aerogram/contract";
import type { JoinTransaction } from "@aerogram/idempotency";
import type { MessageContext } from "@aerogram/server";
import type { AnyTables } from "@aerogram/sql";
import { isDuplicateError } from "../sources/refusals.js";
import { pickFields } from "../sources/rows.js";
import { mapInSlices } from "../sources/slices.js";
import type { Row } from "../sources/source.js";
import type { RunTransaction } from "../sources/store.js";
import { type BoundTransaction, lacksItem, writeInTurn, writeOrThrow } from "./failed-item.js";
import { keyReader } from "./keys.js";
import type { ServedResource } from "./served-resource.js";
import { transformChecker } from "./transformed.js";
import { type BatchWrite, type WriteOutcome, writeBatch } from "./write-batch.js";
import { neededColumns, WRITE_RULES, type WriteAction } from "./write-rules.js";

const SAVE_ATTEMPTS = 10;
const NO_KEY = (): undefined => undefined;

export function writeHandler(served: ServedResource, runTransaction: RunTransaction, action: WriteAction) {
  const { columns, store } = served;
  const looksForKeys = action !== "create" || !(store.refusesTakenKeys || columns.assignedKeys.length);
  const prepareRule = WRITE_RULES[action](served);
  const checkTransformed = transformChecker(columns);
  const withoutHidden = (outcome: WriteOutcome): WriteOutcome =>
    !outcome || outcome instanceof ServiceError ? outcome : pickFields(outcome, columns.visible);

  /** Whether to look for the keys and unique values that are taken, after the store has refused a duplicate. */
  function looksAgain({ errors }: ServiceError, attempt: number, count: number): boolean {
    if (action === "create") return attempt === 1 && count > 1 && (looksForKeys || store.database !== undefined);
    // Other callers may keep inserting the rows that a save did not find.
    const isOfKey = errors.some(({ fieldName }) => columns.keys.some(({ name }) => name === fieldName));
    return action === "save" && attempt < (isOfKey ? SAVE_ATTEMPTS : 2);
  }

  return async (
    requests: readonly Row[],
    ctx: MessageContext,
    join?: JoinTransaction<AnyTables>,
  ): Promise<WriteOutcome[]> => {
    const transaction: BoundTransaction = (work) => runTransaction(work, ctx, join);
    if (checkTransformed) await mapInSlices(requests, checkTransformed);
    // Before the transaction, in which a query of the app's own could wait for ever for SQLite's one writer.
    const scope = await served.scope(ctx);
    const rule = await prepareRule(ctx, scope);
    const batch: BatchWrite = {
      columns,
      scope,
      rule,
      keyOf: looksForKeys ? keyReader(served, scope) : NO_KEY,
      needed: await neededColumns(action, columns, scope, requests),
      settle: ctx.batch?.settle === true,
    };
    // In a settled batch the host finds the items that the store refuses.
    const namesItem = ctx.batch?.settle === false;

    const write = namesItem ? writeOrThrow : writeBatch;

    async function attempt(number: number): Promise<WriteOutcome[]> {
      // New rows seldom have keys that are taken, so those are looked for only once the store has refused one.
      const how =
        action === "create" && number === 1
          ? { ...batch, keyOf: NO_KEY }
          : { ...batch, expectsDuplicates: batch.settle && number > 1 };
      try {
        return await transaction((writer) => write(writer, how, requests));
      } catch (error) {
        if (isDuplicateError(error) && looksAgain(error, number, requests.length)) return attempt(number + 1);
        if (namesItem && lacksItem(error)) return writeInTurn(transaction, batch, requests);
        throw error;
      }
    }

    const outcomes = await attempt(1);
    return columns.visible.length < columns.all.length ? mapInSlices(outcomes, withoutHidden) : outcomes;
  };
}
