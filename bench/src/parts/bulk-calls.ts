import assert from "node:assert/strict";
import { type Cases, type Contender, defineRace, type Race } from "../harness/part.js";
import {
  byAutoBatch,
  byAutoBatchWithMiddleware,
  byJsonArray,
  bySendAll,
  byTrpcArray,
  makeSales,
  type Receipt,
  type Sale,
  type SendSales,
  saveSale,
} from "../workloads/bulk-calls.js";

export const title = "10,000 rows to an async handler, and a response for each, in CPU time of both ends";

const JSON_ARRAY = "JSON array + z.compile";
const TRPC_ARRAY = "tRPC array + z.compile";
const COUNT = 10_000;
const RECEIPTS = await Promise.all(makeSales(COUNT).map(saveSale));

type Connect = () => Promise<SendSales>;

function contender(connect: Connect): Contender<Sale[], Receipt[]> {
  return (sales) => {
    const connected = connect();
    return async () => (await connected)(sales);
  };
}

function callingRace(work: string, headline: string, ours: Connect, target: number, morePeers = {}): Race {
  return defineRace<Sale[], Receipt[]>({
    work,
    headline,
    input: () => makeSales(COUNT),
    contenders: { aerogram: contender(ours), [JSON_ARRAY]: contender(byJsonArray), ...morePeers },
    check: (receipts) => assert.deepEqual(receipts, RECEIPTS),
    targets: { [JSON_ARRAY]: target },
  });
}

export const cases: Cases = {
  "send-all": callingRace("By sendAll", "Rows by sendAll", bySendAll, 2.7, { [TRPC_ARRAY]: contender(byTrpcArray) }),
  "auto-batch": callingRace("As single calls with autoBatch", "Calls with autoBatch", byAutoBatch, 1.6),
  middleware: callingRace(
    "The same with a middleware and a request filter",
    "The same with middleware",
    byAutoBatchWithMiddleware,
    1.2,
  ),
};
