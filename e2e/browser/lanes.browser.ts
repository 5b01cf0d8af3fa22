// What a page fetches for its calls, as the two commonest bundlers split it.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import * as esbuild from "esbuild";
import express from "express";
import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";
import { save, scratchFolder } from "../support/examples.js";
import { listen } from "../support/serve.js";
import { useBrowser } from "./support.js";

const open = useBrowser();

const MESSAGES = `
  import { message } from "@aerogram/contract";
  import * as z from "zod";
  const Todo = z.object({ id: z.int().min(1), due: z.date(), tags: z.array(z.enum(["home", "work"])).optional() });
  export const Save = message("Save", { route: "PUT /todos/{id}", request: Todo, response: Todo });
  const Choice = z.object({ value: z.union([z.date(), z.string()]) });
  export const Choose = message("Choose", { request: Choice, response: Choice });`;

const PAGE = `
  import { JsonServiceClient } from "@aerogram/client";
  import * as messages from "./messages.js";
  Object.assign(window, messages, { client: new JsonServiceClient("/", { autoBatch: true }) });`;

const conditions = ["@aerogram/source", "browser"];
const BUNDLERS = {
  esbuild: (page, outdir) =>
    esbuild.build({
      entryPoints: [page],
      outdir,
      conditions,
      bundle: true,
      splitting: true,
      minify: true,
      format: "esm",
    }),
  Vite: (input, outDir) =>
    vite.build({
      configFile: false,
      logLevel: "error",
      resolve: { conditions },
      build: { outDir, rolldownOptions: { input, output: { entryFileNames: "page.js" } } },
    }),
};

test.each(Object.entries(BUNDLERS))("with %s, only a call that is not ordinary fetches more code", async (_, build) => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  save(join(folder, "messages.ts"), MESSAGES);
  save(join(folder, "page.ts"), PAGE);
  await build(join(folder, "page.ts"), join(folder, "public"));
  const { Save, Choose } = await import(join(folder, "messages.ts"));
  const app = express()
    .use(aerogram(new AppHost().handle(Save, (todo) => todo).handle(Choose, (choice) => choice)))
    .use(express.static(join(folder, "public")))
    .get("/", (_, res) => res.send('<link rel="icon" href="data:,"><script type="module" src="page.js"></script>'));
  const { url, close } = await listen(app);
  onTestFinished(close);
  const page = await open(url, { refusals: [400] });
  const scripts = [];
  page.on("request", (request) => request.url().endsWith(".js") && scripts.push(request.url()));

  const due = new Date(0);
  const saveAll = (ids) =>
    page.evaluate(`Promise.all(${JSON.stringify(ids)}.map(async (id) => {
      const { response, error } = await client.api(Save({ id, due: new Date(0) }));
      return response ?? error.kind;
    }))`);
  expect(await saveAll([1])).toEqual([{ id: 1, due }]);
  expect(await saveAll([0])).toEqual(["http"]);
  expect(await saveAll([2, 0, "x"])).toEqual([{ id: 2, due }, "http", "request"]);
  expect(scripts).toEqual([]);

  expect(await page.evaluate("client.send(Choose({ value: new Date(0) }))")).toEqual({ value: due });
  expect(scripts).not.toEqual([]);
  expect(await saveAll([2, 0, "x"])).toEqual([{ id: 2, due }, "http", "request"]);
});
