import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export interface Example {
  /** From a first line such as `// server.ts`, else made from the line number. */
  readonly name: string;
  /** The line of the page on which the code begins. */
  readonly line: number;
  readonly code: string;
}

/** The pages whose examples must work, relative to the root. */
export function pages(): string[] {
  const inside = (folder: string, recursive = false) =>
    readdirSync(join(root, folder), { recursive, encoding: "utf8" }).map(
      (name) => `${folder}/${name.replaceAll(sep, "/")}`,
    );
  const readmes = [...inside("packages"), ...inside("apps"), "bench"].map((folder) => `${folder}/README.md`);
  return ["README.md", "CONTRIBUTING.md", "SECURITY.md", ...inside("docs", true), ...readmes].filter(
    (page) => page.endsWith(".md") && existsSync(join(root, page)),
  );
}

export function examplesIn(markdown: string): Example[] {
  return Array.from(markdown.matchAll(/^( *)```(tsx?|typescript)\b.*\n([\s\S]*?)^\1```/gm), (block) => {
    const [, , language, code = ""] = block;
    const line = markdown.slice(0, block.index).split("\n").length + 1;
    const name =
      /^\s*\/\/ ([\w./[\]-]+\.tsx?)\b/.exec(code)?.[1] ?? `line-${line}.${language === "tsx" ? "tsx" : "ts"}`;
    return { name, line, code };
  });
}

export function examplesOf(page: string): Example[] {
  return examplesIn(readFileSync(join(root, page), "utf8"));
}

/** A new folder from which every package that e2e depends on can be imported. */
export function scratchFolder(): string {
  return mkdtempSync(join(root, "e2e", ".scratch-"));
}

export function save(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
