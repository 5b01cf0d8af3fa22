import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { root, save, scratchFolder } from "./examples.js";

const compilerOptions = {
  strict: true,
  noEmit: true,
  target: "ES2023",
  lib: ["ES2023", "DOM", "DOM.Iterable", "DOM.AsyncIterable"],
  module: "NodeNext",
  moduleDetection: "force",
  jsx: "react-jsx",
  types: ["node"],
  skipLibCheck: true,
  customConditions: ["@aerogram/source"],
};

/** The compilers that users have, by their major version. */
export const COMPILERS = [
  ["7", join(root, "node_modules/typescript/bin/tsc")],
  ["5", join(root, "e2e/node_modules/typescript/bin/tsc")],
] as const;

/** Type-checks files as a user's project would, and gives each complaint, starting with `path(line,column)`. */
export function compile(
  files: Iterable<readonly [path: string, code: string]>,
  tsc: string = COMPILERS[0][1],
): string[] {
  const folder = scratchFolder();
  try {
    for (const [path, code] of files) save(join(folder, path), code);
    save(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    const { stdout } = spawnSync(process.execPath, [tsc, "--pretty", "false"], { cwd: folder, encoding: "utf8" });
    return stdout.split(/\n(?=\S)/).filter(Boolean);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
