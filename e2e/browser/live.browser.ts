import { eventsOf, message } from "@aerogram/contract";
import { topic } from "@aerogram/live";
import { metadata } from "@aerogram/metadata";
import { build } from "esbuild";
import express from "express";
import { expect, test } from "vitest";
import * as z from "zod";
import { range, serve, Tick, Watch } from "../live/support.js";
import { expectUsable, useBrowser } from "./support.js";

const open = useBrowser();

const WITH_CLIENT = `
  import { JsonServiceClient } from "@aerogram/client";
  import { eventsOf, message } from "@aerogram/contract";
  import * as z from "zod";
  const Watch = message("Watch", { route: "GET /ticks", response: eventsOf(z.object({ n: z.int() })) });
  for await (const { n } of new JsonServiceClient("/").subscribe(Watch(), { onOpen: () => opens++ })) numbers.push(n);`;

const WITH_EVENT_SOURCE = `
  window.source = new EventSource("/ticks");
  source.onopen = () => opens++;
  source.onmessage = ({ data }) => numbers.push(JSON.parse(data).n);
  source.onerror = ({ data }) => data && numbers.push(JSON.parse(data).responseStatus.errorCode);`;

/** A host with a topic, and a page that has these scripts. */
async function site(scripts = {}, topicOptions = {}) {
  const app = express();
  for (const [name, script] of Object.entries(scripts)) {
    const page = `<link rel="icon" href="data:,"><script>numbers = []; opens = 0</script><script type="module" src="/${name}.js"></script>`;
    app.get(`/${name}`, (_, res) => res.send(page)).get(`/${name}.js`, (_, res) => res.type("js").send(script));
  }
  const kit = await serve({ plugins: [metadata()] }, app);
  const ticks = topic("ticks", Tick, topicOptions);
  const subscribers = new Set();
  kit.host.around((ctx, next) => (subscribers.add(ctx), next().finally(() => subscribers.delete(ctx))));
  kit.host.handle(Watch, ({ key }, ctx) => ticks.subscribe(ctx, key === undefined ? key : { key }));
  return { ...kit, ticks, subscribers };
}

const expectIn = (page, expression) => expect.poll(() => page.evaluate(expression));

test("three tabs each get every event once, through a lost connection", async () => {
  const { outputFiles } = await build({
    stdin: { contents: WITH_CLIENT, resolveDir: import.meta.dirname },
    bundle: true,
    format: "esm",
    conditions: ["@aerogram/source"],
    write: false,
  });
  const { host, url, ticks, subscribers } = await site({ client: outputFiles[0].text, plain: WITH_EVENT_SOURCE });
  const tabs = [await open(`${url}/client`)];
  for (const name of ["client", "plain"]) {
    tabs.push(await tabs[0].context().newPage());
    await tabs.at(-1).goto(`${url}/${name}`);
  }
  for (const tab of tabs) await expectIn(tab, "opens").toBe(1);

  // The first connections are lost before any event has given them an id.
  for (const round of [0, 1]) {
    await host.stop();
    for (const n of range(round * 10 + 1, round * 10 + 10)) await ticks.publish({ n });
    for (const tab of tabs) await expectIn(tab, "numbers").toEqual(range(1, round * 10 + 10));
  }
  await tabs[2].close();
  await expect.poll(() => subscribers.size).toBe(2);
});

test("an EventSource is told of a gap, and stops", async () => {
  const { host, url, ticks } = await site({ plain: WITH_EVENT_SOURCE }, { history: 1 });
  const page = await open(`${url}/plain`);
  await expectIn(page, "opens").toBe(1);
  await host.stop();
  await Promise.all(range(1, 3).map((n) => ticks.publish({ n })));
  await expectIn(page, "source.readyState === EventSource.CLOSED").toBe(true);
  expect(await page.evaluate("numbers")).toEqual(["EventsMissed"]);
});

test("the explorer shows events as they arrive, until it is stopped", async () => {
  const { url, ticks, subscribers } = await site();
  const page = await open(`${url}/metadata/Watch`);
  const title = () => page.locator("#response h3").textContent();
  await page.getByLabel("key", { exact: true }).fill("north");
  expect(await page.locator("#curl").textContent()).toBe(`curl --no-buffer '${url}/ticks?key=north'`);
  expect(await page.locator("#typescript").textContent()).toContain('client.subscribe(Watch({ key: "north" }))');

  await page.getByRole("button", { name: "Subscribe" }).click();
  await expect.poll(title).toBe("Listening");
  for (const n of [1, 2]) {
    await ticks.publish({ n, text: "<img src=x>" }, { key: "north" });
    await expect
      .poll(() => page.locator("#response pre div").first().textContent())
      .toContain(`{"n":${n},"text":"<img src=x>"}`);
  }
  expect(await page.locator("#response .toolbar .note").textContent()).toBe("2 events");
  await expectUsable(page, "explorer-live");

  await page.getByRole("button", { name: "Stop" }).click();
  await expect.poll(title).toBe("Stopped");
  await expect.poll(() => subscribers.size).toBe(0);

  await page.getByRole("button", { name: "Subscribe" }).click();
  await expect.poll(title).toBe("Listening");
  await ticks.close();
  await expect.poll(title).toBe("Failed");
  expect(await page.locator("#response pre").textContent()).toContain("TopicUnavailable");
});

test("the explorer shows the events of a message that uploads a file, before they end", async () => {
  const { host, url, ticks } = await site();
  const Scan = message("Scan", { route: "POST /scan", request: z.object({ log: z.file() }), response: eventsOf(Tick) });
  host.handle(Scan, async function* ({ log }, ctx) {
    yield { n: log.size };
    yield* ticks.subscribe(ctx);
  });
  const page = await open(`${url}/metadata/Scan`);
  await page.getByLabel("log").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("abc") });
  await page.getByRole("button", { name: "Subscribe" }).click();
  await expect.poll(() => page.locator("#response").textContent()).toContain('{"n":3}');
  await page.getByRole("button", { name: "Stop" }).click();
});
