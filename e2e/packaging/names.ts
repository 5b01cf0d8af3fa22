// Finds names that stand for two things.
import { join } from "node:path";
import ts from "typescript";
import { pathFrom, sourcesIn } from "./sources.js";

/** The exports, classes and types that more than one file of these packages declares, with those files. */
export function repeatedNames(projects): Record<string, string[]> {
  const files = new Map<string, Set<string>>();
  for (const { name: project, folder } of projects) {
    for (const source of sourcesIn(join(folder, "src"))) {
      const file = `${project}/${pathFrom(join(folder, "src"), source.fileName)}`;
      for (const name of source.statements.flatMap(namesDeclaredBy)) {
        files.set(name, (files.get(name) ?? new Set()).add(file));
      }
    }
  }
  return Object.fromEntries([...files].filter(([, { size }]) => size > 1).map(([name, where]) => [name, [...where]]));
}

function namesDeclaredBy(statement) {
  const isExported = statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  if (ts.isVariableStatement(statement)) {
    return isExported ? statement.declarationList.declarations.map(({ name }) => name.text) : [];
  }
  if (ts.isFunctionDeclaration(statement)) return isExported ? [statement.name.text] : [];
  const isType = [ts.isClassDeclaration, ts.isInterfaceDeclaration, ts.isTypeAliasDeclaration].some((is) =>
    is(statement),
  );
  return isType ? [statement.name.text] : [];
}
