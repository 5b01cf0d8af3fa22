// The handlers of the messages that write. Each takes a whole batch, and runs it as one transaction.
import { ServiceError } from "@aerogram/contract";
import type { MessageContext } from "@aerogram/server";
import { isDuplicateError } from "../sources/refusals.js";
import { pickFields } from "../sources/rows.js";
import type { Row } from "../sources/source.js";
import type { RunTransaction } from "../sources/store.js";
import { atItem, lacksItem, type WriteRange, writeInTurn } from "./failed-item.js";
import { keyReader } from "./keys.js";
import type { ServedResource } from "./served-resource.js";
import { transformChecker } from "./transformed.js";
import { type BatchWrite, type WriteOutcome, writeBatch } from "./write-batch.js";
import { WRITE_RULES, type WriteAction } from "./write-rules.js";

export function writeHandler(served: ServedResource, transaction: RunTransaction, action: WriteAction) {
  const { columns } = served;
  const prepareRule = WRITE_RULES[action](served);
  const checkTransformed = transformChecker(columns);
  const withoutHidden = (outcome: WriteOutcome): WriteOutcome =>
    !outcome || outcome instanceof ServiceError ? outcome : pickFields(outcome, columns.visible);

  return async (requests: readonly Row[], ctx: MessageContext): Promise<WriteOutcome[]> => {
    checkTransformed(requests);
    // Before the transaction, in which a query of the app's own would wait for ever on SQLite's one connection.
    const scope = await served.scope(ctx);
    const rule = await prepareRule(ctx, scope);
    const batch: BatchWrite = {
      columns,
      scope,
      rule,
      keyOf: keyReader(served, scope),
      settle: ctx.batch?.settle === true,
    };
    // In a settled batch the host finds the items that the store refuses.
    const namesItem = ctx.batch?.settle === false;

    const writeRange =
      (how: BatchWrite): WriteRange =>
      async (writer, from, to) => {
        const outcomes = await writeBatch(writer, how, requests.slice(from, to));
        const last = outcomes.at(-1);
        if (how.settle || !(last instanceof ServiceError)) return outcomes;
        throw namesItem ? atItem(last, from + outcomes.length - 1) : last;
      };
    const writeAll = (how: BatchWrite) => transaction((writer) => writeRange(how)(writer, 0, requests.length));

    // New rows seldom have keys that are taken, so those are looked for only once the store has refused one. A save
    // looks again too, since another caller may have inserted its row meanwhile.
    const first = action === "create" ? { ...batch, keyOf: () => undefined } : batch;
    const looksAgain =
      action === "save" || (action === "create" && requests.length > 1 && !columns.assignedKeys.length);
    const outcomes = await writeAll(first)
      .catch((error: unknown) => (looksAgain && isDuplicateError(error) ? writeAll(batch) : Promise.reject(error)))
      .catch((error: unknown) =>
        namesItem && lacksItem(error) ? writeInTurn(transaction, writeRange(batch), requests) : Promise.reject(error),
      );
    return columns.visible.length < columns.all.length ? outcomes.map(withoutHidden) : outcomes;
  };
}
