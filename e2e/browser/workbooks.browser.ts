// Browsers have no zlib, so a workbook takes another way through its zip there.
import { join } from "node:path";
import { fromXlsx, toXlsx } from "@aerogram/text/xlsx";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { root } from "../support/examples.js";
import { listen } from "../support/serve.js";
import { useBrowser } from "./support.js";

const open = useBrowser();

const Row = z.object({ id: z.int(), city: z.string(), at: z.date() });
const SCRIPT = `
  import { fromXlsx, readXlsx, toXlsx, writeXlsx } from "@aerogram/text/xlsx";
  import * as z from "zod";

  const Row = z.object({ id: z.int(), city: z.string(), at: z.date() });
  const bytesOf = async (body) => [...new Uint8Array(await new Response(body).arrayBuffer())];
  globalThis.rewrite = async () => {
    const file = await (await fetch("/rows.xlsx")).blob();
    const whole = toXlsx(z.array(Row), fromXlsx(z.array(Row), await file.arrayBuffer()));
    return Promise.all([whole, writeXlsx(Row, readXlsx(Row, file.stream()))].map(bytesOf));
  };
  globalThis.readDamaged = async () => {
    const bytes = new Uint8Array(await (await fetch("/rows.xlsx")).arrayBuffer());
    bytes[bytes.length >> 1] ^= 1;
    return readXlsx(Row, bytes, { onBadRow() {} });
  };`;

test("reads and writes workbooks, whole and streamed", async () => {
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id, city: `東京 ${id}`, at: new Date(id * 1_000_001) }));
  const stdin = { contents: SCRIPT, resolveDir: join(root, "e2e") };
  const { outputFiles } = await build({ stdin, bundle: true, platform: "browser", write: false });
  const { url, close } = await listen((request, response) =>
    response.end(request.url === "/rows.xlsx" ? toXlsx(z.array(Row), rows) : ""),
  );
  onTestFinished(close);
  const page = await open(url);
  await page.evaluate(outputFiles[0].text);

  const [whole, streamed] = await page.evaluate("rewrite()");
  expect(fromXlsx(z.array(Row), Uint8Array.from(whole))).toEqual(rows);
  expect(fromXlsx(z.array(Row), Uint8Array.from(streamed))).toEqual(rows);
  await expect(page.evaluate("readDamaged().then(Array.fromAsync)")).rejects.toThrow(/damaged|inflates past/);
});
