import { expect, onTestFinished, test } from "vitest";
import { redirectingSite } from "../client/redirecting-site.js";
import { listen } from "../support/serve.js";
import { bundleScript, useBrowser } from "./support.js";

const open = useBrowser();

const DROPPED = /^InvalidResponseError: .* was redirected to .*, where its body may not have arrived$/;

const SCRIPT = `
  import { JsonServiceClient } from "@aerogram/client";
  import { message } from "@aerogram/contract";
  import * as z from "zod";
  import * as messages from "./client/redirected-messages.js";

  const Attach = message("Attach", { request: z.object({ id: z.int(), doc: z.file() }), response: z.string() });
  const send = (base, call, options) => new JsonServiceClient(base, options).send(call).catch((error) => String(error));
  Object.assign(window, messages, { Attach, send });`;

/** Opens a page on the site. `scripts` lists the files of its bundle that it has fetched. */
async function openSite() {
  const outputFiles = await bundleScript(SCRIPT);
  const { app, notes } = redirectingSite();
  const scripts = [];
  app.get("/", (_, res) =>
    res.send('<link rel="icon" href="data:,"><script type="module" src="/scripts/stdin.js"></script>'),
  );
  app.get("/scripts/:name", ({ params }, res) => {
    const { text } = outputFiles.find(({ path }) => path.endsWith(params.name));
    scripts.push(text);
    res.type("js").send(text);
  });
  const { url, close } = await listen(app);
  onTestFinished(close);
  return { page: await open(url, { refusals: [405] }), app, notes, scripts };
}

test("a redirect that turns a POST into a GET fails the call", async () => {
  const { page, notes } = await openSite();
  for (const base of ["/301", "/302", "/303", "/gate"]) {
    expect(await page.evaluate(`send("${base}", Touch())`), base).toMatch(DROPPED);
    expect(await page.evaluate(`send("${base}", longQuery)`), base).toMatch(DROPPED);
  }
  expect(await page.evaluate('send("/302", Add({ text: "a" }))')).toMatch(DROPPED);
  expect(await page.evaluate('send("/303", Replace({ text: "a" }))')).toMatch(DROPPED);
  expect(notes).not.toContain("a");
});

test("a redirect that keeps the body is followed, and so is a handler's own", async () => {
  const { page, notes } = await openSite();
  expect(await page.evaluate('send("/307", longQuery)')).toMatchObject({ results: [{ id: 2 }] });
  expect(await page.evaluate('send("/308", Add({ text: "a" }))')).toEqual({ text: "a" });
  expect(await page.evaluate('send("/302", Replace({ text: "b" }))')).toEqual({ text: "b" });
  expect(await page.evaluate('send("/new", AddAndShow({ text: "c", status: 303 }))')).toEqual({ text: "c" });
  expect(notes).toEqual(["a", "b", "c"]);
});

test("the code for ServiceStack is fetched only once a client needs it", async () => {
  const { page, app, scripts } = await openSite();
  app.post("/api/Attach.json", (req, res) => req.pipe(res));
  expect(scripts.join()).not.toContain("multipart/form-data");
  const call = 'Attach({ id: 1, doc: new File(["hello"], "é.txt") })';
  expect(await page.evaluate(`send("/", ${call}, { server: "servicestack" })`)).toMatch(/filename="é.txt".*hello/s);
  expect(scripts.join()).toContain("multipart/form-data");
});
