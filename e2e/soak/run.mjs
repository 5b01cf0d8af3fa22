// Bundles the soak with the packages' sources, and runs it. tsx wraps every closure, which would distort the times.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const outdir = join(import.meta.dirname, "../node_modules/.cache/soak");

buildSync({
  absWorkingDir: import.meta.dirname,
  entryPoints: ["main.ts", "host.ts", "sqlite-host.ts"],
  outdir,
  outExtension: { ".js": ".mjs" },
  bundle: true,
  external: ["libsql", "pg"],
  platform: "node",
  format: "esm",
  target: "node20",
  conditions: ["@aerogram/source"],
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
});
await import(pathToFileURL(join(outdir, "main.mjs")).href);
