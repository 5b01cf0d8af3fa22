// A user's project, far from the checkout, and the means to run things in it.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished } from "vitest";
import { npmCommand } from "../../scripts/command.mjs";
import { listen } from "../support/serve.js";

// What the package managers and vitest set for this run would let the project find the checkout's modules.
const OURS =
  /^(NODE_PATH|NODE_ENV|INIT_CWD|npm_(package_|lifecycle_|command|execpath|config_(user_agent|local_prefix)))/i;
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name)));

/** A folder that lasts as long as the tests of the file. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "aerogram-install-")));
  afterAll(() => rmSync(folder, { recursive: true, maxRetries: 3 }));
  return folder;
}

/** Gives a program's standard output, or fails with all that it printed. */
export function run(program, args, options): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { env, maxBuffer: 1 << 26, ...options }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${String(stdout)}`)) : resolve(String(stdout)),
    );
    child.stdin.end();
  });
}

export const node = (cwd, ...args) => run(process.execPath, args, { cwd });
export const npm = (cwd, ...args) => run(...npmCommand("npm", args, { cwd }));

export async function freePort() {
  const { port, close } = await listen();
  close();
  return port;
}

/** Starts a program, by default Node, for the length of a test, and waits until it answers at `url`. */
export async function serve(cwd, args, url, program = process.execPath) {
  const server = spawn(program, args, { cwd, env, stdio: ["ignore", "ignore", "inherit"] });
  const exited = once(server, "exit");
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  const outcome = async () => server.exitCode ?? (await fetch(url)).status;
  await expect.poll(outcome, { timeout: 60_000 }).toBeDefined();
  expect(await outcome()).toBe(200);
}
