// Files in Chromium: from a plain form, from the client, and in the explorer.
import { exec } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { message } from "@aerogram/contract";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import { toXlsx } from "@aerogram/text/xlsx";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { shown } from "../files/support.js";
import { bundleScript, expectUsable, mount, textOf, useBrowser } from "./support.js";

const open = useBrowser();

const Attach = message("Attach", {
  route: "POST /orders/{id}/files",
  request: z.object({
    id: z.int(),
    note: z.string().optional(),
    doc: z.file().max(20e6, "Too heavy"),
    more: z.array(z.file()).optional(),
    sender: z.object({ name: z.string(), logo: z.file().mime("image/svg+xml").optional() }).optional(),
  }),
  response: z.object({ size: z.int() }),
});
const GetDoc = message("GetDoc", { route: "GET /doc", response: z.file() });
const AddRow = message("AddRow", { request: z.object({ sku: z.string(), qty: z.int().min(1) }) });

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"><script>fetch("ran")</script></svg>';
const picked = (name, text, mimeType = "text/plain") => ({ name, mimeType, buffer: Buffer.from(text) });
const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
  <form method="post" action="orders/3/files?format=json" enctype="multipart/form-data">
    <input name="note"> <input type="file" name="doc"> <input type="file" name="more" multiple> <button>Send</button>
  </form>
  <img src="doc"> <a href="doc">Save</a> <script type="module" src="scripts/stdin.js"></script>`;
const SCRIPT = `
  import { JsonServiceClient } from "@aerogram/client";
  import { message } from "@aerogram/contract";
  import * as z from "zod";
  const Attach = message("Attach", { request: z.object({ id: z.int(), doc: z.file() }), response: z.object({ size: z.int() }) });
  const GetDoc = message("GetDoc", { route: "GET /doc", response: z.file() });
  Object.assign(window, { Attach, GetDoc, client: new JsonServiceClient("/v1") });`;

async function openShop(path, options) {
  const outputFiles = await bundleScript(SCRIPT);
  const seen = [];
  const host = new AppHost({ plugins: [metadata()] });
  const serve = (text, type) => new Response(text, { headers: { "content-type": type } });
  host.handle(Attach, async (request) => {
    if (request.doc.size < 1000) seen.push(await shown(request));
    return { size: request.doc.size };
  });
  host.handle(GetDoc, () => new File([SVG], "dessin é.svg", { type: "image/svg+xml" }));
  host.handle(AddRow, (row) => void seen.push(row));
  host.route("GET /page", () => serve(PAGE, "text/html"));
  host.route("GET /ran", () => (seen.push("a script ran"), serve("", "text/plain")));
  host.route("GET /scripts/{name}", ({ params }) =>
    serve(outputFiles.find(({ path }) => path.endsWith(params.name)).text, "text/javascript"),
  );
  return { seen, page: await open(`${await mount(host)}/${path}`, options) };
}

const downloadBy = async (page, link) => (await Promise.all([page.waitForEvent("download"), link.click()]))[0];

test("a plain form uploads, an img shows a download, and a link saves it without running it", async () => {
  const { page, seen } = await openShop("page", { refusals: [404] }); // The JSON page has no icon.
  expect(await page.locator("img").evaluate((image) => image.naturalWidth)).toBe(7);
  const download = await downloadBy(page, page.getByText("Save"));
  expect([download.suggestedFilename(), await textOf(download)]).toEqual(["dessin é.svg", SVG]);

  await page.locator("[name=doc]").setInputFiles(picked('reçu "1".txt', "hello"));
  await page.getByText("Send").click();
  await page.getByText('{"size":5}').waitFor();
  expect(seen).toEqual([{ id: 3, doc: 'reçu "1".txt | text/plain | hello' }]);
});

test("the client reports progress, hears of a max, can be aborted, and gets a File back", async () => {
  const { page } = await openShop("page", { refusals: [400] });
  const upload = (size, aborts = false) =>
    page.evaluate(
      async ([size, aborts]) => {
        const [steps, controller] = [[], new AbortController()];
        const onUploadProgress = (step) => (aborts ? controller.abort() : steps.push(step));
        const doc = new File(Array(size / 1e6).fill(new Blob([new Uint8Array(1e6)])), "a.bin");
        const { response, error } = await client.api(Attach({ id: 1, doc }), {
          onUploadProgress,
          signal: controller.signal,
        });
        return { response, error: error && `${error.kind}: ${error.message}`, last: steps.at(-1) };
      },
      [size, aborts],
    );
  const { response, last } = await upload(15e6);
  expect([response, last.loaded, last.total > 15e6]).toEqual([{ size: 15e6 }, last.total, true]);
  expect((await upload(60e6)).error).toBe("http: Too heavy");
  expect((await upload(15e6, true)).error).toMatch(/^abort/);
  const doc = await page.evaluate("client.send(GetDoc()).then(async (doc) => [doc.name, doc.type, await doc.text()])");
  expect(doc).toEqual(["dessin é.svg", "image/svg+xml", SVG]);
});

test("the explorer's form and its curl send the same files", async () => {
  const { page, seen } = await openShop("metadata/Attach", { refusals: [400] });
  const control = (label) => page.locator("#call").getByLabel(label, { exact: true }).last();
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const folder = mkdtempSync(join(tmpdir(), "aerogram-curl-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const choose = (label, file) => (
    writeFileSync(join(folder, file.name), file.buffer), control(label).setInputFiles(file)
  );
  const sendBothWays = async () => {
    await page.evaluate("document.getElementById('response').replaceChildren()");
    await press("Send");
    await page.getByRole("heading", { name: "200 OK" }).waitFor();
    await promisify(exec)(await page.locator("#curl").textContent(), { cwd: folder });
    return seen.splice(0);
  };
  await control("id").fill("3");
  await press("Send");
  await page.locator(".field-error").getByText("expected file").waitFor();

  await control("note").fill("@a;b");
  await choose("doc", picked("it's, é.txt", "hello"));
  await press("Add more");
  await choose("Item of more", picked("b.txt", "other"));
  const request = {
    id: 3,
    note: "@a;b",
    doc: "it's, é.txt | text/plain | hello",
    more: ["b.txt | text/plain | other"],
  };
  expect(await sendBothWays()).toEqual([request, request]);
  expect(await page.locator("#typescript").textContent()).toContain('more: [new File([bytes], "b.txt"');

  await press("Add sender");
  await choose("logo", picked("logo.svg", SVG, "image/svg+xml"));
  const nested = { ...request, sender: { name: "", logo: `logo.svg | image/svg+xml | ${SVG}` } };
  expect(await sendBothWays()).toEqual([nested, nested]);
  await expectUsable(page, "explorer-upload");
});

test("the explorer offers a response that is a file for download", async () => {
  const { page } = await openShop("metadata/GetDoc");
  await page.getByRole("button", { name: "Send" }).click();
  const download = await downloadBy(page, page.getByText("Download dessin é.svg"));
  expect([download.suggestedFilename(), await textOf(download)]).toEqual(["dessin é.svg", SVG]);
  await expectUsable(page, "explorer-download");
});

test("the explorer imports a workbook", async () => {
  const { page, seen } = await openShop("metadata/AddRow", { refusals: [404] });
  const Row = z.object({ sku: z.string(), qty: z.int() });
  const workbook = toXlsx(z.array(Row), [
    { sku: "A", qty: 2 },
    { sku: "B", qty: 0 },
  ]);
  await page.locator("#file").setInputFiles(picked("stock.xlsx", workbook, ""));
  await page.getByText("stock.xlsx: 1 row accepted, 1 rejected").waitFor();
  expect(seen).toEqual([{ sku: "A", qty: 2 }]);
});
