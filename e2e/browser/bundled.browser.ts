import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../support/examples.js";
import { start, useBrowser } from "./support.js";

const open = useBrowser();

const SERVER = `
  import { message } from "@aerogram/contract";
  import { aerogram } from "@aerogram/express";
  import { metadata } from "@aerogram/metadata";
  import { AppHost } from "@aerogram/server";
  import express from "express";
  import * as z from "zod";

  const Hello = message("Hello", { request: z.object({ name: z.string() }), response: z.object({ text: z.string() }) });
  const host = new AppHost({ plugins: [metadata()] }).handle(Hello, ({ name }) => ({ text: "Hello, " + name }));
  const server = express().use(aerogram(host)).listen(0, "127.0.0.1", () => {
    console.log("Serving on http://127.0.0.1:" + server.address().port + " from a bundle");
  });`;

test("the explorer works in a server that is bundled into one file, away from its packages", async () => {
  const folder = mkdtempSync(join(tmpdir(), "aerogram-bundled-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "server.mjs");
  await build({
    stdin: { contents: SERVER, resolveDir: join(root, "e2e") },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile,
    // Express is CommonJS, and requires Node's modules.
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  });
  const { url } = await start(relative(root, outfile));

  const page = await open(`${url}/metadata/Hello`);
  await page.getByLabel("name", { exact: true }).fill("Ann");
  await page.getByRole("button", { name: "Send" }).click();
  await expect.poll(() => page.locator("#response").textContent()).toContain('"text": "Hello, Ann"');
});
