import assert from "node:assert/strict";
import { autoQuery, resource } from "@aerogram/autoquery";
import { AppHost } from "@aerogram/server";
import { type Cases, defineRace, type Race } from "../harness/part.js";
import { postgresCase } from "../harness/postgres.js";
import { type StartProcess, withProcesses } from "../harness/process.js";
import { compare, type Result } from "../harness/results.js";
import { addUpTurns, interleave, medians } from "../harness/rounds.js";
import { settings } from "../harness/settings.js";
import type * as BulkImport from "../workloads/bulk-import.js";
import { generatePlaces, Place } from "../workloads/places.js";

export const title = "AutoQuery";

const BULK_IMPORT = new URL("../workloads/bulk-import.js", import.meta.url);
const HAND_WRITTEN = "hand-written filter, sort and JSON.stringify";

type PlaceFilter = (place: Place) => boolean;

/** `query` and `filter` choose the same rows: the first for us, the second for the hand-written code. */
function sortedPageRace(work: string, query: string, filter: PlaceFilter): Race {
  return defineRace<Place[], string>({
    work,
    input: () => [...generatePlaces(100_000)],
    contenders: {
      aerogram(rows) {
        const host = new AppHost({
          plugins: [autoQuery(resource("Place", Place, { route: "/places", key: "id" }), rows)],
        });
        return async () => (await host.fetch(`http://localhost/places?${query}&orderBy=-latitude&take=100`)).text();
      },
      [HAND_WRITTEN]: (rows) => () => JSON.stringify({ results: firstHundred(rows, filter) }),
    },
    check: (text, rows) => assert.deepEqual(JSON.parse(text).results, firstHundred(rows, filter)),
    brief: true,
    targets: { [HAND_WRITTEN]: 0.5 },
  });
}

function firstHundred(rows: Place[], filter: PlaceFilter): Place[] {
  return rows
    .filter(filter)
    .sort((a, b) => b.latitude - a.latitude || a.id - b.id)
    .slice(0, 100);
}

type SendOptions = Parameters<typeof BulkImport.send>[2];

/** A host with a database of its own, and a client. `end` returns the CPU time of both since now, and the host's memory. */
async function startImport(start: StartProcess, count: number, options: SendOptions & { databaseUrl?: string } = {}) {
  const [store, sender] = [start<typeof BulkImport>(BULK_IMPORT), start<typeof BulkImport>(BULK_IMPORT)];
  const url = await store.call("open", { hasLedger: options.idempotencyKey, databaseUrl: options.databaseUrl });
  const senderCpuAtStart = await sender.call("cpuSeconds");
  return {
    send: (rows: number) => sender.call("send", url, rows, options),
    insertDirectly: () => store.call("insertDirectly", count),
    async end() {
      const senderCpu = (await sender.call("cpuSeconds")) - senderCpuAtStart;
      const { cpu, memory, stored } = await store.call("close");
      assert.equal(stored, count);
      return { cpu: cpu + senderCpu, memory };
    },
  };
}

function runImport({ count, overHttp }: { count: number; overHttp: boolean }) {
  return withProcesses(async (start) => {
    const run = await startImport(start, count);
    const seconds = await (overHttp ? run.send(count) : run.insertDirectly());
    return { seconds, ...(await run.end()) };
  });
}

async function measureImport(): Promise<Result[]> {
  const runs = {
    http: { count: 1_000_000, overHttp: true },
    direct: { count: 1_000_000, overHttp: false },
    short: { count: 200_000, overHttp: true },
  };
  const { http, direct, short } = await interleave(
    ["http", "direct", "short"],
    (name) => runImport(runs[name]),
    Math.min(settings.rounds, 3),
  );
  const against = { unit: "s", peer: "libsql, multi-row inserts" } as const;
  return [
    compare({
      ...against,
      work: "Import 1,000,000 rows over HTTP into SQLite",
      ours: http.seconds,
      theirs: direct.seconds,
      atLeast: 0.5,
    }),
    compare({ ...against, work: "The same, CPU of client and host", ours: http.cpu, theirs: direct.cpu }),
    compare({
      work: "The host's peak memory",
      unit: "B",
      ours: http.memory,
      peer: "at 200,000 rows",
      theirs: short.memory,
      atMost: 1.2,
    }),
  ];
}

/** The same import with the ledger and a key for each part, and with neither. The two take turns as they go. */
function runLedgerRound(options: SendOptions & { databaseUrl?: string }) {
  const [count, turns] = [200_000, 10];
  return withProcesses(async (start) => {
    const imports = {
      on: await startImport(start, count, { ...options, idempotencyKey: true }),
      off: await startImport(start, count, options),
    };
    const seconds = await addUpTurns(["on", "off"], (name) => imports[name].send(count / turns), turns);
    return { ...seconds, cpuOn: (await imports.on.end()).cpu, cpuOff: (await imports.off.end()).cpu };
  });
}

async function measureLedger(database: string, databaseUrl?: string): Promise<Result[]> {
  const results: Result[] = [];
  for (const isOneWay of [true, false]) {
    const rounds = [];
    while (rounds.length < Math.min(settings.rounds, 5)) rounds.push(await runLedgerRound({ databaseUrl, isOneWay }));
    const { on, off, cpuOn, cpuOff } = medians(rounds);
    const work = `${database}: import 200,000 rows exactly once, ${isOneWay ? "one-way" : "with their responses"}`;
    const against = { unit: "s", peer: "without the ledger", atMost: 1.2 } as const;
    results.push(
      compare({ ...against, work, ours: on, theirs: off }),
      compare({ ...against, work: `${work}, CPU of client and host`, ours: cpuOn, theirs: cpuOff }),
    );
  }
  return results;
}

export const cases: Cases = {
  narrow: sortedPageRace(
    "Sorted page of 100,000 rows in memory, 1% match",
    "state=S7&latitudeGreaterThan=45",
    (row) => row.state === "S7" && row.latitude > 45,
  ),
  range: sortedPageRace(
    "The same, 1% match by a range alone",
    "latitudeGreaterThan=89.1",
    (row) => row.latitude > 89.1,
  ),
  wide: sortedPageRace("The same, 50% match", "latitudeGreaterThan=45", (row) => row.latitude > 45),
  import: { measure: measureImport },
  ledger: { measure: () => measureLedger("SQLite") },
  ledgerOnPostgres: postgresCase(measureLedger),
};
