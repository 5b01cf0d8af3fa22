import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const USAGE_AT_EXIT = fileURLToPath(new URL("usage-at-exit.cjs", import.meta.url));

export interface ProgramRun {
  /** Seconds of CPU on all threads, from the start of the process to its exit. */
  cpu: number;
  printed: string;
}

/** Runs Node with these arguments, and throws unless it succeeds. */
export async function runProgram(...args: string[]): Promise<ProgramRun> {
  const child = spawn(process.execPath, ["--require", USAGE_AT_EXIT, ...args], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const outputs = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  const [code] = await once(child, "close");
  const [printed = "", errors, usage = ""] = await outputs;
  assert.equal(code, 0, errors);
  return { cpu: Number(usage), printed };
}
