import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { vi } from "vitest";
import { run } from "../src/program.js";

const MAIN = fileURLToPath(new URL("../src/main.ts", import.meta.url));

/** A folder with these files, in which the command runs from its sources until the test ends. */
export function workspace({ onTestFinished }, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "aerogram-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  // The journal of a pipe would otherwise go to the user's own folder.
  vi.stubEnv("XDG_STATE_HOME", folder);
  const write = (name, content) => writeFileSync(join(folder, name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);

  const start = (args) => {
    const child = spawn(process.execPath, ["--import=tsx", "--conditions=@aerogram/source", MAIN, ...args]);
    const closed = once(child, "close");
    onTestFinished(async () => {
      child.kill("SIGKILL");
      await closed;
    });
    return { child, closed };
  };
  // `./name` stands for a file of the folder.
  const resolve = (args) => args.map((arg) => (arg.startsWith("./") ? join(folder, arg) : arg));

  return {
    folder,
    write,
    read: (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : undefined),
    readBytes: (name) => readFileSync(join(folder, name)),
    start: (...args) => start(resolve(args)),
    run: (args, input = "", isTTY = false) => runHere(resolve(args), input, isTTY),
  };
}

/** Runs the command in this process, which is far quicker than starting one. */
async function runHere(args, input, isTTY) {
  const [stdout, stderr] = [new PassThrough(), Object.assign(new PassThrough(), { isTTY })];
  const printed = Promise.all([text(stdout), text(stderr)]);
  vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input)]));
  vi.spyOn(process, "stdout", "get").mockReturnValue(stdout);
  vi.spyOn(process, "stderr", "get").mockReturnValue(stderr);
  vi.spyOn(console, "error").mockImplementation((line) => stderr.write(`${line}\n`));
  const code = await run(args).finally(() => vi.restoreAllMocks());
  for (const stream of [stdout, stderr]) stream.end();
  const [out, err] = await printed;
  return { code, out, err };
}
