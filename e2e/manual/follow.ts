// Follows a page as its reader would: saves its files, runs its commands in bash, and compares what they print.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { save } from "../support/examples.js";
import { listen } from "../support/serve.js";
import { isRun, type Run, type Step } from "./steps.js";

export const hasShell = process.platform !== "win32" && spawnSync("bash", ["-c", "curl --version"]).status === 0;

const START_LIMIT_MS = 90_000;

/** In a pipe curl would show its progress, which it does not on a reader's terminal. */
const QUIET_CURL = 'curl() { command curl --no-progress-meter --noproxy "*" "$@"; }';

/** @param prelude Lines of bash that run before each command. */
export async function follow(steps: Step[], cwd: string, env: NodeJS.ProcessEnv, prelude = ""): Promise<void> {
  const { port, close } = await listen();
  close();
  const onFreePort = (text) => text.replace(/\b3000\b/g, port).replace(/aerogram serve/g, `$& --port ${port}`);
  let stopServer = async () => {};
  onTestFinished(() => stopServer());

  const differences = [];
  for (const step of steps) {
    if (!isRun(step)) {
      save(join(cwd, step.file), onFreePort(step.text));
      continue;
    }
    const isServer = step.marks.includes("server");
    if (isServer) await stopServer();
    const shell = startShell(`set -e\n${QUIET_CURL}\n${prelude}\n${onFreePort(step.command)}`, cwd, env);
    const printed = () => asShown(shell.output().replaceAll(String(port), "3000"));
    let exitCode = 0;
    if (isServer) {
      stopServer = shell.stop;
      const isDecided = () => shell.hasEnded() || printsAsPromised(step, printed());
      for (const end = Date.now() + START_LIMIT_MS; !isDecided() && Date.now() < end; ) await setTimeout(50);
    } else exitCode = await shell.ended;
    if (exitCode !== exitCodeOf(step) || !printsAsPromised(step, printed())) {
      differences.push(`${step.place}: ${step.command}\nexited with ${exitCode}, and printed:\n${printed()}`);
    }
  }
  if (differences.length > 0) throw new Error(differences.join("\n\n"));
}

const exitCodeOf = ({ marks }: Run) => Number(/\bexit=(\d+)/.exec(marks.join(" "))?.[1] ?? 0);

function startShell(script: string, cwd: string, env: NodeJS.ProcessEnv) {
  // A group of its own, so that one signal reaches bash, npx and the server.
  const bash = spawn("bash", ["-c", `exec 2>&1\n${script}`], {
    cwd,
    env,
    stdio: ["ignore", "pipe", "inherit"],
    detached: true,
  });
  const ended = once(bash, "close").then(([code]) => code);
  const hasEnded = () => bash.exitCode !== null || bash.signalCode !== null;
  let output = "";
  bash.stdout.setEncoding("utf8").on("data", (text) => (output += text));
  return {
    ended,
    hasEnded,
    output: () => output,
    stop: async () => {
      if (!hasEnded()) process.kill(-Number(bash.pid), "SIGKILL");
      await ended;
    },
  };
}

const asShown = (output: string) => output.replace(/[ \r]+$/gm, "").trim();

/** In the page, `…` stands for any text. */
function printsAsPromised({ output }: Run, printed: string): boolean {
  if (output === undefined) return true;
  const parts = asShown(output)
    .split("…")
    .map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  return new RegExp(`^${parts.join("[^]*")}$`).test(printed);
}
