import assert from "node:assert/strict";
import { createReadStream, createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { type Format, csv, jsonl } from "@aerogram/text";
import type { Cases } from "../harness/part.js";
import { withProcesses } from "../harness/process.js";
import { runProgram } from "../harness/program.js";
import { compare, type Result } from "../harness/results.js";
import { interleave } from "../harness/rounds.js";
import { withDirectory } from "../harness/scratch.js";
import { profilingFlags, settings } from "../harness/settings.js";
import type * as BulkImport from "../workloads/bulk-import.js";
import { generatePlaces, Place } from "../workloads/places.js";
import { generateRows, Row } from "../workloads/rows.js";

export const title = "The command, in CPU time of whole processes";

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const COMMAND = pathOf("../../../packages/cli/bin/aerogram.js");
const DUCKDB_CONVERT = pathOf("../workloads/duckdb-convert.js");
const DIRECT_IMPORT = pathOf("../workloads/direct-import.js");
const BULK_IMPORT = new URL("../workloads/bulk-import.js", import.meta.url);

const ROWS = 1_000_000;
const MOST_ROUNDS = 3;

const runCommand = (...args: string[]) => runProgram(...profilingFlags("aerogram"), COMMAND, ...args);

function measureConvert(work: string, headline: string, from: Format, to: Format): Promise<Result[]> {
  return withDirectory(async (directory) => {
    const input = join(directory, `rows.${from.name}`);
    const outputOf = (name: string): string => join(directory, `${name}.${to.name}`);
    await pipeline(from.writeRows!(Row, generateRows(ROWS)), createWriteStream(input));
    const programs = {
      aerogram: () => runCommand("convert", input, "--output", outputOf("aerogram")),
      duckdb: () => runProgram(DUCKDB_CONVERT, input, outputOf("duckdb")),
    };
    const names = ["aerogram", "duckdb"] as const;
    const sample = async (name: keyof typeof programs) => ({ cpu: (await programs[name]()).cpu });
    const { aerogram, duckdb } = await interleave(names, sample, Math.min(settings.rounds, MOST_ROUNDS));
    for (const name of names) await assertHoldsRows(outputOf(name), to);
    return [compare({ work, headline, unit: "s", ours: aerogram.cpu, peer: "DuckDB", theirs: duckdb.cpu, atLeast: 1 })];
  });
}

async function assertHoldsRows(path: string, format: Format): Promise<void> {
  const expected = generateRows(ROWS);
  const keys = Object.keys(Row.shape) as (keyof Row)[];
  for await (const row of format.readRows!(Row, createReadStream(path)) as AsyncIterable<Row>) {
    const wanted: Row = expected.next().value;
    // A deep comparison of every row would take longer than the case.
    if (keys.some((key) => row[key].valueOf() !== wanted[key].valueOf())) assert.deepEqual(row, wanted);
  }
  assert.ok(expected.next().done, `${path} lacks rows`);
}

function measureSend(): Promise<Result[]> {
  return withDirectory(async (directory) => {
    const file = join(directory, "places.csv");
    await pipeline(csv.writeRows!(Place, generatePlaces(ROWS)), createWriteStream(file));
    const unchecked = new Set(["aerogram", "direct"] as const);
    // Each run has a database of its own. The host that made it counts only where it is used.
    const sample = (name: "aerogram" | "direct") =>
      withProcesses(async (start) => {
        const host = start<typeof BulkImport>(BULK_IMPORT, profilingFlags(name));
        const url = await host.call("open");
        const cpu =
          name === "aerogram"
            ? (await runCommand("send", file, url, "CreatePlace", "--restart")).cpu + (await host.call("cpuSeconds"))
            : (await runProgram(DIRECT_IMPORT, file, await host.call("databasePath"))).cpu;
        if (unchecked.delete(name)) await host.call("assertStored", ROWS);
        assert.equal((await host.call("close")).stored, ROWS);
        return { cpu };
      });
    const { aerogram, direct } = await interleave([...unchecked], sample, Math.min(settings.rounds, MOST_ROUNDS));
    const work = "`send` 1,000,000 rows from a CSV file into SQLite, with the host";
    const peer = "udsv and libsql, multi-row inserts";
    return [
      compare({
        work,
        headline: "Send a file into SQLite",
        unit: "s",
        ours: aerogram.cpu,
        peer,
        theirs: direct.cpu,
        atLeast: 0.6,
      }),
    ];
  });
}

async function measureHelp(): Promise<Result[]> {
  assert.match((await runCommand("--help")).printed, /^Usage: aerogram/);
  const { help, bare } = await interleave(["help", "bare"], async (name) => ({
    cpu: (await (name === "help" ? runCommand("--help") : runProgram("--eval", ""))).cpu,
  }));
  return [
    compare({
      work: "`aerogram --help`",
      headline: "Start the command",
      unit: "s",
      ours: help.cpu,
      peer: "a bare `node`",
      theirs: bare.cpu,
      atMost: 2,
    }),
  ];
}

export const cases: Cases = {
  toJsonl: {
    measure: () =>
      measureConvert("`convert` 1,000,000 rows from CSV to JSON Lines", "Convert CSV to JSON Lines", csv, jsonl),
  },
  toCsv: { measure: () => measureConvert("The same, back to CSV", "Convert JSON Lines to CSV", jsonl, csv) },
  send: { measure: measureSend },
  help: { measure: measureHelp },
};
