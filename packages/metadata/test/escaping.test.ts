import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { expect, test } from "vitest";
import * as z from "zod";
import { metadata } from "../src/index.js";

// One function escapes both text and attributes, so quotes count even where they would do no harm.
test.each(["&", "<", ">", '"', "'"])("a page shows %s in a response as a character reference", async (character) => {
  const Get = message("Get", { route: "GET /it", response: z.object({ text: z.string() }) });
  const host = new AppHost({ plugins: [metadata()] }).handle(Get, () => ({ text: `before${character}after` }));
  const page = await (await host.fetch("/it?format=html")).text();
  expect(page).toContain(`before&#${character.charCodeAt(0)};after`);
});
