import { message } from "@aerogram/contract";
import { AppHost, fetchHandler } from "@aerogram/server";
import { wire } from "@aerogram/text";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { metadata } from "../src/index.js";
import { MARKUP, zoo } from "./zoo.js";

async function browse(host, path, init = {}) {
  const headers = { accept: "text/html,application/xhtml+xml,*/*;q=0.8", ...init.headers };
  const response = await fetchHandler(host, { basePath: "/v1" })(
    new Request(`http://localhost/v1${path}`, { ...init, headers }),
  );
  const page = await response.text();
  const unescaped = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  const links = Object.fromEntries(
    Array.from(page.matchAll(/<a[^>]* href="([^"]*)"[^>]*>([^<]+)/g), ([, url, label]) => [label, unescaped(url)]),
  );
  return { response, page, links, text: unescaped(page.replace(/(<[^>]*>)+/g, " ")) };
}

function serving(response, value, definition = {}, options = {}) {
  const Get = message("Get", { route: "GET /it", response, ...definition });
  return new AppHost({ plugins: [metadata()], logger: { error() {} }, ...options }).handle(Get, value);
}

describe("the HTML format", () => {
  test("shows what the schema declares, and nothing else", async () => {
    const { response, text } = await browse(zoo().host, "/animals/1");
    expect(response.headers.get("content-type")).toBe("text/html; charset=utf-8");
    expect(text).toContain("diet Meat legs 4 born 2020-02-03 04:05:06 UTC chip 9007199254740993 price 12.50");
    expect(text).toContain("keeper tags loud a, b");
    expect(text).not.toContain("undeclared");
  });

  test.each([
    "/animals",
    `/animals/${encodeURIComponent(MARKUP)}`,
    `/animals?"><img=${MARKUP}`,
    "/metadata/AddAnimal",
    "/metadata/%3Cimg%20src=x%3E",
  ])("%s has no markup but its own, and no inline script or style", async (path) => {
    const { response, page } = await browse(zoo().host, path);
    expect(page.match(/<img[^>]*>/g)).toEqual(['<img src="/v1/metadata/assets/icon.svg" alt="">']);
    expect(page.match(/<script.*?<\/script>/g)).toEqual([expect.stringMatching(/ src="\/v1\/[^"]+"><\/script>$/)]);
    expect(page).not.toMatch(/<style|<[^>]* (style|on\w+)="/);
    expect(response.headers.get("content-security-policy")).toMatch(/^default-src 'none'; script-src 'self';/);
  });

  test("links to each format, the custom ones too, with the same query", async () => {
    const { links } = await browse(zoo().host, "/animals?ids=1&Format=html");
    expect(links).toMatchObject({
      csv: "?ids=1&format=csv",
      nosj: "?ids=1&format=nosj",
      Explore: "/v1/metadata/GetAnimals",
    });
  });

  test("links by a suffix where ?format= would not work", async () => {
    expect((await browse(zoo().host, "/animals/1.html")).links.csv).toBe("/v1/api/GetAnimal.csv?id=1");
    const host = serving(z.int(), () => 1, { request: z.object({ format: z.string() }) });
    expect((await browse(host, "/it?format=A4")).links.jsv).toBe("/v1/api/Get.jsv?format=A4");
  });

  test("offers no link that would turn a POST into a GET", async () => {
    const init = { method: "POST", body: "[1,2]", headers: { "content-type": "application/json" } };
    const { text, links } = await browse(zoo().host, "/api/sum-up.html", init);
    expect([text, links.json]).toEqual([expect.stringMatching(/ 3 $/), undefined]);
  });

  test("shows errors, and masks those that were not meant for the caller", async () => {
    const missing = await browse(zoo().host, "/animals/99");
    expect([missing.response.status, missing.text]).toEqual([404, expect.stringContaining("There is no animal 99")]);
    const fail = () => Promise.reject(new Error("private"));
    expect((await browse(serving(z.int(), fail), "/it")).text).toMatch(/^(?!.*private).*500 Internal Server Error/);
    expect((await browse(serving(z.int(), fail, {}, { debug: true }), "/it")).text).toContain("Error: private");
  });

  test("says so when it shows only the first rows", async () => {
    const rows = Array.from({ length: 5001 }, (_, n) => ({ n }));
    const { page, text } = await browse(
      serving(z.array(z.object({ n: z.int() })), () => rows),
      "/it",
    );
    expect(page.match(/<td/g)).toHaveLength(5000);
    expect(text).toContain("first 5,000 rows of 5,001");
  });

  test("shows a large response whole, with its long texts escaped", async () => {
    const about = `${"😀<".repeat(100_000)}x${"😀".repeat(100_000)}`;
    const groups = Array.from({ length: 30 }, () => Array.from({ length: 1000 }, (_, n) => ({ n })));
    const schema = z.object({ about: z.string(), groups: z.array(z.array(z.object({ n: z.int() }))) });
    const { page } = await browse(
      serving(schema, () => ({ about, groups })),
      "/it",
    );
    expect(page.includes(about.replaceAll("<", "&#60;"))).toBe(true);
    expect(page.match(/<td class="number">/g)).toHaveLength(30_000);
  });

  test("makes no table of rows that have nothing in common", async () => {
    const rows = Array.from({ length: 1000 }, (_, n) => ({ [`key${n}`]: n }));
    const { page } = await browse(
      serving(z.unknown(), () => rows),
      "/it",
    );
    expect(page.match(/<td/g)).toHaveLength(1000);
  });

  test("can be left out", async () => {
    const { response } = await browse(zoo({ html: false }).host, "/animals");
    expect(response.headers.get("content-type")).toMatch(/^application\/json/);
  });
});

describe("paging", () => {
  const request = z.object({ skip: z.int().default(0), take: z.int().default(1000), orderBy: z.string().optional() });
  const results = z.array(z.object({ n: z.int() }));
  const Page = wire(z.object({ offset: z.int(), total: z.int(), results }), { rows: "results" });
  const all = Array.from({ length: 25 }, (_, n) => ({ n }));
  const page = ({ skip, take }) => ({ offset: skip, total: 25, results: all.slice(skip, skip + Math.min(take, 10)) });
  const host = serving(Page, page, { request }, { limits: { pageRows: 10 } });

  test.each([
    ["", "1–10 of 25", { Next: "?skip=10", Last: "?skip=20" }],
    ["?skip=20", "21–25 of 25", { First: "?", Previous: "?skip=10" }],
    [
      "?Skip=3&take=5",
      "4–8 of 25",
      { First: "?take=5", Previous: "?take=5", Next: "?take=5&skip=8", Last: "?take=5&skip=20" },
    ],
    ["?skip=900", "None of 25", { First: "?", Previous: "?skip=20" }],
    ["?take=0", "None of 25", {}],
  ])("at %j", async (query, position, expected) => {
    const { text, links } = await browse(host, `/it${query}`);
    const { First, Previous, Next, Last } = links;
    expect([text, { First, Previous, Next, Last }]).toEqual([expect.stringContaining(position), expected]);
  });

  test("a heading reverses the order, from the first page", async () => {
    expect((await browse(host, "/it?skip=10&orderBy=n")).links.n).toBe("?orderBy=-n");
    expect((await browse(host, "/it?orderBy=-n")).links.n).toBe("?orderBy=n");
  });
});

describe("the explorer", () => {
  test("says who may call a message, with its routes, errors and formats", async () => {
    const { text } = await browse(zoo().host, "/metadata");
    expect(text).toMatch(
      /GetAnimal GET +\/v1\/animals\/\{id\} Fields id Errors 404 NotFound Formats json, csv, .*nosj Anyone/,
    );
    expect(text).toContain("Signed-in users with the role Keeper and the permission gates");
  });

  test("follows the host as messages come and go, and goes with its plugin", async () => {
    const { host } = zoo();
    const status = async (path) => (await browse(host, path)).response.status;
    expect(await status("/metadata/Late")).toBe(404);
    host.plugins.add({ name: "late", setup: () => host.handle(message("Late"), () => {}) });
    expect(await status("/metadata/late")).toBe(200);
    host.plugins.remove("late");
    expect(await status("/metadata/Late")).toBe(404);
    host.plugins.remove("metadata");
    expect([await status("/metadata"), await status("/openapi.json")]).toEqual([404, 404]);
  });

  test("describes only the messages that are included, anywhere", async () => {
    const { host } = zoo({ include: ({ name }) => name !== "Weigh" });
    for (const path of ["/metadata", "/openapi.json", "/types/typescript", "/types/zod"]) {
      expect((await browse(host, path)).page).toMatch(/^(?!.*Weigh).*GetAnimal/s);
    }
  });

  test.each(["/metadata", "/METADATA//Weigh", "/openapi.json", "/types/typescript", "/types/zod"])(
    "keeps %s to those who are authorized",
    async (path) => {
      const { host } = zoo({ authorize: async (ctx) => ctx.header("x-staff") === "yes" });
      const [stranger, staff] = [await browse(host, path), await browse(host, path, { headers: { "x-staff": "yes" } })];
      expect([stranger.response.status, staff.response.status]).toEqual([403, 200]);
      expect((await browse(host, "/metadata/assets/base.css")).response.status).toBe(200);
    },
  );

  test("moves to another path", async () => {
    const { host } = zoo({ path: "/api/docs" });
    expect((await browse(host, "/api/docs")).links.Weigh).toBe("/v1/api/docs/Weigh");
    expect(() => zoo({ path: "docs/" })).toThrow('must be like "/metadata"');
  });

  test("serves its own files only, and lets browsers keep them", async () => {
    const { host } = zoo();
    const { headers } = (await browse(host, "/metadata/assets/view.js")).response;
    expect(headers.get("content-type")).toBe("text/javascript; charset=utf-8");
    const again = await browse(host, "/metadata/assets/view.js", { headers: { "if-none-match": headers.get("etag") } });
    expect(again.response.status).toBe(304);
    expect((await browse(host, "/metadata/assets/..%2Fplugin.ts")).response.status).toBe(404);
  });
});
