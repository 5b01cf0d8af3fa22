import { fork } from "node:child_process";
import { once } from "node:events";

const HOST = new URL("process-host.mjs", import.meta.url);
/** Far longer than any case takes, even on a busy machine. */
const DEADLINE_MS = 900_000;

/** A module in a process of its own, so that no contender shares a heap or a JIT profile with another. */
export class Process {
  #child;

  /** `flags` are Node's, such as `--max-old-space-size=150`. */
  constructor(module, flags = []) {
    this.#child = fork(HOST, [String(module)], {
      execArgv: flags,
      env: { ...process.env, NODE_ENV: "production" },
      serialization: "advanced",
      timeout: DEADLINE_MS,
    });
  }

  /** Calls a function that the module exports. One call at a time. */
  call(name, ...args) {
    return new Promise((resolve, reject) => {
      const died = (code, signal) => reject(new Error(`The process ended (${signal ?? code}) during ${name}()`));
      this.#child.once("exit", died);
      this.#child.once("message", ({ result, error }) => {
        this.#child.off("exit", died);
        if (error === undefined) resolve(result);
        else reject(new Error(error));
      });
      this.#child.send({ name, args }, (error) => error && reject(error));
    });
  }

  async stop() {
    if (!this.#child.connected) return;
    const exited = once(this.#child, "exit");
    this.#child.disconnect();
    await exited;
  }
}

/** Gives `work` a function that starts a `Process`, and stops them all when it is done. */
export async function withProcesses(work) {
  const started = [];
  try {
    return await work((module, flags) => {
      started.push(new Process(module, flags));
      return started.at(-1);
    });
  } finally {
    for (const child of started.reverse()) await child.stop();
  }
}
