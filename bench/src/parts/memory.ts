import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Cases } from "../harness/part.js";
import { type StartProcess, withProcesses } from "../harness/process.js";
import { absolute, compare, type Measurement, type Result } from "../harness/results.js";
import { withDirectory } from "../harness/scratch.js";
import { profilingFlags } from "../harness/settings.js";
import type * as Streams from "../workloads/streams.js";
import type * as Uploads from "../workloads/uploads.js";

export const title = "Memory";

const STREAMS = new URL("../workloads/streams.js", import.meta.url);
const UPLOADS = new URL("../workloads/uploads.js", import.meta.url);

/** Returns the peak resident bytes of each end. */
function peaksOfStreaming(count: number): Promise<{ host: number; client: number }> {
  return withProcesses(async (start) => {
    const host = start<typeof Streams>(STREAMS, profilingFlags("aerogram"));
    const client = start<typeof Streams>(STREAMS, profilingFlags("aerogram"));
    const expected = await start<typeof Streams>(STREAMS).call("expectedSummary", count);
    const summaries = await client.call("uploadAndDownload", await host.call("serve"), count);
    assert.deepEqual(summaries, { up: expected, down: expected });
    return { host: await host.call("peakMemory"), client: await client.call("peakMemory") };
  });
}

async function measureStreaming(): Promise<Result[]> {
  const few = await peaksOfStreaming(500_000);
  const many = await peaksOfStreaming(5_000_000);
  return (["client", "host"] as const).flatMap((end) => {
    const line: Measurement = {
      work: `5 million CSV rows up and down: peak resident in the ${end}`,
      unit: "B",
      ours: many[end],
    };
    return [
      absolute({ ...line, atMost: 200e6 }),
      compare({ ...line, peer: "500,000 rows", theirs: few[end], atMost: 1.2 }),
    ];
  });
}

async function measureConverting(start: StartProcess, directory: string): Promise<Result[]> {
  const count = 2_000_000;
  const [from, to] = [join(directory, "rows.csv"), join(directory, "rows.jsonl")];
  const helper = start<typeof Streams>(STREAMS);
  await helper.call("saveCsv", from, count);
  // Node ends a process that passes the cap, which fails the run.
  const capped = start<typeof Streams>(STREAMS, ["--max-old-space-size=150", ...profilingFlags("aerogram")]);
  await capped.call("csvToJsonl", from, to);
  assert.deepEqual(await helper.call("summaryOfJsonl", to), await helper.call("expectedSummary", count));
  const work = "2 million rows from CSV to JSON Lines, heap capped at 150 MB: peak resident";
  return [absolute({ work, unit: "B", ours: await capped.call("peakMemory") })];
}

async function measureUploading(start: StartProcess, directory: string): Promise<Result[]> {
  const path = join(directory, "large.bin");
  await writeFile(path, Array<Buffer>(1000).fill(randomBytes(1e6)));
  const host = start<typeof Uploads>(UPLOADS, profilingFlags("aerogram"));
  const client = start<typeof Uploads>(UPLOADS, profilingFlags("aerogram"));
  const received = await client.call("uploadFile", await host.call("serveUploads"), path);
  assert.equal(received, await start<typeof Uploads>(UPLOADS).call("hashOfFile", path));
  const peaks = { client: await client.call("peakMemory"), host: await host.call("peakMemory") };
  return Object.entries(peaks).map(([end, ours]) =>
    absolute({ work: `A 1 GB file uploaded: peak resident in the ${end}`, unit: "B", ours, atMost: 200e6 }),
  );
}

/** V8 can make a substring a view of its parent, so that a few kept cells pin the whole input in memory. */
async function measurePinning(start: StartProcess): Promise<Result[]> {
  const results: Result[] = [];
  for (const source of ["text", "bytes"] as const) {
    const { held, inputBytes } = await start<typeof Streams>(STREAMS, ["--expose-gc"]).call(
      "heldByKeptStrings",
      200_000,
      source,
    );
    const work = `Held by 200 strings kept from 200,000 rows of CSV ${source}`;
    results.push(compare({ work, unit: "B", ours: held, peer: "the input", theirs: inputBytes, atMost: 0.25 }));
  }
  return results;
}

export const cases: Cases = {
  streaming: { measure: measureStreaming },
  converting: {
    measure: () => withDirectory((directory) => withProcesses((start) => measureConverting(start, directory))),
  },
  uploading: {
    measure: () => withDirectory((directory) => withProcesses((start) => measureUploading(start, directory))),
  },
  pinning: { measure: () => withProcesses(measurePinning) },
};
