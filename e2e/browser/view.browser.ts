import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { autoQuery, resource } from "@aerogram/autoquery";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { MARKUP, zoo } from "../../packages/metadata/test/zoo.js";
import { root, save, scratchFolder } from "../support/examples.js";
import { expectUsable, mount, start, textOf, useBrowser } from "./support.js";

const open = useBrowser();
const column = (page, number) =>
  page.locator(`.sheet > table > tbody > tr > td:nth-of-type(${number})`).allTextContents();

function cities(plugin) {
  const City = z.object({ id: z.int(), name: z.string(), people: z.int(), founded: z.date(), capital: z.boolean() });
  const rows = Array.from({ length: 25 }, (_, id) => ({
    id,
    name: `City ${id}`,
    people: ((id * 7) % 25) * 12_345,
    founded: new Date(Date.UTC(1800 + id, id)),
    capital: id % 6 === 0,
  }));
  return new AppHost({
    plugins: [plugin, autoQuery(resource("City", City, { plural: "Cities", route: "/cities" }), rows)],
  });
}

test("shows rows with nested values and markup as text, and sorts them by keyboard", async () => {
  const page = await open(`${await mount(zoo().host)}/animals`);
  expect(await column(page, 2)).toEqual(["Rex", MARKUP, "Ada"]);
  expect(await page.locator("main img").count()).toBe(0);
  await expectUsable(page, "view-list");

  const sortBy = async (name) => {
    await page.getByRole("button", { name, exact: true }).press("Enter");
    return (await column(page, 1)).join();
  };
  expect([await sortBy("legs"), await sortBy("legs")]).toEqual(["1,10,2", "2,10,1"]);
  // These differ beyond what a `number` holds. Those without a value come last either way.
  expect([await sortBy("chip"), await sortBy("chip")]).toEqual(["2,1,10", "1,2,10"]);
  expect([await sortBy("born"), await sortBy("born")]).toEqual(["10,1,2", "1,10,2"]);
  expect(await page.title()).toBe("GetAnimals · Zoo");
});

test("links to the same response in the other formats", async () => {
  const page = await open(`${await mount(zoo().host)}/animals/1`);
  await expectUsable(page, "view-one");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "csv" }).click(),
  ]);
  expect(await textOf(download)).toMatch(/^\ufeffid,name,diet.*\r\n1,Rex,Meat/);
  await page.getByRole("link", { name: "Explore" }).click();
  await page.getByRole("heading", { name: "Try it" }).waitFor();
});

test("turns and sorts the pages of a query on the host", async () => {
  const page = await open(`${await mount(cities(metadata({ title: "Atlas" })))}/cities?take=10&idGreaterThan=0`);
  const follow = async (name) => {
    await Promise.all([page.waitForEvent("load"), page.getByRole("link", { name, exact: true }).click()]);
    return [await page.locator(".pager p").textContent(), (await column(page, 1))[0]];
  };
  expect(await follow("Next")).toEqual(["11–20 of 24", "11"]);
  expect(await follow("Last")).toEqual(["21–24 of 24", "21"]);
  expect(await follow("Previous")).toEqual(["11–20 of 24", "11"]);
  expect(await follow("people")).toEqual(["1–10 of 24", "18"]);
  expect(await follow("people")).toEqual(["1–10 of 24", "7"]);
  await expectUsable(page, "view-query");
});

test("shows an error with the fields at fault", async () => {
  const page = await open(`${await mount(zoo().host)}/animals/${encodeURIComponent("<i>x")}`, { refusals: [400] });
  expect(await page.locator(".problem").textContent()).toMatch(/^400 Bad Request.*expected an integer/);
  expect(await page.locator("main i").count()).toBe(0);
  await expectUsable(page, "view-error");
});

test("works from a copy of the build alone", async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(root, "packages/metadata/dist"), join(folder, "copy"), { recursive: true });
  const copy = await import(pathToFileURL(join(folder, "copy/index.js")).href);
  const page = await open(`${await mount(cities(copy.metadata()))}/metadata/QueryCities`);
  await page.getByRole("button", { name: "Send" }).click();
  await page.getByRole("heading", { name: "200 OK" }).waitFor();
  expect(await page.evaluate("getComputedStyle(document.body).borderTopWidth")).toBe("5px");
  await expectUsable(page, "explorer-query");
});

test("aerogram serve opens on the data, and its explorer makes way for a file of its name", async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  save(join(folder, "metadata.csv"), "key,value\n<b>a</b>,1\n");
  const { url } = await start("packages/cli/dist/main.js", {}, ["serve", join(folder, "metadata.csv"), "--port", "0"]);
  const page = await open(url);
  expect([await page.title(), await column(page, 1)]).toEqual(["metadata · aerogram serve", ["<b>a</b>"]]);
  await page.getByRole("link", { name: "Explore" }).click();
  await page.getByRole("link", { name: "Open as a page" }).click();
  await expect.poll(() => column(page, 1)).toEqual(["<b>a</b>"]);
});
