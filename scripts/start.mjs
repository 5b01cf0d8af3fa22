// Installs and builds what the demo needs, then serves it from this process.
import { install, pnpm } from "./pnpm.mjs";

const shell = process.ppid;

install("--filter=aerogram", "--filter=tools", "--filter=todos...");
pnpm("--silent", "run", "compile", "--filter=todos");
await import("../apps/todos/dist/main.js");

// npm hands SIGTERM to the shell that it runs scripts in, and some shells die without passing it on.
if (process.env.npm_lifecycle_event === "start") {
  setInterval(() => process.ppid !== shell && process.kill(process.pid, "SIGTERM"), 200).unref();
}
