import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { aerogram } from "@aerogram/express";
import axe from "axe-core";
import { build } from "esbuild";
import express from "express";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { root } from "../support/examples.js";
import { listen } from "../support/serve.js";

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 375, height: 740 };

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error("Install Chromium, or set CHROMIUM to the path of a browser like it");
  return found;
}

/** Starts Chromium for a file's tests. A page that it opens fails its test by any error on the console. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium() });
  });
  afterAll(() => browser?.close());

  /** @param refusals The error statuses and network errors that the test brings about, each of which Chromium logs. */
  return async function open(url, { refusals = [], ...options } = {}) {
    const context = await browser.newContext({ viewport: DESKTOP, locale: "en-GB", ...options });
    const page = await context.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(String(error)));
    page.on("console", (message) => {
      const cause = /(?:responded with a status of |net::)(\w+)/.exec(message.text())?.[1];
      if (message.type() === "error" && !refusals.map(String).includes(cause)) errors.push(message.text());
    });
    page.on("request", (request) => {
      if (!/^(blob:|data:)/.test(request.url()) && new URL(request.url()).origin !== new URL(url).origin) {
        errors.push(`A request left for ${request.url()}`);
      }
    });
    onTestFinished(async () => {
      await context.close();
      expect(errors).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** Bundles a page's script into `/scripts/stdin.js` and the chunks that it loads on demand. */
export async function bundleScript(contents: string) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: join(root, "e2e") },
    conditions: ["@aerogram/source"],
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: "/scripts",
    write: false,
  });
  return outputFiles;
}

/** Serves a host under a mount path, and gives its base URL. */
export async function mount(host) {
  const { url, close } = await listen(express().use("/v1", aerogram(host)));
  onTestFinished(close);
  return `${url}/v1`;
}

/** Runs a built program until it says where it serves. */
export async function start(script, env = {}, args = []) {
  const child = spawn(process.execPath, [join(root, script), ...args], {
    env: { ...process.env, HOST: "", REDIS_URL: "", PORT: "0", ...env },
  });
  const exited = once(child, "close");
  const stop = async () => {
    child.kill();
    return (await exited)[0];
  };
  onTestFinished(stop);
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    void exited.then(() => reject(new Error(output)));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        const found = /Serving on (\S+) /.exec((output += chunk));
        if (found) resolve(found[1]);
      });
    }
  });
  return { url, stop };
}

/** In light and dark, at desktop and phone width: nothing that axe objects to, and no scrolling sideways. */
export async function expectUsable(page, name) {
  await page.evaluate(axe.source);
  for (const [size, viewport] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
    for (const colorScheme of ["dark", "light"]) {
      await page.setViewportSize(viewport);
      await page.emulateMedia({ colorScheme });
      const { SCREENSHOTS } = process.env;
      if (SCREENSHOTS)
        await page.screenshot({ path: join(SCREENSHOTS, `${name}-${size}-${colorScheme}.png`), fullPage: true });
      const { violations } = await page.evaluate("axe.run({ preload: false })");
      const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
      if (await page.evaluate("document.documentElement.scrollWidth > innerWidth"))
        faults.push("wider than the window");
      expect.soft(faults, `${name}, ${size}, ${colorScheme}`).toEqual([]);
    }
  }
}

export function csvFile(name, content) {
  return { name, mimeType: "application/vnd.ms-excel", buffer: Buffer.from(content) };
}

export async function textOf(download) {
  return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
}
