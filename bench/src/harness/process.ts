import { type ChildProcess, fork, spawnSync } from "node:child_process";
import { once } from "node:events";

const ENTRY = new URL("process-entry.js", import.meta.url);
/** Far longer than any case takes, even on a busy machine. */
const DEADLINE_MS = 900_000;

export interface CallRequest {
  name: string;
  args: unknown[];
}

export interface CallReply {
  result?: unknown;
  /** The stack of what the function threw. */
  error?: string;
}

type ArgumentsOf<Export> = Export extends (...args: infer Arguments) => unknown ? Arguments : never;
type ReturnOf<Export> = Export extends (...args: never) => infer Returned ? Awaited<Returned> : never;

/**
 * A module in a process of its own, so that no contender shares a heap or a JIT profile with another.
 * `Module` is the type of its exports. Get it with `import type`, which does not load the module here.
 */
export class Process<Module> {
  readonly #child: ChildProcess;

  /** `flags` are Node's, such as `--max-old-space-size=150`. */
  constructor(module: URL, flags: string[] = []) {
    this.#child = fork(ENTRY, [String(module)], {
      execArgv: flags,
      env: { ...process.env, NODE_ENV: "production" },
      serialization: "advanced",
      timeout: DEADLINE_MS,
    });
  }

  /** Calls a function that the module exports. One call at a time. */
  call<Name extends keyof Module & string>(
    name: Name,
    ...args: ArgumentsOf<Module[Name]>
  ): Promise<ReturnOf<Module[Name]>> {
    return new Promise((resolve, reject) => {
      const onExit = (code: number | null, signal: string | null) =>
        reject(new Error(`The process ended (${signal ?? code}) during ${name}()`));
      this.#child.once("exit", onExit);
      this.#child.once("message", ({ result, error }: CallReply) => {
        this.#child.off("exit", onExit);
        if (error === undefined) resolve(result as ReturnOf<Module[Name]>);
        else reject(new Error(error));
      });
      this.#child.send({ name, args } satisfies CallRequest, (error) => error && reject(error));
    });
  }

  /** Keeps all its threads on the first core, where `taskset` can. The cores of a shared machine differ in speed. */
  pinToFirstCore(): void {
    spawnSync("taskset", ["--all-tasks", "--pid", "--cpu-list", "0", String(this.#child.pid)]);
  }

  async stop(): Promise<void> {
    if (!this.#child.connected) return;
    const exited = once(this.#child, "exit");
    this.#child.disconnect();
    await exited;
  }
}

export type StartProcess = <Module>(module: URL, flags?: string[]) => Process<Module>;

/** Passes `work` a function that starts a `Process`, and stops them all when it is done. */
export async function withProcesses<T>(work: (start: StartProcess) => Promise<T>): Promise<T> {
  const started: Pick<Process<unknown>, "stop">[] = [];
  try {
    return await work(<Module>(module: URL, flags?: string[]) => {
      const child = new Process<Module>(module, flags);
      started.push(child);
      return child;
    });
  } finally {
    for (const child of started.reverse()) await child.stop();
  }
}
