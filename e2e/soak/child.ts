import { fork } from "node:child_process";
import { once } from "node:events";
import type { Faults } from "./report.js";

export interface Vitals {
  /** Bytes of heap and buffers after a full collection. */
  live: number;
  rss: number;
  cpu: number;
  /** The processor time of the longest turn since the last vitals. */
  turn: number;
  openStreams: number;
  connections: number;
}

/** Starts the host on a free port of loopback. Whatever it logs is a fault, and so is its death. */
export async function startHost(faults: Faults, { entry = "host.mjs", sabotage = "", heapMiB = 1024, during = "" }) {
  const execArgv = ["--expose-gc", `--max-old-space-size=${heapMiB}`];
  const child = fork(new URL(entry, import.meta.url), [sabotage], {
    execArgv,
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  let [stderr, alive] = ["", true];
  let take: (vitals?: Vitals) => void;
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.on("message", ({ logged, vitals }) => (logged ? faults.add("logged error", logged) : vitals && take(vitals)));
  child.on("close", (code, signal) => {
    if (alive) faults.add("crash", `${during} exit ${code ?? signal} ${/FATAL.*/.exec(stderr)?.[0] ?? stderr}`);
    alive = false;
    take?.();
  });
  const [{ port }] = await once(child, "message");
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    isAlive: () => alive,
    /** Gives nothing if the host has died. */
    vitals: () =>
      new Promise<Vitals | undefined>((resolve) => {
        take = resolve;
        if (alive) child.send("vitals", () => {});
        else resolve(undefined);
      }),
    stop() {
      alive = false;
      child.kill("SIGKILL");
    },
  };
}
