// Runs the packages' tests on another release of zod: `node scripts/with-zod.mjs oldest|VERSION [VITEST ARG...]`.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { npmCommand } from "./command.mjs";
import { manifestIn, root } from "./workspace.mjs";

const [wanted = "", ...args] = process.argv.slice(2);
const version = wanted === "oldest" ? manifestIn(root).peerDependencies.zod.replace("^", "") : wanted;
if (!/^4\.\d+\.\d+$/.test(version)) {
  console.error("Usage: with-zod.mjs oldest|VERSION [VITEST ARG...]");
  process.exit(2);
}

// Apart from the workspace's own copy, and kept for the next run.
const prefix = join(root, "node_modules", ".cache", `zod-${version}`);
const folder = join(prefix, "node_modules", "zod");
if (!existsSync(folder)) {
  mkdirSync(prefix, { recursive: true });
  npm(["install", "--prefix", prefix, "--no-save", "--no-audit", "--no-fund", `zod@${version}`]);
}
npm(["test", "--", "--config", "vitest.zod.config.ts", ...args], { ZOD_FOLDER: folder });

function npm(command, env) {
  const options = { cwd: root, stdio: "inherit", env: { ...process.env, ...env } };
  const { status, error } = spawnSync(...npmCommand("npm", command, options));
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}
