// What a page loads before its first call is answered: minified, split into chunks, and each gzipped. zod is left out.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../support/examples.js";

/** Bundles a page, and runs it with only the chunks that it imports statically, which are the ones that count. */
async function firstLoadOf(imports: string, client: string) {
  const folder = mkdtempSync(join(root, "e2e/.scratch-page-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const contents = `
    import * as z from "zod";
    ${imports};
    import { message } from "@aerogram/contract";
    const Todo = z.object({ id: z.int(), content: z.string(), due: z.optional(z.date()) });
    const GetTodo = message("GetTodo", { route: "GET /todos/{id}", request: z.object({ id: z.int() }), response: Todo });
    console.log(await ${client}.send(GetTodo({ id: 1 })));
  `;
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: folder },
    absWorkingDir: folder,
    outdir: ".",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "browser",
    conditions: ["@aerogram/source"],
    external: ["zod"],
    metafile: true,
    write: false,
  });

  let bytes = 0;
  const chunks = new Set(["stdin.js"]);
  for (const chunk of chunks) {
    const { path, contents } = outputFiles.find((file) => file.path === join(folder, chunk));
    writeFileSync(path, contents);
    bytes += gzipSync(contents, { level: 9 }).length;
    for (const { path, kind, external } of metafile.outputs[chunk].imports) {
      if (kind === "import-statement" && !external) chunks.add(path);
    }
  }
  const browser = `
    globalThis.location = new URL("http://localhost/");
    const { Request } = globalThis;
    globalThis.Request = function (url, init) { return new Request(new URL(url, location), init); };
    globalThis.fetch = async () => Response.json({ id: 1, content: "Get bread", due: new Date(0) });
    await import("./stdin.js");
  `;
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", browser], { cwd: folder });
  expect(String(printed)).toBe("{ id: 1, content: 'Get bread', due: 1970-01-01T00:00:00.000Z }\n");
  return bytes;
}

test("the mini client, with message and autoBatch, is at most 6.5 kB", async () => {
  const imports = 'import { createClient } from "@aerogram/client/mini"';
  expect(await firstLoadOf(imports, 'createClient("/", { autoBatch: true })')).toBeLessThanOrEqual(6500);
});
