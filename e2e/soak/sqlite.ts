// The longest queries and the largest batches of writes, on a SQLite file of a million rows.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { request } from "undici";
import { startHost } from "./child.js";
import { type Faults, MiB, printRow } from "./report.js";

const MAX_TURN_MS = 150;
const CROWD_TURN_MS = 1000;
const BATCH = 100_000;
const TIMEOUT_MS = 300_000;

const AGGREGATES = ["code", "item", "price", "at"]
  .flatMap((name) => [`Count(distinct ${name})`, `Count(${name})`, `Min(${name})`, `Max(${name})`, `Last(${name})`])
  .join();
const SLOW = `Sales?include=${AGGREGATES}`;

const csv = (header, row, length = BATCH) =>
  `${header}\n${Array.from({ length }, (_, index) => `${row(index + 1)}\n`).join("")}`;
const sales = (offset, price: (n: number) => number = () => 1.5) =>
  csv("id,code,item,price,at", (n) => `${offset + n},d${n},sold,${price(n)},2025-03-04T10:00:00.000Z`);
const forms = (answer) =>
  csv(`id,${Array.from({ length: 30 }, (_, index) => `q${index}`).join()}`, (n) => n + `,${answer}`.repeat(30));

/** A query may also end at its time limit, with a 503. */
const WORK: [name: string, path: string, statuses: number[], body?: () => string, mode?: string][] = [
  ["20 aggregates", SLOW, [200, 503]],
  ["The last page, in order of text", "Sales?orderBy=code&skip=999000", [200]],
  ["A search that finds the first row only", "Sales?codeEndsWith=c7919", [200]],
  ["An export of every row", "Sales?format=csv", [200]],
  ["Creates", "api/CreateSale[]", [200], () => sales(1_000_000)],
  ["Creates, all taken, settled", "api/CreateSale[]", [207], () => sales(0), "settle"],
  ["Updates", "api/UpdateSale[]", [200], () => sales(0)],
  ["Updates, the last refused", "api/UpdateSale[]", [400], () => sales(0, (n) => (n === BATCH ? -1 : 2))],
  ["Patches", "api/PatchSale[]", [200], () => csv("id,price", (n) => `${7 * n},3`)],
  ["Patches, all of one row", "api/PatchSale[]", [200], () => csv("id,price", (n) => `1,${n}`)],
  ["Saves, half of them new", "api/SaveSale[]", [200], () => sales(1_050_000)],
  ["Deletes", "api/DeleteSale[]", [200, 204], () => csv("id", (n) => 3 * n)],
  ["Creates of 31 columns", "api/CreateForm[]", [200], () => forms("yes")],
  ["Updates of 31 columns", "api/UpdateForm[]", [200], () => forms("no")],
  ["Patches of 1.2 GB of rows", "api/PatchNote[]", [406], () => csv("id,stars", (n) => `${n},1`, 12_000)],
  ["Patches of 1.2 GB of rows, settled", "api/PatchNote[]", [207], () => csv("id,stars", (n) => `${n},1`), "settle"],
  ["An export of 300 MB without a key", "KeylessNotes?format=csv&idLessThan=3000", [200]],
  ["Rows of 8 MB, in an export", "Scans?format=csv", [200]],
  ["Rows of 8 MB, in a page", "Scans", [406]],
  ["Rows of 8 MB, in a short page", "Scans?skip=200&take=200", [406]],
  ["Rows of 8 MB, in aggregates", `Scans?take=0&include=${Array(20).fill("Last(text)").join()}`, [406]],
  ["Rows of 8 MB, in patches", "api/PatchScan[]", [406], () => csv("id", (n) => n, 350)],
  ["A page of JSON with 30 million objects", "Trees", [406]],
  ["A sum of a million long decimals", "entries?take=0&include=Sum(amount)", [200]],
  ["A source's page of 2 GB", "Drafts", [406]],
];

/** Each is sent by many callers at once, who may be told to come again. */
const CROWDS: typeof WORK = [
  ["Exports of 100 MB", "Notes?format=csv&take=1000", [200]],
  ["Pages of 100 MB", "Notes", [200, 503]],
  [
    "Settled batches of such pages",
    "api/QueryNotes[]",
    [207],
    () => csv("take", (n) => (n < 50 ? 1 : 1000), 100),
    "settle",
  ],
];
const CROWD = 16;

/** Each is asked for by many callers who then read nothing. */
const STALLED = [
  ["Stalled exports of small rows", "Sales?format=csv", 400],
  ["Stalled exports of 100 kB rows", "Notes?format=csv", 300],
  ["Stalled exports without a key", "KeylessNotes?format=csv&idLessThan=400", 60],
  ["Stalled exports of 8 MB rows", "Scans?format=csv&skip=348", 150],
  ["Stalled exports of a source", "Drafts?format=csv", 600],
] as const;

export async function runSqlite({ only }, faults: Faults) {
  const folder = await mkdtemp(join(tmpdir(), "aerogram-soak-"));
  process.env.SOAK_DATABASE = join(folder, "soak.db");
  const host = await startHost(faults, { entry: "sqlite-host.mjs" });
  try {
    printRow("Work", "status", "host CPU ms", "longest turn", "RSS MiB");
    for (const work of [...WORK, ...CROWDS]) {
      const [name, path, statuses, make, mode] = work;
      const isCrowd = CROWDS.includes(work);
      if (!only.test(name)) continue;
      const body = make?.();
      const before = await host.vitals();
      const calls = Array.from({ length: isCrowd ? CROWD : 1 }, () => statusOf(`${host.url}/${path}`, { body, mode }));
      const seen = [...new Set(await Promise.all(calls))];
      const after = await host.vitals();
      if (!after) return;
      printRow(name, seen.join(" "), after.cpu - before.cpu, after.turn, after.rss / MiB);
      if (seen.some((status) => !statuses.includes(status))) faults.add("wrong status", `${name}: ${seen.join(" ")}`);
      if (after.turn > (isCrowd ? CROWD_TURN_MS : MAX_TURN_MS)) faults.add("stall", name);
    }
    for (const stalled of STALLED)
      if (only.test(stalled[0]) && host.isAlive()) await stallExports(host, stalled, faults);
    if (only.test("A caller who leaves")) await leaveSlowQuery(host, faults);
  } finally {
    host.stop();
    await rm(folder, { recursive: true, maxRetries: 5 });
  }
}

/** Some are told to come again. Once all have left, their room must be free. */
async function stallExports(host, [name, path, callers]: (typeof STALLED)[number], faults: Faults) {
  const before = await host.vitals();
  const calls = Array.from({ length: callers }, () => request(`${host.url}/${path}`).catch(() => undefined));
  const responses = await Promise.all(calls);
  await setTimeout(3000);
  const after = await host.vitals();
  for (const response of responses) response?.body.on("error", () => {}).destroy();
  if (!after) return;
  const seen = [...new Set(responses.map((response) => response?.statusCode ?? 0))];
  printRow(name, seen.join(" "), after.cpu - before.cpu, after.turn, after.rss / MiB);
  if (seen.some((status) => status !== 200 && status !== 503)) faults.add("wrong status", `${name}: ${seen.join(" ")}`);
  if (after.turn > CROWD_TURN_MS) faults.add("stall", name);
  if ((await statusOf(`${host.url}/Notes?format=csv&take=200`, {})) !== 200) faults.add("room not freed", name);
}

async function leaveSlowQuery(host, faults: Faults) {
  const caller = new AbortController();
  const slow = statusOf(`${host.url}/${SLOW}`, { signal: caller.signal });
  await setTimeout(200);
  const others = Promise.all([
    statusOf(`${host.url}/Sales?take=5`, {}),
    statusOf(`${host.url}/api/PatchSale[]`, { body: "id,price\n2,1\n" }),
  ]);
  if (String(await Promise.race([slow, others])) !== "200,200") faults.add("held up", "by a slow query");
  caller.abort();

  await setTimeout(500);
  const before = await host.vitals();
  await setTimeout(2000);
  const after = await host.vitals();
  printRow("A caller who leaves: two seconds after", "", after.cpu - before.cpu, after.turn, after.rss / MiB);
  if (after.cpu - before.cpu > MAX_TURN_MS) faults.add("not cancelled", "a query runs on after its caller has left");
}

/** Reads the whole answer. Gives 0 if there is none. */
async function statusOf(url: string, options: { body?: string; mode?: string; signal?: AbortSignal }) {
  const { body, mode, signal = AbortSignal.timeout(TIMEOUT_MS) } = options;
  const headers = { accept: "application/json", "content-type": "text/csv", ...(mode && { "x-autobatch-mode": mode }) };
  try {
    const response = await request(url, { method: body ? "POST" : "GET", body, headers, signal });
    for await (const _ of response.body);
    return response.statusCode;
  } catch {
    return 0;
  }
}
