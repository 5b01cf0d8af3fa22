import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fromXlsx, toXlsx } from "@aerogram/text/xlsx";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { MARKUP } from "../../packages/metadata/test/zoo.js";
import { csvFile, expectUsable, start, textOf, useBrowser } from "./support.js";

const open = useBrowser();
const startTodos = (DATABASE_URL = ":memory:") => start("apps/todos/dist/main.js", { DATABASE_URL });
const stored = async (url) => (await fetch(`${url}/todos`)).json();

function writesOf(page) {
  const writes = [];
  page.on("request", (request) => {
    if (request.method() !== "GET") writes.push(`${request.method()} ${new URL(request.url()).pathname}`);
  });
  return writes;
}

test("adds, edits, completes and deletes a todo, by keyboard too, with errors beside their inputs", async () => {
  const { url } = await startTodos();
  const page = await open(url, { refusals: [400] });
  const form = page.getByRole("form", { name: "New todo" });
  const faultOf = (input) =>
    input.evaluate((element) => document.getElementById(element.getAttribute("aria-describedby"))?.textContent);

  await form.getByLabel("Tags").fill(`fine, ${"x".repeat(41)}`);
  await form.getByLabel("What to do").fill(" ");
  await page.keyboard.press("Enter");
  await expect.poll(() => faultOf(form.getByLabel("What to do"))).toBe("Say what there is to do");
  expect(await faultOf(form.getByLabel("Tags"))).toMatch(/40/);
  await expectUsable(page, "todos");

  await form.getByLabel("What to do").fill(MARKUP);
  await form.getByLabel("Tags").fill('home, "a, b"');
  await form.getByLabel("Due").fill("2030-01-31");
  await form.getByRole("button", { name: "Add" }).click();
  await page.getByRole("button", { name: `Edit ${MARKUP}` }).press("Enter");
  const added = { id: 25, content: MARKUP, done: false, tags: ["home", "a, b"], due: "2030-01-31T00:00:00.000Z" };
  expect((await stored(url)).at(-1)).toEqual(added);

  const edit = page.getByRole("form", { name: "Edit todo" });
  await edit.getByLabel("What to do").fill("");
  await page.keyboard.press("Enter");
  await expect.poll(() => faultOf(edit.getByLabel("What to do"))).toBe("Say what there is to do");
  await page.keyboard.type("Post the letter");
  await edit.getByLabel("Due").fill("");
  await edit.getByRole("button", { name: "Save" }).click();
  await page.getByRole("checkbox", { name: "Post the letter" }).press("Space");
  await expect
    .poll(async () => (await stored(url)).at(-1))
    .toEqual({ id: 25, content: "Post the letter", done: true, tags: added.tags });

  await page.getByRole("button", { name: "Delete Post the letter" }).click();
  await expect.poll(() => page.getByRole("checkbox").count()).toBe(24);
  expect(await page.title()).toBe("Todos");
});

test("completes all in one request, and finds them done after a restart", async () => {
  const folder = mkdtempSync(join(tmpdir(), "todos-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const first = await startTodos(join(folder, "todos.db"));
  const page = await open(first.url);
  const writes = writesOf(page);
  await page.getByText("18 open").waitFor();
  await page.getByRole("button", { name: "Complete all" }).click();
  await page.getByText("0 open", { exact: true }).waitFor();
  expect(writes).toEqual(["POST /json/reply/UpdateTodo[]"]);

  await page.close();
  await first.stop();
  const again = await open((await startTodos(join(folder, "todos.db"))).url);
  await expect.poll(() => again.getByRole("checkbox", { checked: true }).count()).toBe(24);
});

test.each([
  ["a policy that forbids eval", false],
  ["no policy", true],
])("imports a spreadsheet's file and downloads the list, under %s", async (_, bypassCSP) => {
  const { url } = await startTodos();
  const page = await open(url, { bypassCSP });
  // From a timer, since what Playwright evaluates is exempt from the policy.
  const mayEval = await page.evaluate(
    "new Promise((resolve) => setTimeout(() => { try { resolve(Function('return true')()) } catch { resolve(false) } }))",
  );
  expect(mayEval).toBe(bypassCSP);

  const lines = [
    "My list;;;",
    "Content;Done;Tags;Due",
    "Crème brûlée;TRUE;cooking, home;31.01.2030",
    "<b>bold</b>;perhaps;;",
    ...Array.from({ length: 1200 }, (_, index) => `Row ${index};FALSE;;`),
    ";FALSE;lost;",
  ];
  const writes = writesOf(page);
  const progress = [];
  await page.route("**/csv/reply/**", async (route) => {
    await expect
      .poll(() => page.getByRole("progressbar").evaluate((bar) => bar.value))
      .toBeGreaterThan(progress.at(-1) ?? -1);
    progress.push(await page.getByRole("progressbar").evaluate((bar) => bar.value));
    await route.continue();
  });
  await page
    .getByLabel("Drop a CSV file")
    .setInputFiles(csvFile("list.csv", Buffer.from(lines.join("\r\n"), "latin1")));
  await page.getByText("1,201 added, 2 rejected").waitFor();
  await page.getByText("1,218 open").waitFor();
  expect(writes).toEqual(Array(3).fill("POST /csv/reply/CreateTodo[]"));
  expect(progress).toEqual([0, 500, 1000]);
  expect(await page.getByRole("list", { name: "Rejected rows" }).getByRole("listitem").allTextContents()).toEqual([
    expect.stringMatching(/^Line 4 400 .*done.*<b>bold<\/b> \| perhaps/i),
    expect.stringMatching(/^Line 1205 400 content: Say what there is to do/i),
  ]);
  expect((await stored(url))[24]).toMatchObject({
    content: "Crème brûlée",
    done: true,
    tags: ["cooking", "home"],
    due: "2030-01-31T00:00:00.000Z",
  });
  await page.getByRole("button", { name: "Done", exact: true }).click();
  if (!bypassCSP) await expectUsable(page, "todos-import");

  await page.getByLabel("File name").fill("Für später");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("Für später.csv");
  expect(await textOf(download)).toContain('25,Crème brûlée,True,"[cooking,home]",2030-01-31');
});

test("imports a workbook and downloads one", async () => {
  const { url } = await startTodos();
  const page = await open(url);
  const Rows = z.array(z.object({ content: z.string(), done: z.unknown(), due: z.date().optional() }));
  const good = { content: "=Crème brûlée", done: true, due: new Date("2030-01-31") };
  const buffer = Buffer.from(toXlsx(Rows, [good, { content: "Unsure", done: 7 }]));
  await page.getByLabel("Drop a CSV file").setInputFiles({ name: "list.xlsx", mimeType: "", buffer });
  await page.getByText("1 added, 1 rejected").waitFor();
  await page.getByText("Unsure | 7").waitFor();
  const [rejects] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save the rejected rows" }).click(),
  ]);
  expect(await textOf(rejects)).toMatch(/_line,_error,content,done,due\r\n3,.*,Unsure,7,\r\n$/);

  await page.getByLabel("File type").selectOption(".xlsx");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("my-todos.xlsx");
  expect(fromXlsx(Rows, readFileSync(await download.path())).at(-1)).toEqual(good);
});

test("attaches a file with progress, refuses one that is too large, downloads and removes it", async () => {
  const { url } = await startTodos();
  const [page, other] = [await open(url, { refusals: [400] }), await open(url)];
  async function attach(name, buffer) {
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      page.getByRole("button", { name: "Attach a file to Get bread" }).press("Enter"),
    ]);
    await chooser.setFiles({ name, mimeType: "text/html", buffer });
  }

  const network = await page.context().newCDPSession(page);
  const throttle = (uploadThroughput) =>
    network.send("Network.emulateNetworkConditions", {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });
  const name = `Für <b>später & ${"long ".repeat(20)}.html`;
  const bytes = randomBytes(2_000_000);
  await throttle(200_000);
  await attach(name, bytes);
  const position = () => page.getByRole("progressbar", { name: "Upload" }).evaluate((bar) => bar.position);
  await expect.poll(position).toSatisfy((part) => part > 0 && part < 1);
  await throttle(-1);
  await page.getByText("2,000 kB").waitFor();

  await attach("film.mp4", Buffer.alloc(20_000_000));
  expect(await page.getByRole("alert").textContent()).toBe("Choose a file of 5 MB or less");
  await expectUsable(page, "todos-attachment");

  const [download] = await Promise.all([other.waitForEvent("download"), other.getByRole("link", { name }).click()]);
  expect(download.suggestedFilename()).toMatch(/^Für .b.später & long/);
  expect(readFileSync(await download.path()).equals(bytes)).toBe(true);

  await other.reload();
  await other.getByRole("button", { name: `Remove ${name}` }).click();
  await page.getByRole("link", { name }).waitFor({ state: "detached" });
  expect((await fetch(`${url}/todos/1/attachment`)).status).toBe(404);
});

test("adds nothing from a file that is no list of todos", async () => {
  const { url } = await startTodos();
  const page = await open(url, { refusals: [400] });
  await page.getByLabel("Drop a CSV file").setInputFiles(csvFile("prices.csv", "sku,price\nA,1\n"));
  await page.getByText(/Nothing was added: .*"content"/).waitFor();
  expect(await stored(url)).toHaveLength(24);
});
