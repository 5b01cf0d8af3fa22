import { topic } from "@aerogram/live";
import { expect, test } from "vitest";
import { Tick } from "./support.js";
import { topicSuite } from "./topic.suite.js";

topicSuite((schema, options) => Array(2).fill(topic("ticks", schema, options)));

test("options are checked, and a URL is not quoted", () => {
  expect(() => topic("ticks", Tick, { history: 0 })).toThrow("The topic ticks: history must be a whole number above 0");
  expect(() => topic("ticks", Tick, { redis: "http://:secret@localhost" })).toThrow(/^(?!.*secret).*redis:\/\//);
});
