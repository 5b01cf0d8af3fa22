// The clients, bundled for a worker and run with only what one has. e2e/install tests the real runtimes.
import { runInNewContext } from "node:vm";
import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { xlsx } from "@aerogram/text/xlsx";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import * as z from "zod";

const PROGRAM = `
  import { CsvServiceClient, JsonServiceClient } from "@aerogram/client";
  import { createClient } from "@aerogram/client/mini";
  import { message } from "@aerogram/contract";
  import { TimeSlice } from "@aerogram/text";
  import { fromXlsx } from "@aerogram/text/xlsx";
  import * as z from "zod/mini";

  const List = message("List", { route: "GET /rows", response: z.array(z.object({ id: z.int() })) });
  const url = "http://localhost";

  export async function countRows() {
    const clients = [new JsonServiceClient(url), new CsvServiceClient(url), createClient(url, { autoBatch: true })];
    const lists = await Promise.all(clients.map((client) => client.send(List())));
    const streamed = [];
    for await (const row of clients[0].stream(List())) streamed.push(row);
    const workbook = new Uint8Array(await (await fetch(url + "/rows.xlsx")).arrayBuffer());
    return [...lists, streamed, await fromXlsx(List.response, workbook)].map(({ length }) => length);
  }

  export const waitForTurn = () => new TimeSlice().next();`;

const WEB_GLOBALS = `AbortController AbortSignal ArrayBuffer Blob DecompressionStream File Headers ReadableStream Request
  Response TextDecoder TextEncoder URL URLSearchParams Uint8Array clearTimeout performance queueMicrotask setTimeout structuredClone`;

const host = new AppHost();
host.contentTypes.register(xlsx);
const List = message("List", { route: "GET /rows", response: z.array(z.object({ id: z.int() })) });
host.handle(List, () => Array.from({ length: 3000 }, (_, id) => ({ id })));

let bundle;
beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: PROGRAM, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
    format: "iife",
    globalName: "program",
    platform: "neutral",
    conditions: ["@aerogram/source", "worker", "browser"],
  });
  bundle = outputFiles[0].text;
}, 60_000);

function load(globals) {
  const web = Object.fromEntries(WEB_GLOBALS.split(/\s+/).map((name) => [name, globalThis[name]]));
  const options = { contextCodeGeneration: { strings: false } };
  return runInNewContext(`${bundle}; program`, { ...web, fetch: host.fetch, ...globals }, options);
}

function unsupported() {
  throw new Error("A Node.js API is used");
}

test.each([
  ["nothing of Node", {}],
  ["Node's functions that throw", { process: { getBuiltinModule: unsupported }, setImmediate: unsupported }],
])("the clients work with no code generation, and %s", { timeout: 60_000 }, async (_, globals) => {
  const program = load(globals);
  expect([...(await program.countRows())]).toEqual(Array(5).fill(3000));
  await program.waitForTurn();
});

test("on workerd, long work goes on when the request that waited before it has lost its timer", async () => {
  let timers = 0;
  const program = load({
    navigator: { userAgent: "Cloudflare-Workers" },
    setTimeout: (run) => timers++ && setImmediate(() => run()),
  });
  void program.waitForTurn();
  await expect(program.waitForTurn()).resolves.toBeUndefined();
});
