// What a page loads before its first call is answered: minified, split into chunks, and each gzipped. zod is left out.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { aerogram } from "@aerogram/express";
import { message, streamOf } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { wire } from "@aerogram/text";
import { build } from "esbuild";
import express from "express";
import { afterAll, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { root } from "../support/examples.js";
import { listen } from "../support/serve.js";

const Row = z.object({ id: z.int(), due: z.date().optional() });
const host = new AppHost();
const request = z.object({ id: z.int() });
host.handle(message("GetTodo", { route: "GET /todos/{id}", request, response: Row }), ({ id }) => ({
  id,
  due: new Date(0),
}));
host.handle(message("Echo", { request: streamOf(Row), response: z.array(Row) }), async (rows) => {
  const all = [];
  for await (const row of rows) all.push(row);
  return all;
});
const Page = wire(z.object({ total: z.int(), rows: z.array(Row) }), { rows: "rows" });
host.handle(message("GetPage", { response: Page }), () => ({ total: 9, rows: [{ id: 1 }] }));
const server = await listen(express().use(aerogram(host)));
afterAll(server.close);

/** Bundles a page. Its first load is the chunks that it imports statically. */
async function bundle(contents: string) {
  const folder = mkdtempSync(join(root, "e2e/.scratch-page-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { outputFiles, metafile } = await build({
    stdin: { contents: `import * as z from "zod"; ${contents}`, resolveDir: folder },
    absWorkingDir: folder,
    outdir: ".",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "browser",
    conditions: ["@aerogram/source"],
    external: ["zod"],
    metafile: true,
    write: false,
  });
  const chunks = new Set(["stdin.js"]);
  for (const chunk of chunks) {
    for (const { path, kind, external } of metafile.outputs[chunk].imports) {
      if (kind === "import-statement" && !external) chunks.add(path);
    }
  }
  const first = outputFiles.filter(({ path }) => [...chunks].some((chunk) => path === join(folder, chunk)));

  /** Returns what the page prints when only these files can be loaded. */
  async function run(files) {
    for (const { path, contents } of files) writeFileSync(path, contents);
    const browser = `
      globalThis.location = new URL("${server.url}");
      const { Request } = globalThis;
      globalThis.Request = function (url, init) { return new Request(new URL(url, location), init); };
      await import("./stdin.js");
    `;
    const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", browser], {
      cwd: folder,
    });
    return stdout.trim();
  }

  return {
    bytes: first.reduce((sum, { contents }) => sum + gzipSync(contents, { level: 9 }).length, 0),
    modules: [...chunks].flatMap((chunk) =>
      Object.entries(metafile.outputs[chunk].inputs).flatMap(([path, { bytesInOutput }]) =>
        bytesInOutput ? path : [],
      ),
    ),
    runFirstLoad: () => run(first),
    runWhole: () => run(outputFiles),
  };
}

const ordinaryPage = (imports: string, client: string) => `
  ${imports};
  import { message } from "@aerogram/contract";
  const Todo = z.object({ id: z.int(), content: z.optional(z.string()), due: z.optional(z.date()) });
  const GetTodo = message("GetTodo", { route: "GET /todos/{id}", request: z.object({ id: z.int() }), response: Todo });
  console.log(await ${client}.send(GetTodo({ id: 1 })));
`;
const PRINTED_TODO = "{ id: 1, due: 1970-01-01T00:00:00.000Z }";

test("the mini client, with message and autoBatch, is at most 6.5 kB", async () => {
  const imports = 'import { createClient } from "@aerogram/client/mini"';
  const page = await bundle(ordinaryPage(imports, 'createClient("/", { autoBatch: true })'));
  expect(await page.runFirstLoad()).toBe(PRINTED_TODO);
  expect(page.bytes).toBeLessThanOrEqual(6500);
});

test("the mini client's options for TanStack Query bring no plans with them", async () => {
  const page = await bundle('import * as query from "@aerogram/client/mini/query"; console.log(query);');
  expect(page.modules).toContainEqual(expect.stringMatching(/plan\/mini-codec/));
  expect(page.modules.filter((path) => /plan\/plan|src\/(read|write)\//.test(path))).toEqual([]);
});

test("JsonServiceClient makes an ordinary call without row streams, slices or other formats", async () => {
  const imports = 'import { JsonServiceClient } from "@aerogram/client"';
  const page = await bundle(ordinaryPage(imports, 'new JsonServiceClient("/", { autoBatch: true })'));
  expect(await page.runFirstLoad()).toBe(PRINTED_TODO);
  expect(page.modules).toContainEqual(expect.stringMatching(/text\/src\/json\/parse/));
  const later = /src\/(rows|csv|xml|table|servicestack)\/|params\/parts|codec\/slices|read\/long/;
  expect(page.modules.filter((path) => later.test(path))).toEqual([]);
});

test("row streams load on demand, and a call that cannot load them has a network error", async () => {
  const page = await bundle(`
    import { JsonServiceClient } from "@aerogram/client";
    import { message, streamOf } from "@aerogram/contract";
    const Row = z.object({ id: z.int() });
    const Echo = message("Echo", { request: streamOf(Row), response: z.array(Row) });
    const client = new JsonServiceClient("/", { retry: 0 });
    for (const rows of [[{ id: 1 }], new Set([{ id: 2 }, { id: 3 }]), new Set([{ id: "four" }])]) {
      try {
        for await (const { id } of client.stream(Echo(rows))) console.log(id);
      } catch (error) {
        console.log(error.kind);
      }
    }
  `);
  expect(await page.runFirstLoad()).toBe("network\nnetwork\nnetwork");
  expect(await page.runWhole()).toBe("1\n2\n3\nrequest");
});

test("a page reads the fields beside the rows of CSV", async () => {
  const page = await bundle(`
    import { CsvServiceClient } from "@aerogram/client";
    import { message } from "@aerogram/contract";
    import { wire } from "@aerogram/text";
    const response = wire(z.object({ total: z.int(), rows: z.array(z.object({ id: z.int() })) }), { rows: "rows" });
    console.log(JSON.stringify(await new CsvServiceClient("/").send(message("GetPage", { response })())));
  `);
  expect(JSON.parse(await page.runWhole())).toEqual({ total: 9, rows: [{ id: 1 }] });
});
