// Runs the forms of docs/features/forms.md against the host on that page.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { aerogram } from "@aerogram/express";
import { build } from "esbuild";
import express from "express";
import { expect, onTestFinished, test } from "vitest";
import { examplesOf, root, save, scratchFolder } from "../support/examples.js";
import { listen } from "../support/serve.js";
import { useBrowser } from "./support.js";

const PAGE = "docs/features/forms.md";
const open = useBrowser();

const REACT = `
  import { createRoot } from "react-dom/client";
  import { OrderForm } from "./order-form.js";
  createRoot(document.querySelector("main")).render(<OrderForm />);`;

test.each([
  ["react-hook-form", "<main></main>", REACT],
  ["no library", /```html\n([^`]*)/.exec(readFileSync(join(root, PAGE), "utf8"))[1], 'import "./plain-form.js"'],
])("a form with %s shows what the client, validation, the handler and the network find", async (_, html, contents) => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { name, code } of examplesOf(PAGE)) save(join(folder, name), code);
  const { outputFiles } = await build({
    stdin: { contents, loader: "tsx", resolveDir: folder },
    bundle: true,
    format: "esm",
    jsx: "automatic",
    conditions: ["@aerogram/source"],
    ignoreAnnotations: true,
    write: false,
  });
  const { host } = await import(join(folder, "host.ts"));
  const app = express()
    .use(aerogram(host))
    .get("/page.js", (_, res) => res.type("js").send(outputFiles[0].text))
    .get("/", (_, res) =>
      res.send(`<link rel="icon" href="data:,">${html}<script type="module" src="page.js"></script>`),
    );
  const { url, close } = await listen(app);
  onTestFinished(close);
  const page = await open(url, { refusals: [400, 409, 502] });

  async function expectShown(values, messages) {
    for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
    await page.getByRole("button").click();
    await expect.poll(() => page.locator("[role=alert], output").allTextContents()).toEqual(messages);
  }
  await expectShown({ Email: "ann" }, ["Enter your email address", "Enter a product", "Enter a number", ""]);
  await expectShown({ Quantity: "9" }, ["Enter your email address", "Enter a product", "", ""]);
  await expectShown({ Email: "ann@example.com", Product: "tea" }, ["", "", "We do not have that many", ""]);
  await page.route("**/orders", (route) => route.fulfill({ status: 502 }), { times: 1 });
  await expectShown({ Quantity: "2" }, ["", "", "", "HTTP 502"]);
  await expectShown({}, ["", "", "", ""]);
});
