import ts from "typescript";

/**
 * Lists what a snapshot in api/ promises by name: each export, whether it is a value, and the members and text
 * literals in it, such as `@aerogram/sql Table.insert`. Inherited members count as the heir's own. So do those of a
 * type that is not exported, since a program cannot see its name.
 */
export function promisedNames(snapshot: string): Set<string> {
  const declarations = Array.from(snapshot.matchAll(/^## (.+)\n\n```ts\n([\s\S]*?)^```$/gm)).flatMap(
    ([, entry, code]) =>
      ts
        .createSourceFile("api.d.ts", code, ts.ScriptTarget.Latest, true)
        .statements.flatMap((statement) =>
          namesDeclaredBy(statement).map((name) => ({ entry, name, statement, exported: isExported(statement) })),
        ),
  );
  const found = new Set<string>();

  function visit(node, path, followed) {
    if (ts.isPrivateIdentifier(node.name ?? node)) return;
    if (ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal)) found.add(`${path} "${node.literal.text}"`);
    const isMember = (ts.isTypeElement(node) || ts.isClassElement(node)) && node.name;
    const inner = isMember ? `${path}.${node.name.getText()}` : path;
    found.add(inner);

    const inherited = ts.isExpressionWithTypeArguments(node);
    const mentioned = (inherited ? node.expression : node.typeName)?.getText();
    for (const { name, statement, exported } of declarations) {
      if (name !== mentioned || followed.includes(name) || (exported && !inherited)) continue;
      visit(statement, path, [...followed, name]);
    }
    ts.forEachChild(node, (child) => visit(child, inner, followed));
  }

  for (const { entry, name, statement } of declarations.filter(({ exported }) => exported)) {
    const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement) || statement.isTypeOnly;
    if (!isType) found.add(`${entry} ${name} (a value)`);
    visit(statement, `${entry} ${name}`, [name]);
  }
  return found;
}

const isExported = (statement) => statement.getText().startsWith("export ");

function namesDeclaredBy(statement): string[] {
  const named = statement.exportClause?.elements ?? statement.declarationList?.declarations ?? [statement];
  return named.flatMap(({ name }) => name?.getText() ?? []);
}
