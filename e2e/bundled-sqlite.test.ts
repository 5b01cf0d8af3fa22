import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

const SQL_PACKAGE = join(import.meta.dirname, "../packages/sql");

test.each([":memory:", "file.db"])(
  "a bundled program on %s stops a slow query in spite of a garbage collection, and ends without `destroy`",
  async (url) => {
    // There, so that libsql is found, as it would be beside a bundle.
    const cache = join(SQL_PACKAGE, "node_modules/.cache");
    mkdirSync(cache, { recursive: true });
    const folder = mkdtempSync(join(cache, "bundle-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    await build({
      entryPoints: [join(SQL_PACKAGE, "test/fixtures/collected.ts")],
      outfile: join(folder, "main.cjs"),
      bundle: true,
      platform: "node",
      external: ["libsql", "pg"],
      conditions: ["@aerogram/source"],
    });
    const options = { cwd: folder, timeout: 25_000, killSignal: "SIGKILL" };
    const { stdout } = await promisify(execFile)(process.execPath, ["--expose-gc", "main.cjs", url], options);
    expect(stdout).toBe("Timeout\n");
  },
);
