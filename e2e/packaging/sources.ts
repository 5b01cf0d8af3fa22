// Reads a folder's source files, for the checks of structure.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import ts from "typescript";

export const pathFrom = (folder, file) => relative(folder, file).replaceAll(sep, "/");

export function sourcesIn(folder: string): ts.SourceFile[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }).sort() : [];
  return names
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
    .map((name) => join(folder, name))
    .map((file) => ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest));
}

/** Static, dynamic and type imports, re-exports, and calls of `require`. */
export function importsIn(folder: string): { file: string; specifier: string }[] {
  const found = [];
  for (const source of sourcesIn(folder)) {
    const visit = (node) => {
      const literal = specifierIn(node);
      if (literal && ts.isStringLiteralLike(literal)) found.push({ file: source.fileName, specifier: literal.text });
      ts.forEachChild(node, visit);
    };
    visit(source);
  }
  return found;
}

function specifierIn(node) {
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (!ts.isCallExpression(node)) return node.moduleSpecifier;
  const loads = node.expression.kind === ts.SyntaxKind.ImportKeyword || node.expression.text === "require";
  return loads ? node.arguments[0] : undefined;
}

/** The files that an entry of a manifest's `imports` leads to, under any condition. */
export function targetsOf(target): string[] {
  return typeof target === "string" ? [target] : Object.values(target ?? {}).flatMap(targetsOf);
}
