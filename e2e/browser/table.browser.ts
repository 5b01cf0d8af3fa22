import { autoQuery, resource } from "@aerogram/autoquery";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import { expect, test } from "vitest";
import * as z from "zod";
import { MARKUP } from "../../packages/metadata/test/zoo.js";
import { expectUsable, mount, PHONE, textOf, useBrowser } from "./support.js";

const open = useBrowser();

const Tree = z.object({
  id: z.int(),
  name: z.string(),
  soil: z.string().nullable(),
  evergreen: z.boolean(),
  about: z.string(),
});
const SOILS = ["clay", "clay", MARKUP, "a&b=c, d", null];
const trees = Array.from({ length: 40 }, (_, id) => ({
  id,
  name: `${id % 2 ? "Oak" : "Pine"} ${id}`,
  soil: SOILS[id % 5],
  evergreen: id % 2 === 0,
  about: "A tree that grows slowly and gives shade",
}));

async function table(path, { keyed = false, ...options } = {}) {
  const Trees = resource("Tree", Tree, { route: "/trees", ...(keyed && { key: "id", get: true }) });
  const Sites = resource("Site", z.object({ name: z.string() }), { route: "/sites" });
  const plugins = [metadata(options), autoQuery(Trees, trees), autoQuery(Sites, [{ name: "North" }])];
  const page = await open((await mount(new AppHost({ plugins }))) + path);
  const leave = (act) => Promise.all([page.waitForEvent("load"), act()]);
  return {
    page,
    leave,
    follow: (name) => leave(() => page.getByRole("link", { name, exact: true }).click()),
    shown: () => page.locator(".pager p").textContent(),
    ids: () => page.locator(".rows > tbody > tr > td:nth-of-type(1)").allTextContents(),
    counts: (column) =>
      page
        .getByRole("list", { name: `Values of ${column}` })
        .locator("li > *")
        .allTextContents(),
  };
}

test("the search and the filters are in the URL, so that a download has the rows shown", async () => {
  const { page, leave, follow, shown, ids } = await table("/trees?skip=30&orderBy=-id");
  await page.getByRole("searchbox").fill("oak");
  await leave(() => page.getByRole("searchbox").press("Enter"));
  expect(await shown()).toBe("1–20 of 20");

  const filter = async (column, tested, value) => {
    await page.getByLabel("Column").selectOption(column);
    await page.getByLabel("Test").selectOption(tested);
    if (value) await page.getByLabel("Value", { exact: true }).fill(value);
    await leave(() => page.getByRole("button", { name: "Filter" }).click());
  };
  await filter("id", "is above", "10");
  await filter("soil", "is empty");
  expect(await ids()).toEqual(["39", "29", "19"]);
  expect(new URL(page.url()).search).toBe("?orderBy=-id&search=oak&idGreaterThan=10&soilIsNull=true");
  expect(await page.locator(".rows > tbody > tr > td:nth-of-type(3)").allTextContents()).toEqual(["", "", ""]);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "csv" }).click(),
  ]);
  expect((await textOf(download)).match(/^\d+/gm)).toEqual(["39", "29", "19"]);
  const asJson = await page.getByRole("link", { name: "json", exact: true }).evaluate((link) => link.href);
  expect(await (await fetch(asJson)).json()).toMatchObject({ total: 3, results: { length: 3 } });
  await follow("Remove the filter: id is above 10");
  expect(await ids()).toEqual(["39", "29", "19", "9"]);
});

test("columns with few values are counted over every matching row, and a value leads to its rows", async () => {
  const { page, follow, shown, counts } = await table("/trees?take=10&idLessThan=32");
  await expect.poll(() => counts("soil")).toEqual(["clay", "14", MARKUP, "6", "a&b=c, d", "6", "no value", "6"]);
  expect(await page.locator(".counts h2").allTextContents()).toEqual(["soil", "evergreen"]);
  expect(await page.locator("main img").count()).toBe(0);
  await expectUsable(page, "view-table");

  await follow("a&b=c, d");
  expect(await shown()).toBe("1–6 of 6");
  await expect.poll(() => counts("evergreen")).toEqual(["false", "3", "true", "3"]);
  await follow("Remove the filter: soil is a&b=c, d");
  await follow("no value");
  expect(await shown()).toBe("1–6 of 6");
});

test("a row's number leads to its route, or to a page of that row alone", async () => {
  const keyed = await table("/trees?orderBy=-id&skip=2", { keyed: true });
  await keyed.follow("Row 4");
  expect(new URL(keyed.page.url()).pathname).toBe("/v1/trees/36");

  const { page, follow, shown } = await table("/trees?orderBy=-id&skip=2");
  await follow("Row 4");
  expect([await shown(), await page.locator(".members td").first().textContent()]).toEqual(["4 of 40", "36"]);
  await expectUsable(page, "view-row");
  await follow("All rows");
  expect(await shown()).toBe("1–40 of 40");
});

test("on a phone the table scrolls sideways, and its text keeps to one line", async () => {
  const { page } = await table("/trees?soil=clay");
  const heightOfRow = async () => (await page.locator(".rows > tbody > tr").first().boundingBox()).height;
  const onDesktop = await heightOfRow();
  await page.setViewportSize(PHONE);
  expect(await heightOfRow()).toBe(onDesktop);
  expect(await page.locator(".sheet").evaluate((sheet) => sheet.scrollWidth > sheet.clientWidth)).toBe(true);
});

test("a table links to the host's other tables, unless the host's description is private", async () => {
  const { follow, shown } = await table("/trees");
  await follow("sites");
  expect(await shown()).toBe("1 of 1");
  const { page } = await table("/trees", { authorize: () => false });
  expect(await page.getByRole("link", { name: "sites" }).count()).toBe(0);
});

test("the explorer's first answer to a query has its total, in colour", async () => {
  const { page } = await table("/metadata/QueryTrees");
  await page.getByRole("button", { name: "Send" }).click();
  expect(await page.locator("#response pre").textContent()).toContain('"total": 40');
  const first = (kind) => page.locator(`#response .token-${kind}`).first().textContent();
  expect([await first("key"), await first("string"), await first("literal")]).toEqual(['"offset"', '"Pine 0"', "0"]);
  expect(await page.locator("main img").count()).toBe(0);
  await expectUsable(page, "explorer-answer");
});

test("the explorer's sidebar finds a message by its route or its fields", async () => {
  const { page, follow } = await table("/metadata/QuerySites", { keyed: true });
  const find = async (text) => {
    await page.getByRole("searchbox").fill(text);
    return page.locator(".sidebar li:visible a > :first-child").allTextContents();
  };
  expect(await find("evergreen")).toEqual(["QueryTrees"]);
  expect(await find("/trees/{")).toEqual(["GetTree"]);
  await follow("GetTree GET");
  expect(await page.getByRole("heading", { level: 1 }).textContent()).toBe("GetTree");
});
