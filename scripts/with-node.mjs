// Runs `node` or `npm` of another major version of Node: `node scripts/with-node.mjs 24 npm test`.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { npmCommand } from "./command.mjs";
import { root } from "./workspace.mjs";

const [major = "", command, ...args] = process.argv.slice(2);
if (!/^\d+$/.test(major) || !["node", "npm"].includes(command)) fail("Usage: with-node.mjs MAJOR node|npm [ARG...]");

const node =
  process.env[`NODE_${major}`] || (process.versions.node.startsWith(`${major}.`) ? process.execPath : install());
const { stdout: found } = spawnSync(node, ["--version"], { encoding: "utf8" });
if (!found?.startsWith(`v${major}.`)) fail(`${node} is not Node ${major}`);

const options = { stdio: "inherit", env: { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH } };
const { status, error } = spawnSync(...(command === "npm" ? npmCommand("npm", args, options) : [node, args, options]));
if (error) throw error;
process.exitCode = status ?? 1;

/** conda-forge's build, kept for the next run. */
function install() {
  const prefix = join(root, "node_modules", ".cache", `node-${major}`);
  const path = join(prefix, process.platform === "win32" ? "node.exe" : "bin/node");
  if (existsSync(path)) return path;
  const create = ["create", "--yes", "--quiet", "--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
  const { status } = spawnSync("micromamba", [...create, `nodejs=${major}`], { stdio: "inherit" });
  if (status !== 0) fail(`micromamba could not install Node ${major}. Set NODE_${major} to the path of an executable.`);
  return path;
}

function fail(reason) {
  console.error(reason);
  process.exit(2);
}
