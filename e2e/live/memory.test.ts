import { getEventListeners } from "node:events";
import { topic } from "@aerogram/live";
import { expect, test } from "vitest";
import { serve, Tick, Watch } from "./support.js";
import { topicSuite } from "./topic.suite.js";

topicSuite((schema, options) => Array(2).fill(topic("ticks", schema, options)));

test("options are checked, and a URL is not quoted", () => {
  expect(() => topic("ticks", Tick, { history: 0 })).toThrow("The topic ticks: history must be a whole number above 0");
  expect(() => topic("ticks", Tick, { redis: "http://:secret@localhost" })).toThrow(/^(?!.*secret).*redis:\/\//);
});

test("host.call of a topic leaves no listener on its caller's signal, and still ends with that signal", async () => {
  const { host } = await serve();
  const ticks = topic("ticks", Tick);
  host.handle(Watch, (_, ctx) => ticks.subscribe(ctx));
  const controller = new AbortController();
  const { signal } = controller;

  await (await host.call(Watch(), { signal })).return();
  expect(getEventListeners(signal, "abort")).toEqual([]);

  const waiting = (await host.call(Watch(), { signal })).next();
  controller.abort();
  await expect(waiting).rejects.toMatchObject({ name: "AbortError" });
  expect(getEventListeners(signal, "abort")).toEqual([]);
});
