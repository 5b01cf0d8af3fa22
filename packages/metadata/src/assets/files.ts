// This code runs only in a checkout. The build replaces the module with one that returns its result as a literal
// (see embed-assets.mjs), so the published package needs no compiler and reads no file.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The same folder from src/assets and from dist/assets. */
const SOURCES = fileURLToPath(new URL("../../src/browser", import.meta.url));

/** Only strips the types. Checking them is the job of `npm run typecheck`. */
const COMPILER_FLAGS = ["--ignoreConfig", "--noCheck", "--noResolve", "--verbatimModuleSyntax", "--target", "es2023"];

/** What is used of esbuild, which the published package does not depend on. */
interface Esbuild {
  buildSync(
    this: void,
    options: object,
  ): { outputFiles: { path: string; text: string }[]; metafile: { inputs: object } };
}

/** Returns the text of each file that the pages load, by its name. */
export function assetFiles(): Record<string, string> {
  const names = readdirSync(SOURCES);
  const isScript = (name: string) => name.endsWith(".ts");
  const others = names.filter((name) => !isScript(name));
  return { ...readFiles(SOURCES, others), ...compileScripts(names.filter(isScript)), ...bundleImporter() };
}

function compileScripts(names: readonly string[]): Record<string, string> {
  const tsc = join(createRequire(import.meta.url).resolve("typescript/package.json"), "../bin/tsc");
  const output = mkdtempSync(join(tmpdir(), "aerogram-assets-"));
  try {
    // The compiler reports errors on its standard output, which goes to our standard error.
    execFileSync(process.execPath, [tsc, ...COMPILER_FLAGS, "--outDir", output, ...names], {
      cwd: SOURCES,
      stdio: ["ignore", 2, 2],
    });
    return readFiles(output, readdirSync(output));
  } finally {
    rmSync(output, { recursive: true });
  }
}

/** Its workbook reader is a file of its own, which a page fetches only for a workbook. */
function bundleImporter(): Record<string, string> {
  const { buildSync } = createRequire(import.meta.url)("esbuild") as Esbuild;
  const { outputFiles, metafile } = buildSync({
    entryPoints: [join(SOURCES, "../../importer.mjs")],
    conditions: ["@aerogram/source"],
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    chunkNames: "importer-[hash]",
    outdir: SOURCES,
    write: false,
    metafile: true,
    absWorkingDir: SOURCES,
  });
  const files = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  return { ...files, "importer.js": licencesOf(Object.keys(metafile.inputs)) + files["importer.js"]! };
}

/** The notices of the libraries in a bundle, as comments. */
function licencesOf(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((path) => /.*node_modules\/[^/]+/.exec(path)?.[0] ?? []));
  const notice = (folder: string) =>
    `/*! ${basename(folder)}\n${readFileSync(join(SOURCES, folder, "LICENSE"), "utf8")}*/\n`;
  return [...folders].map(notice).join("");
}

function readFiles(folder: string, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}
