// The largest and the costliest bodies that the default limits let in, each sent to a fresh host with a bounded heap.
import { csv, toCsv } from "@aerogram/text";
import { request } from "undici";
import { startHost } from "./child.js";
import { customersOf, Order } from "./messages.js";
import { ORDINARY } from "./ordinary.js";
import { placed } from "./placements.js";
import { type Faults, MiB, printRow } from "./report.js";

const BODY_BYTES = 32 * MiB - 4096;
const HEAP_MIB = 1024;
/** In processor time. */
const ORDINARY_TURN_MS = 150;
const COSTLY_TURN_MS = 1000;
/** Of one whole request: far above what is good, and far below what quadratic time would take. */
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
const toFill = (field, row, count = 700_000) => `{"${field}":[${series(count, () => row)}]}`;
const wideHeader = () => `${series(9999, (key) => `c${key}`)}\n`;

/** A path that ends in `[]` is sent as a settled batch. */
export type Body = [name: string, path: string, make: () => string | Uint8Array | undefined, headers?: object];

const FORM = { "content-type": "application/x-www-form-urlencoded" };

const COSTLY: Body[] = [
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
  ["XML, no end", "xml/reply/Anything", () => allowed("<a><data>", "<b/>", "", 4)],
  [
    "XML, a dictionary's entries",
    "xml/reply/Counts",
    () => `<a>${series(150_000, (key) => `<entry><Key>${key}</Key><Value>1</Value></entry>`, "")}</a>`,
  ],
  ["JSON, no end", "json/reply/Anything", () => allowed('{"entries":[', '{"a":1},', "{", 5)],
  ["JSON, white space", "json/reply/Anything", () => filled('{"data":[1,', "\n", "1]}")],
  ["JSON, unknown keys", "json/reply/Costly", () => `{${series(1_990_000, (key) => `"k${key}":1`)}}`],
  ["JSON, one key repeated", "json/reply/Costly", () => filled("{", '"NAME":"",', '"name":""}')],
  ["JSON, a dictionary's entries", "json/reply/Counts", () => `{${series(1_990_000, (key) => `"k${key}":1`)}}`],
  ["JSON, a batch of bad items", "json/reply/Customer[]", () => `[${series(100_000, () => "{}")}]`],
  [
    "JSON, the last variant of objects",
    "json/reply/Costly",
    () => allowed('{"objects":[', '{"d":"x","n":1},', '{"d":"x","n":1}]}', 8),
  ],
  ["JSON, the last variant of scalars", "json/reply/Costly", () => allowed('{"scalars":[', '"x",', "1]}", 1)],
  ["JSON, a union under z.preprocess", "json/reply/Costly", () => allowed('{"prepared":[', '"x",', "1]}", 1)],
  ["JSON, an intersection of lists", "json/reply/Costly", () => allowed('{"twice":[', "1,", "1]}", 1)],
  ["JSON, bad items behind a pipe", "json/reply/Costly", () => allowed('{"piped":[', "0.5,", "1]}", 1)],
  ["JSON, keys for two open sides", "json/reply/Costly", () => `{"open":{${series(500_000, (key) => `"k${key}":1`)}}}`],
  ["JSON, bytes", "json/reply/Costly", () => filled('{"bytes":"', "AAAA", '"}')],
  ["JSON, far past a max", "json/reply/Costly", () => filled('{"few":[', '"a@b.co",', '""]}')],
  ["JSON, fields to fill in", "json/reply/Survey", () => allowed("[", "{},", "{}]", 5)],
  ...["defaults", "prefaults", "catches", "intersections"].map(
    (field): Body => [`JSON, large fills: ${field}`, "json/reply/Filled", () => toFill(field, "{}")],
  ),
  ["JSON, large fills for null", "json/reply/Filled", () => toFill("defaults", '{"a":null}')],
  ["JSON, large fills for bad values", "json/reply/Filled", () => toFill("catches", '{"a":1}')],
  [
    "JSON Lines, fields to fill in, in one row",
    "jsonl/reply/Costly[]",
    () => allowed('{"answers":[', "{},", "{}]}", 5),
  ],
  ["JSON Lines, a union in one row", "jsonl/reply/Costly[]", () => allowed('{"scalars":[', '"x",', "1]}", 1)],
  ["CSV, fields to fill in", "csv/reply/Survey", () => allowed("q0\n", "y\n", "", 4)],
  ["CSV, fields to fill in, in one cell", "csv/reply/Costly", () => allowed('answers\n"[', "{},", '{}]"', 5)],
  ["CSV, a union in one cell", "csv/reply/Costly", () => allowed('scalars\n"[', "x,", '1]"', 1)],
  [
    "CSV, good rows in one cell",
    "csv/reply/KeepOrder",
    () => toCsv(Order.request, { shop: "", lines: customersOf(80_000) }),
  ],
  ...["UnderPreprocess", "InIntersectionOfChecks", "InUnionOfObjects"].map((name) => placed(name, csv, "json", 80_000)),
  ...["InRegions", "InManyFields"].map((name) => placed(name, csv)),
  ["JSON, a short batch of bad items", "json/reply/Customer[]", () => `[${series(80_000, () => "{}")}]`],
  ["CSV, commas in one cell", "csv/reply/Anything", () => filled('data\n"[', ",", ']"', 15 * MiB)],
  ["CSV, doubled quotes", "csv/reply/Costly", () => `name\n"${'""'.repeat(8_000_000)}"\n`],
  ["CSV, empty lines", "csv/reply/Survey", () => allowed("", "\n", "q0\ny\n", 4)],
  ["A form, escapes", "api/Costly", () => `name=${"%41+".repeat(8_000_000)}`, FORM],
  ["A form, a union in one field", "api/Costly", () => allowed("scalars=", "x,", "1", 1), FORM],
  [
    "A batch of 20,000 queries",
    "json/reply/Page[]",
    () => `[${series(20_000, () => "{}")}]`,
    { "x-autobatch-mode": "" },
  ],
];

/** Each is sent by many callers at once. */
const CROWDS: Body[] = [
  ["A crowd, wide rows", "csv/reply/Held", () => `q0\n${"y\n".repeat(150_000)}`],
  ["A crowd, large fills", "json/reply/Filled", () => toFill("defaults", "{}", 15_000)],
  ["A crowd, small objects", "json/reply/Anything", () => allowed('{"data":[', "{},", "{}]}", 5)],
  [
    "A crowd, batches of queries",
    "json/reply/Page[]",
    () => `[${series(20_000, () => "{}")}]`,
    { "x-autobatch-mode": "" },
  ],
  ["A crowd, the largest bodies", "json/reply/Costly", () => filled('{"name":"', "a", '"}')],
];
const CROWD = 24;

export async function runBodies({ only, sabotage }, faults: Faults) {
  printRow("Body", "MiB", "status", "host CPU ms", "longest turn", "answer bytes", "RSS MiB");
  for (const body of [...ORDINARY, ...COSTLY, ...CROWDS]) if (only.test(body[0])) await tryBody(body, sabotage, faults);
}

async function tryBody(given: Body, sabotage: string | undefined, faults: Faults) {
  const [name, path, make, headers] = given;
  const [isOrdinary, isCrowd] = [ORDINARY.includes(given), CROWDS.includes(given)];
  const host = await startHost(faults, { heapMiB: HEAP_MIB, during: name, sabotage });
  try {
    const text = make();
    const body = typeof text === "string" ? Buffer.from(text) : text;
    const before = await host.vitals();
    const answers = await Promise.all(
      Array.from({ length: isCrowd ? CROWD : 1 }, () => post(`${host.url}/${path}`, body, headers)),
    );
    const failure = answers.find((answer) => answer.failure)?.failure;
    const after = failure === "TimeoutError" ? undefined : await host.vitals();
    if (failure && host.isAlive()) faults.add("no answer", `${name}: ${failure}`);
    if (!after) return;
    const statuses = [...new Set(answers.map(({ status }) => status))].join(" ");
    const bytes = Math.max(...answers.map((answer) => answer.bytes));
    printRow(name, (body?.length ?? 0) / MiB, statuses, after.cpu - before.cpu, after.turn, bytes, after.rss / MiB);
    if (answers.some(({ status, mayRetry }) => status >= 500 && !(isCrowd && mayRetry))) faults.add("500", name);
    if (isOrdinary && !/^20[04]$/.test(statuses)) faults.add("refused", name);
    if (after.turn > (isOrdinary ? ORDINARY_TURN_MS : COSTLY_TURN_MS)) faults.add("stall", name);
    if (after.cpu - before.cpu > MAX_CPU_MS * answers.length) faults.add("slow", name);
    if (!isOrdinary && bytes > MAX_RESPONSE_BYTES) faults.add("huge answer", name);
  } finally {
    host.stop();
  }
}

async function post(url: string, body: Uint8Array | undefined, own = {}) {
  const headers = { ...(url.endsWith("[]") && { "x-autobatch-mode": "settle" }), ...own };
  try {
    const method = body ? "POST" : "GET";
    const response = await request(url, { method, body, headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
    let bytes = 0;
    for await (const chunk of response.body) bytes += chunk.length;
    return {
      status: response.statusCode,
      bytes,
      mayRetry: response.statusCode === 503 && "retry-after" in response.headers,
    };
  } catch (error) {
    return { status: 0, bytes: 0, failure: error.name };
  }
}
