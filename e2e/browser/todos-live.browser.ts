// What the todo page loads when, and how its list follows other tabs.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { csvFile, start, useBrowser } from "./support.js";

const open = useBrowser();
const startTodos = (env = {}) => start("apps/todos/dist/main.js", { DATABASE_URL: ":memory:", ...env });
const todoOf = (page, name) => page.getByRole("checkbox", { name, exact: true });

async function add(page, content) {
  await page.getByRole("form", { name: "New todo" }).getByLabel("What to do").fill(content);
  await page.keyboard.press("Enter");
  await todoOf(page, content).waitFor();
}

/** Waits until the page has subscribed, and has then loaded the list again. */
async function listening(page) {
  const traffic = () => page.locator(".traffic li").allTextContents();
  await expect.poll(async () => (await traffic()).indexOf("GET /todos/live 200")).toBe(2);
  return page;
}

test("the list shows and can be changed without the full client's code, and catches up when that comes", async () => {
  const { url } = await startTodos();
  const other = await open(url);
  const page = await open(`${url}/health`);
  const scripts = [];
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/*.js", async (route) => {
    if (scripts.length) await released;
    const response = await route.fetch();
    scripts.push(await response.text());
    await route.fulfill({ response });
  });
  await page.goto(url);
  await page.getByText("18 open").waitFor();
  await add(page, "Mine");
  await add(other, "Theirs");
  expect(scripts).toHaveLength(1);

  release();
  await todoOf(page, "Theirs").waitFor();
  const holderOf = (text) => scripts.findIndex((script) => script.includes(text));
  expect(holderOf("sendAllOneWay"), "the full client").toBeGreaterThan(0);
  expect(holderOf("last-event-id"), "live messages").toBeGreaterThan(0);
  expect(holderOf("May have run"), "importFile").toBe(-1);

  await page.getByLabel("Drop a CSV file").setInputFiles(csvFile("list.csv", "content\nImported\n"));
  await todoOf(page, "Imported").waitFor();
  expect(holderOf("May have run"), "importFile").toBeGreaterThan(0);
});

test("adds, edits, deletes and imports show in every tab, which loads nothing for them", async () => {
  const { url } = await startTodos();
  const [first, second] = [await listening(await open(url)), await listening(await open(url))];
  const requests = [];
  second.on("request", (request) => requests.push(request.url()));

  await add(first, "Post the letter");
  await todoOf(second, "Post the letter").waitFor();
  await first.getByRole("button", { name: "Edit Post the letter" }).click();
  await first.getByRole("form", { name: "Edit todo" }).getByLabel("What to do").fill("Post the parcel");
  await first.keyboard.press("Enter");
  await todoOf(first, "Post the parcel").click();
  await expect.poll(() => todoOf(second, "Post the parcel").isChecked()).toBe(true);
  await first.getByRole("button", { name: "Delete Post the parcel" }).click();
  await expect.poll(() => second.getByRole("checkbox").count()).toBe(24);

  const rows = Array.from({ length: 3000 }, (_, index) => `Row ${index}`);
  await first.getByLabel("Drop a CSV file").setInputFiles(csvFile("list.csv", ["content", ...rows].join("\n")));
  for (const page of [first, second]) await page.getByText("3,018 open").waitFor();
  expect(await second.locator(".todo").first().textContent()).toBe("Row 2999");
  expect(requests).toEqual([]);
});

test("hidden tabs leave the browser's six connections free, and catch up when they are shown", async () => {
  const { url } = await startTodos();
  const setVisibility = (page, value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "visibilityState", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
    }, value);
  const first = await open(url);
  let last = first;
  for (let count = 1; count < 8; count++) {
    await setVisibility(await listening(last), "hidden");
    last = await first.context().newPage();
    await last.goto(url);
  }
  await add(last, "Meanwhile");
  await setVisibility(first, "visible");
  await todoOf(first, "Meanwhile").waitFor();
  await add(last, "Afterwards");
  await todoOf(first, "Afterwards").waitFor();
});

test("SIGTERM ends the host without its grace period while tabs listen, and they go on with the next", async () => {
  const folder = mkdtempSync(join(tmpdir(), "todos-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const DATABASE_URL = join(folder, "todos.db");
  const { url, stop } = await startTodos({ DATABASE_URL });
  const refusals = ["ERR_CONNECTION_REFUSED", "ERR_CONNECTION_RESET", "ERR_INCOMPLETE_CHUNKED_ENCODING", 410];
  const tabs = [await listening(await open(url, { refusals })), await listening(await open(url, { refusals }))];

  const began = performance.now();
  expect(await stop()).toBe(0);
  expect(performance.now() - began).toBeLessThan(10_000);

  await startTodos({ DATABASE_URL, PORT: new URL(url).port });
  await add(tabs[0], "After the restart");
  await todoOf(tabs[1], "After the restart").waitFor();
});
