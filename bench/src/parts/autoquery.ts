import assert from "node:assert/strict";
import { autoQuery, resource } from "@aerogram/autoquery";
import { AppHost } from "@aerogram/server";
import { withProcesses } from "../harness/process.mjs";
import { compare } from "../harness/results.mjs";
import { interleave, settings } from "../harness/rounds.mjs";
import { Place, places } from "../workloads/places.mjs";

export const title = "AutoQuery";

const IMPORT = new URL("../workloads/import.mjs", import.meta.url);
const HAND_WRITTEN = "hand-written filter, sort and JSON.stringify";

function page(work, query, test) {
  return {
    work,
    input: () => [...places(100_000)],
    contenders: {
      aerogram(rows) {
        const host = new AppHost({
          plugins: [autoQuery(resource("Place", Place, { route: "/places", key: "id" }), rows)],
        });
        return async () => (await host.fetch(`http://localhost/places?${query}&orderBy=-latitude&take=100`)).text();
      },
      [HAND_WRITTEN]: (rows) => () => JSON.stringify({ results: firstHundred(rows, test) }),
    },
    check: (text, rows) => assert.deepEqual(JSON.parse(text).results, firstHundred(rows, test)),
    brief: true,
    targets: { [HAND_WRITTEN]: 0.5 },
  };
}

function firstHundred(rows, test) {
  return rows
    .filter(test)
    .sort((a, b) => b.latitude - a.latitude || a.id - b.id)
    .slice(0, 100);
}

/** Each run has processes and a database of its own. CPU time is that of the client and the host together. */
function importOf(count, overHttp) {
  return withProcesses(async (start) => {
    const store = start(IMPORT);
    const url = await store.call("open");
    const sender = overHttp ? await start(IMPORT).call("send", url, count) : undefined;
    const seconds = sender?.seconds ?? (await store.call("insertDirectly", count));
    const { cpu, memory, stored } = await store.call("close");
    assert.equal(stored, count);
    return { seconds, cpu: cpu + (sender?.cpu ?? 0), memory };
  });
}

async function measureImport() {
  const runs = { http: [1_000_000, true], direct: [1_000_000, false], short: [200_000, true] };
  const { http, direct, short } = await interleave(
    Object.keys(runs),
    (name) => importOf(...runs[name]),
    Math.min(settings.rounds, 3),
  );
  const against = { unit: "s", peer: "libsql, multi-row inserts" };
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

export const cases = {
  narrow: page(
    "Sorted page of 100,000 rows in memory, 1% match",
    "state=S7&latitudeGreaterThan=45",
    (row) => row.state === "S7" && row.latitude > 45,
  ),
  range: page("The same, 1% match by a range alone", "latitudeGreaterThan=89.1", (row) => row.latitude > 89.1),
  wide: page("The same, 50% match", "latitudeGreaterThan=45", (row) => row.latitude > 45),
  import: { measure: measureImport },
};
