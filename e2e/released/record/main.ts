// Records the fixtures of a release with that release's own code. See ../README.md.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { examplesIn, root, save, scratchFolder } from "../../support/examples.js";

const [given, name] = process.argv.slice(2);
if (!given || !name) throw new Error("Give the path of a built checkout, and the name of a folder in fixtures/");
const checkout = resolve(given);
const folder = join(root, "e2e/released/fixtures", name);
if (existsSync(join(folder, "FROZEN"))) throw new Error(`${name} is frozen. Record a release in a folder of its own`);

const git = (...args) => execFileSync("git", args, { cwd: checkout, encoding: "utf8" }).trim();
const tracked = git("ls-files").split("\n");

function copyPrograms() {
  const program = /^(api\/|apps\/[^/]+\/((src|web)\/.*\.tsx?|[^/]+\.csv)$)/;
  for (const path of tracked.filter((path) => program.test(path))) cpSync(join(checkout, path), join(folder, path));

  const page = /^(README|SECURITY|docs\/[^/]+|(packages|apps)\/[^/]+\/README)\.md$/;
  const examples = tracked
    .filter((path) => page.test(path))
    .flatMap((path) =>
      examplesIn(readFileSync(join(checkout, path), "utf8")).map(({ name, code }) => `=== ${path}/${name}\n${code}`),
    );
  save(join(folder, "examples.txt"), examples.join(""));
}

/** Bundles the writers and the samples, with every package that they import taken from the checkout's build. */
async function writeStoredData() {
  const fromCheckout = {
    name: "from-checkout",
    setup(bundler) {
      bundler.onResolve({ filter: /^samples\// }, ({ path }) => ({ path: join(folder, `${path}.ts`) }));
      bundler.onResolve({ filter: /^[@a-z]/ }, async ({ path, kind, pluginData }) => {
        if (pluginData || path.startsWith("node:")) return undefined;
        const found = await bundler.resolve(path, { kind, resolveDir: join(checkout, "e2e"), pluginData: true });
        return found.errors.length ? found : { path: pathToFileURL(found.path).href, external: true };
      });
    },
  };
  const scratch = scratchFolder();
  try {
    const entryPoints = ["databases.ts", "files.ts"].map((writer) => join(root, "e2e/released/record", writer));
    await build({
      entryPoints,
      outdir: scratch,
      bundle: true,
      format: "esm",
      platform: "node",
      plugins: [fromCheckout],
    });
    for (const writer of readdirSync(scratch)) {
      execFileSync(process.execPath, [join(scratch, writer), folder, checkout], { cwd: scratch, stdio: "inherit" });
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

copyPrograms();
await writeStoredData();
save(join(folder, "FROZEN"), `Recorded from commit ${git("rev-parse", "HEAD")}. Nothing in this folder may change.\n`);
