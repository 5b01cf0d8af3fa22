// Installs the workspace, then runs one of the root's scripts.
import { install, pnpm } from "./pnpm.mjs";

const [script, ...args] = process.argv.slice(2);
// The benchmark's peers are needed only to run it, and for their types.
const filters = ["measure", "check:lint", "check:types"].includes(script) ? [] : ["--filter=!bench"];

install(...filters);
pnpm("--silent", "run", script, ...args);
