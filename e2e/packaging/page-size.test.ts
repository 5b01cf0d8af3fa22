// What a page loads before its first call is answered: minified, split into chunks, and each gzipped. zod is left out.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { runInThisContext } from "node:vm";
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

const ORDER = `z.object({
  id: z.int().min(1), name: z.string().trim(), price: z.number(), at: z.date(), state: z.enum(["open", "done"]),
  note: z.string().optional(), paid: z.boolean().default(false), lines: z.array(z.object({ sku: z.string().nullable() })),
})`;
const MESSAGES = `{
  Save: message("Save", { route: "PUT /orders/{id}", request: ${ORDER}, response: ${ORDER}, errors: { Taken: 409 } }),
  Find: message("Find", { route: "GET /orders", request: ${ORDER}, response: z.array(${ORDER}) }),
  Name: message("Name", { response: z.string() }),
  Drop: message("Drop", { route: "DELETE /orders" }),
  Pick: message("Pick", { request: z.object({ ids: z.array(z.union([z.int(), z.string()])) }), response: z.unknown() }),
}`;
const { Save, Find, Name, Drop, Pick } = runInThisContext(`(z, message) => (${MESSAGES})`)(z, message);
host
  .handle(Save, (order) => (order.name === "taken" ? Promise.reject(Save.error("Taken")) : order))
  .handle(Find, (order) => [order])
  .handle(Name, () => "Ann")
  .handle(Drop, () => {})
  .handle(Pick, ({ ids }) => ids);

const server = await listen(
  express()
    .use("/down", (_, res) => res.status(502).send("<html><style>h1 { margin: 0 }</style>Bad Gateway"))
    .use("/other", (_, res) => res.type("json").send('{ "ID": "7" }'))
    .use("/wrong", (_, res) => res.json({ id: "seven" }))
    .use(aerogram(host)),
);
afterAll(server.close);

/** Bundles a page. Its first load is the chunks that it imports statically. */
async function bundle(contents: string, splitting = true) {
  const folder = mkdtempSync(join(root, "e2e/.scratch-page-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { outputFiles, metafile } = await build({
    stdin: { contents: `import * as z from "zod"; ${contents}`, resolveDir: folder },
    absWorkingDir: folder,
    outdir: ".",
    bundle: true,
    splitting,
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

test("mini/query does not bring the general lane into the first load of JsonServiceClient", async () => {
  const page = await bundle(`
    import { JsonServiceClient } from "@aerogram/client";
    import * as query from "@aerogram/client/mini/query";
    console.log(JsonServiceClient, query);
  `);
  expect(page.modules.filter((path) => /text\/src\/read\//.test(path))).toEqual([]);
});

test("the mini client's options for TanStack Query bring no plans with them", async () => {
  const page = await bundle('import * as query from "@aerogram/client/mini/query"; console.log(query);');
  expect(page.modules).toContainEqual(expect.stringMatching(/plan\/mini-codec/));
  expect(page.modules.filter((path) => /plan\/plan|src\/(read|write)\//.test(path))).toEqual([]);
});

test("JsonServiceClient, with message and autoBatch, is at most 33 kB on first load", async () => {
  const imports = 'import { JsonServiceClient } from "@aerogram/client"';
  const page = await bundle(ordinaryPage(imports, 'new JsonServiceClient("/", { autoBatch: true })'));
  expect(await page.runFirstLoad()).toBe(PRINTED_TODO);
  expect(page.bytes).toBeLessThanOrEqual(33_000);
});

const pageThat = (calls: string) => `
  import { JsonServiceClient } from "@aerogram/client";
  import { message } from "@aerogram/contract";
  const { Save, Find, Name, Drop, Pick } = ${MESSAGES};
  const connect = (base = "/", options) => new JsonServiceClient(base, { retry: 0, ...options });
  const show = async (...calls) => {
    for (const { response, error } of await Promise.all(calls)) {
      console.log(error ? [error.kind, error.errorCode ?? error.cause.issues?.[0].path.at(-1)].join(" ") : JSON.stringify(response));
    }
  };
  ${calls}
`;

test.each([false, true])(
  "its ordinary calls and their errors need no other chunk, with autoBatch %s",
  async (batches) => {
    const order = { id: 1, name: "é", price: 0.1, at: new Date(0), state: "open", paid: false, lines: [{ sku: null }] };
    const page = await bundle(
      pageThat(`
      const client = connect("/", { autoBatch: ${batches} });
      const order = { ...${JSON.stringify(order)}, at: new Date(0), paid: undefined };
      const save = (change) => client.api(Save({ ...order, ...change }));
      await show(save(), save({ name: " é " }), client.api(Find(order)), client.api(Name()), client.api(Drop()));
      await show(save(), save({ name: "taken" }), save({ id: 0 }), save({ price: NaN }), connect("/down").api(Name()));
    `),
    );
    const saved = JSON.stringify(order);
    expect((await page.runFirstLoad()).split("\n")).toEqual(
      [saved, saved, `[${saved}]`, '"Ann"', "undefined", saved].concat([
        "declared Taken",
        "http GreaterThanOrEqual",
        "request price",
        "http BadGateway",
      ]),
    );
  },
);

test.each([
  [
    "a union",
    'const ids = [1, "2"]; const call = connect().api(Pick({ ids })); ids.pop(); await show(call)',
    '[1,"2"]',
  ],
  [
    "a union in a batch",
    'const client = connect("/", { autoBatch: true }); await show(...[1, "2"].map((id) => client.api(Pick({ ids: [id] }))))',
    '[1]\n["2"]',
  ],
  [
    "a union in sendAll",
    "console.log(await connect().sendAll([Pick({ ids: [1] })]).catch(({ kind }) => kind))",
    "[ [ 1 ] ]",
  ],
  ["textOptions", 'await show(connect("/", { textOptions: { indent: true } }).api(Name()))', '"Ann"'],
  [
    "another server's spelling",
    'await show(connect("/other").api(message("Get", { response: z.object({ id: z.int() }) })()))',
    '{"id":7}',
  ],
  [
    "an invalid response",
    'await show(connect("/wrong").api(message("Get", { response: z.object({ id: z.int() }) })()))',
    "response id",
  ],
])("the general lane loads for %s", async (_, calls, printed) => {
  const page = await bundle(pageThat(calls));
  expect(await page.runFirstLoad()).toMatch(/^(network|response)\s*$/m);
  expect(await page.runWhole()).toBe(printed);
});

test("a page that is bundled without splitting has both lanes", async () => {
  const calls = 'await show(connect().api(Name())); await show(connect().api(Pick({ ids: [1, "2"] })))';
  expect(await (await bundle(pageThat(calls), false)).runFirstLoad()).toBe('"Ann"\n[1,"2"]');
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
