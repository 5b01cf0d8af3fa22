import assert from "node:assert/strict";
import { join } from "node:path";
import { withProcesses } from "../harness/process.mjs";
import { bound, compare } from "../harness/results.mjs";
import { flagsFor } from "../harness/rounds.mjs";
import { withDirectory } from "../harness/scratch.mjs";

export const title = "Memory";

const STREAMS = new URL("../workloads/streams.mjs", import.meta.url);

function peaksOfStreaming(count) {
  return withProcesses(async (start) => {
    const [host, client] = [start(STREAMS, flagsFor("aerogram")), start(STREAMS, flagsFor("aerogram"))];
    const expected = await start(STREAMS).call("expectedSummary", count);
    const summaries = await client.call("upAndDown", await host.call("serve"), count);
    assert.deepEqual(summaries, { up: expected, down: expected });
    return { host: await host.call("peakMemory"), client: await client.call("peakMemory") };
  });
}

async function streaming() {
  const few = await peaksOfStreaming(500_000);
  const many = await peaksOfStreaming(5_000_000);
  return ["client", "host"].flatMap((end) => {
    const line = { work: `5 million CSV rows up and down: peak resident in the ${end}`, unit: "B", ours: many[end] };
    return [
      bound({ ...line, atMost: 200e6 }),
      compare({ ...line, peer: "500,000 rows", theirs: few[end], atMost: 1.2 }),
    ];
  });
}

async function converting(start, directory) {
  const count = 2_000_000;
  const [from, to] = [join(directory, "rows.csv"), join(directory, "rows.jsonl")];
  const helper = start(STREAMS);
  await helper.call("saveCsv", from, count);
  // Node ends a process that passes the cap, which fails the run.
  const capped = start(STREAMS, ["--max-old-space-size=150", ...flagsFor("aerogram")]);
  await capped.call("csvToJsonl", from, to);
  assert.deepEqual(await helper.call("summaryOfJsonl", to), await helper.call("expectedSummary", count));
  const work = "2 million rows from CSV to JSON Lines, heap capped at 150 MB: peak resident";
  return [bound({ work, unit: "B", ours: await capped.call("peakMemory") })];
}

async function pinning(start) {
  const results = [];
  for (const source of ["text", "bytes"]) {
    const { held, inputBytes } = await start(STREAMS, ["--expose-gc"]).call("heldByKeptStrings", 200_000, source);
    const work = `Held by 200 strings kept from 200,000 rows of CSV ${source}`;
    results.push(compare({ work, unit: "B", ours: held, peer: "the input", theirs: inputBytes, atMost: 0.25 }));
  }
  return results;
}

export const cases = {
  streaming: { measure: streaming },
  converting: { measure: () => withDirectory((directory) => withProcesses((start) => converting(start, directory))) },
  pinning: { measure: () => withProcesses(pinning) },
};
