// What must work however Aerogram was installed.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { assetFiles } from "../../packages/metadata/src/assets/files.js";
import { entriesOf, projectsIn } from "../../scripts/workspace.mjs";
import { browserEntries } from "../packaging/boundaries.js";
import { COMPILERS } from "../support/compile.js";
import { examplesOf, save } from "../support/examples.js";
import { freePort, node, npm, serve, temporaryFolder } from "./project.js";

const OPTIONAL_PEERS = ["@tanstack/query-core@5", "@opentelemetry/api@1"];
const MODULE_TYPES = ["module", "commonjs"];
// As strict as a server's project can be: no types of the DOM, and our declarations are checked too.
const compilerOptions = { strict: true, module: "NodeNext", target: "ES2023", lib: ["ESNext"], types: ["node"] };

const NATIVE_ADDONS = `
  import { auth, credentials } from "@aerogram/auth";
  import { AppHost } from "@aerogram/server";
  import { openDatabase, openTable } from "@aerogram/sql";
  import * as z from "zod";

  const db = openDatabase(":memory:");
  const table = await openTable(db, { name: "notes", row: z.object({ id: z.int() }), key: "id" });
  await table.insert([{ id: 7 }]);
  const security = auth({ providers: [credentials()] });
  const host = new AppHost({ plugins: [security] });
  await host.start();
  const { userName } = await security.users.create({ userName: "ann", password: "a long enough one" });
  console.log(JSON.stringify([await table.all(), userName]));
  await Promise.all([host.stop(), db.destroy()]);`;

/** CommonJS has no `await` at the top level. */
const withMain = (code) => code.replace(/(?<=^import .*\n)(?!import )[\s\S]*/m, "void (async () => {\n$&\n})();");

/**
 * @param sources Gives what to pass to `npm install`.
 * @param prefix What stands for `@aerogram/` in the user's imports.
 * @returns The folder of the user's project.
 */
export function installedSuite(sources: (project: string) => string[] | Promise<string[]>, prefix: string): string {
  const project = temporaryFolder();
  const ports = {};
  const asInstalled = (code) => code.replaceAll("@aerogram/", prefix);
  const entries = projectsIn().flatMap(entriesOf);
  const importsOf = (some) => some.map(({ specifier }, n) => `export * as entry${n} from "${specifier}";`).join("\n");

  beforeAll(async () => {
    save(join(project, "package.json"), JSON.stringify({ private: true }));
    const own = ["zod@4", "express@5", "@types/express@5", "@types/node@20", ...OPTIONAL_PEERS];
    await npm(project, "install", "--no-audit", "--no-fund", "--engine-strict", ...(await sources(project)), ...own);

    for (const type of MODULE_TYPES) {
      ports[type] = await freePort();
      save(join(project, type, "package.json"), JSON.stringify({ type }));
      save(join(project, type, "entries.ts"), asInstalled(importsOf(entries)));
      for (const { name, code } of examplesOf("README.md").filter(({ name }) => !name.startsWith("line-"))) {
        const program = type === "commonjs" && /\bawait\b/.test(code) ? withMain(code) : code;
        save(join(project, type, name), asInstalled(program).replace(/\b3000\b/g, String(ports[type])));
      }
    }
    save(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    await node(project, COMPILERS[0][1], "--noCheck");
  });

  test("there is one copy of zod, and one of express", () => {
    const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
    const copies = Object.keys(packages).filter((path) => /node_modules\/(zod|express)$/.test(path));
    expect(copies).toEqual(["node_modules/express", "node_modules/zod"]);
  });

  test.each(COMPILERS)("TypeScript %s accepts the README's example and every declaration", async (_, tsc) => {
    expect(await node(project, tsc, "--noEmit", "--skipDefaultLibCheck")).toBe("");
  });

  describe.each(MODULE_TYPES)("in a project of type %s", (type) => {
    const folder = join(project, type);

    test("every entry loads, with the exports of its source", async () => {
      const load = type === "module" ? "await import" : "require";
      const script = `const entries = ${load}("./entries.js");
        console.log(JSON.stringify(Object.entries(entries).map(([key, entry]) => [key, Object.keys(entry).sort()])));`;
      const loaded = Object.fromEntries(JSON.parse(await node(folder, `--input-type=${type}`, "--eval", script)));
      for (const [n, { specifier, source }] of entries.entries()) {
        // For CommonJS, the compiler adds a default export.
        const names = loaded[`entry${n}`].filter((name) => name !== "default");
        expect(names, specifier).toEqual(Object.keys(await import(source)).sort());
      }
    });

    test("the README's client calls its server", async () => {
      const url = `http://localhost:${ports[type]}/todos.csv`;
      await serve(folder, ["server.js"], url);
      expect(await node(folder, "client.js")).toBe("Wed, 15 Jan 2025 00:00:00 GMT\n");
      const rows = (await (await fetch(url)).text()).trim().split("\r\n").slice(1);
      expect(rows).toEqual(["Get bread,2025-01-15", "Call Ann,", "Pay rent,"]);
    });

    test("the command converts a file", async () => {
      save(join(folder, "stock.csv"), "sku,count\n00731,2\n");
      const command = ["aerogram", "convert", "stock.csv", "--to", "jsonl"];
      expect(await npm(folder, "exec", "--no", "--", ...command)).toBe('{"sku":"00731","count":2}\n');
    });
  });

  test("the command serves a file, with the explorer, its assets and code that imports what is installed", async () => {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const owner = join(project, "node_modules", prefix === "aerogram/" ? "aerogram" : "@aerogram/cli");
    const { bin } = JSON.parse(readFileSync(join(owner, "package.json"), "utf8"));
    save(join(project, "stock.csv"), "sku,count\na,2\nb,9\n");
    await serve(project, [join(owner, bin.aerogram), "serve", "stock.csv", "--port", String(port)], `${url}/metadata`);
    const text = async (path) => (await fetch(url + path)).text();

    expect(JSON.parse(await text("/stock.json?countGreaterThan=5")).results).toEqual([{ sku: "b", count: 9 }]);
    expect(await text("/types/zod")).toContain(`from "${prefix}contract"`);
    const [, assets] = /src="([^"]*\/)explorer\.js/.exec(await text("/metadata"));
    for (const [name, source] of Object.entries(assetFiles())) {
      expect(await text(assets + name), name).toBe(asInstalled(source));
    }
  });

  test("SQLite opens and passwords are hashed, with no compiler", async () => {
    save(join(project, "addons.mjs"), asInstalled(NATIVE_ADDONS));
    expect(JSON.parse(await node(project, "addons.mjs"))).toEqual([[{ id: 7 }], "ann"]);
  });

  test.each([
    ["browser", ["client/platform.js", "client/wire/codecs.browser.js", "text/fast/nested.browser.js"]],
    ["node", ["client/node/platform.js", "client/wire/codecs.js", "text/fast/nested.js"]],
  ])("a bundle for the platform %s gets the modules meant for it", async (platform, expected) => {
    const { metafile } = await build({
      stdin: { contents: asInstalled(importsOf(browserEntries())), resolveDir: project },
      absWorkingDir: project,
      bundle: true,
      write: false,
      metafile: true,
      format: "esm",
      platform,
    });
    const chosen = Object.values(metafile.inputs)
      .flatMap(({ imports }) => imports.filter(({ original }) => original?.startsWith("#")))
      .map(({ path }) => path.replace(/^.*aerogram\//, "").replace("dist/", ""));
    expect([...new Set(chosen)].sort()).toEqual(expected);
  });

  test("no declaration has a member marked @internal", () => {
    const folder = join(project, "node_modules", prefix);
    const declarations = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".d.ts"));
    expect(declarations.length).toBeGreaterThan(entries.length);
    expect(declarations.filter((name) => readFileSync(join(folder, name), "utf8").includes("@internal"))).toEqual([]);
  });

  return project;
}
