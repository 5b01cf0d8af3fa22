// The costliest bodies that the default limits let in, each sent to a fresh host with a bounded heap.
import { request } from "undici";
import { startHost } from "./child.js";
import { type Faults, MiB, printRow } from "./report.js";

const BODY_BYTES = 32 * MiB - 4096;
const HEAP_MIB = 1024;
/** Far above what is good, and far below what quadratic time would take. The table has the times themselves. */
const MAX_CPU_MS = 60_000;
const MAX_RESPONSE_BYTES = 64 * MiB;
const TIMEOUT_MS = 300_000;

const filled = (start, unit, end, bytes = BODY_BYTES) => start + unit.repeat(Math.floor(bytes / unit.length)) + end;
const series = (count, make, separator = ",") =>
  Array.from({ length: count }, (_, index) => make(index.toString(36))).join(separator);
/** As many of a unit as `limits.values` lets in. */
const allowed = (start, unit, end, values) => start + unit.repeat(Math.floor(3_950_000 / values)) + end;
const long = (mebibytes) => "k".repeat(mebibytes * MiB);
const nest = (levels) => `${"[".repeat(levels)}${"]".repeat(levels)},`;
const wideHeader = () => `${series(9999, (key) => `c${key}`)}\n`;

/** A path that ends in `[]` is sent as a settled batch. */
export const BODIES: [name: string, path: string, make: () => string][] = [
  ["JSON, nested empty lists", "json/reply/Anything", () => filled('{"data":[', nest(50), "?]}")],
  ["JSON, the same around a body", "json/reply/Wrapped", () => filled('{"data":[', nest(50), "0]}")],
  ["JSON, as many as are allowed", "json/reply/Anything", () => allowed('{"data":[', nest(50), "0]}", 201)],
  ["JSON, small objects", "json/reply/Anything", () => allowed('{"entries":[', '{"a":1},', "{}]}", 5)],
  ["JSON, numbers", "json/reply/Anything", () => allowed('{"data":[', "1,", "?]}", 1)],
  ["JSON, escapes", "json/reply/Anything", () => filled('{"data":"', "\\n", '"?')],
  ["JSON, exponents as bigints", "json/reply/Anything", () => allowed('{"large":[', "1e308,", "1]}", 1)],
  ["JSON, a union's last variant", "json/reply/Anything", () => allowed('{"choices":[', '"1",', "1]}", 1)],
  ["JSON, errors under a long key", "json/reply/Anything", () => `{"counts":{"${long(30)}":[${'"x",'.repeat(200)}1]}}`],
  ["JSV, nested empty lists", "jsv/reply/Anything", () => filled("{data:[", nest(50), "0]}")],
  ["JSV, commas", "jsv/reply/Anything", () => filled("{data:[", ",", "]}")],
  ["JSON Lines, empty rows", "jsonl/reply/Table", () => allowed("", "{}\n", "", 8)],
  ["JSON Lines, a stream's nested row", "jsonl/reply/Import", () => filled('{"tags":[', nest(50), "0]}\n", 15 * MiB)],
  ["CSV, short rows", "csv/reply/Sparse", () => allowed("a\n", "1\n", "", 4)],
  ["CSV, short rows under a wide header", "csv/reply/Table", () => filled(wideHeader(), "1\n", "", MiB)],
  ["CSV, rows behind a doubtful cell", "csv/reply/Table", () => allowed('a\n"1,234"\n', "1\n", "", 4)],
  ["CSV, errors under a long heading", "csv/reply/Counts[]", () => `${long(15)}\n${"x\n".repeat(1000)}`],
  ["CSV, good rows under a long heading", "csv/reply/Table", () => `${"k".repeat(1024)}\n${"1\n".repeat(900_000)}`],
  [
    "CSV, cells split by a letter",
    "csv/reply/Table",
    () => filled(`sep=Z\n${wideHeader().replaceAll(",", "Z")}`, `${"1Z".repeat(9998)}1\n`, "", 31 * MiB),
  ],
  ["CSV, a batch of bad rows", "csv/reply/Counts[]", () => `a\n${"x\n".repeat(100_000)}`],
  [
    "CSV, a batch of bad cells",
    "csv/reply/Counts[]",
    () => `${series(100, (key) => key)}\n${`${series(100, () => "x")}\n`.repeat(38_000)}`,
  ],
  ["XML, empty elements", "xml/reply/Anything", () => filled("<a><data>", "<b/>", "</data></a>")],
  ["XML, as many as are allowed", "xml/reply/Anything", () => allowed("<a><data>", "<b/>", "</data></a>", 4)],
  ["XML, one element's attributes", "xml/reply/Anything", () => `<a ${series(900_000, (key) => `a${key}=""`, " ")}/>`],
  ["XML, entities", "xml/reply/Anything", () => allowed("<a><data>", "&lt;", "</data></a>", 1)],
];

export async function runBodies({ only }, faults: Faults) {
  printRow("Body", "MiB", "status", "host CPU ms", "answer bytes", "RSS MiB");
  for (const [name, path, make] of BODIES) {
    if (!only.test(name)) continue;
    const host = await startHost(faults, { heapMiB: HEAP_MIB, during: name });
    try {
      const body = make();
      const before = await host.vitals();
      const { status, bytes, failure } = await post(`${host.url}/${path}`, body);
      const after = failure === "TimeoutError" ? undefined : await host.vitals();
      if (failure && host.isAlive()) faults.add("no answer", `${name}: ${failure}`);
      if (!after) continue;
      const cpu = after.cpu - before.cpu;
      printRow(name, body.length / MiB, status, cpu, bytes, after.rss / MiB);
      if (status >= 500) faults.add("500", name);
      if (cpu > MAX_CPU_MS) faults.add("stall", name);
      if (bytes > MAX_RESPONSE_BYTES) faults.add("huge answer", name);
    } finally {
      host.stop();
    }
  }
}

async function post(url: string, body: string) {
  const headers = url.endsWith("[]") ? { "x-autobatch-mode": "settle" } : {};
  try {
    const response = await request(url, { method: "POST", body, headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
    let bytes = 0;
    for await (const chunk of response.body) bytes += chunk.length;
    return { status: response.statusCode, bytes };
  } catch (error) {
    return { status: 0, bytes: 0, failure: error.name };
  }
}
