import { join } from "node:path";
import type { Cases } from "../harness/part.js";
import { postgresCase } from "../harness/postgres.js";
import { withProcesses } from "../harness/process.js";
import { compare, type Result } from "../harness/results.js";
import { interleave } from "../harness/rounds.js";
import { withDirectory } from "../harness/scratch.js";
import { settings } from "../harness/settings.js";
import type * as BulkWrites from "../workloads/bulk-writes.js";

export const title = "One batch of AutoQuery writes, over HTTP as CSV";

const BULK_WRITES = new URL("../workloads/bulk-writes.js", import.meta.url);
const [MANY, FEW] = [100_000, 10_000];

const BATCHES = {
  insert: { action: "create", count: MANY, existing: 0 },
  update: { action: "update", count: MANY, existing: MANY },
  patch: { action: "patch", count: MANY, existing: MANY },
  saveOld: { action: "save", count: MANY, existing: MANY },
  saveHalf: { action: "save", count: MANY, existing: MANY / 2 },
  insertFew: { action: "create", count: FEW, existing: 0, settle: true },
  taken: { action: "create", count: FEW, existing: FEW, settle: true },
} satisfies Record<string, BulkWrites.WriteBatchSpec>;

type BatchName = keyof typeof BATCHES;

/** The times are elapsed ones, since PostgreSQL works in processes of its own. */
function measureWrites(database: string, url: string): Promise<Result[]> {
  return withProcesses(async (start) => {
    const worker = start<typeof BulkWrites>(BULK_WRITES);
    const names = Object.keys(BATCHES) as BatchName[];
    const sample = async (name: BatchName) => ({ seconds: await worker.call("timeBatch", url, BATCHES[name]) });
    const times = await interleave(names, sample, Math.min(settings.rounds, 5));
    const line = (work: string, ours: BatchName, theirs: BatchName): Result =>
      compare({
        work: `${database}: ${work}`,
        unit: "s",
        ours: times[ours].seconds,
        peer: "inserting them",
        theirs: times[theirs].seconds,
        atMost: 3,
      });
    return [
      line("update 100,000 rows", "update", "insert"),
      line("patch 100,000 rows", "patch", "insert"),
      line("save 100,000 rows that exist", "saveOld", "insert"),
      line("save 100,000 rows, half of them new", "saveHalf", "insert"),
      line("refuse 10,000 rows whose keys exist, each with a 409", "taken", "insertFew"),
    ];
  });
}

export const cases: Cases = {
  sqlite: { measure: () => withDirectory((directory) => measureWrites("SQLite", join(directory, "places.db"))) },
  postgres: postgresCase(measureWrites),
};
