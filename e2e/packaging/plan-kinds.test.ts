// Adds a kind of plan to a copy of the sources, and sees where the compiler asks for it to be handled.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { entriesOf, projectsIn } from "../../scripts/workspace.mjs";
import { root, save, scratchFolder } from "../support/examples.js";
import { pathFrom, sourcesIn } from "./sources.js";

const NEW_KINDS = `
interface NewScalarPlan extends PlanBase { readonly kind: "newScalar" }
interface NewContainerPlan extends PlanBase { readonly kind: "newContainer" }`;

const EXEMPT = [
  // The fast lane hands whatever it does not know to the general one.
  /\/fast\//,
  // These see the shapes that `metadata/src/model` makes of plans.
  /^metadata\/src\/browser\//,
];

const TABLES = ["text/src/plan/kinds.ts", "server/src/registry/plan-traits.ts", "metadata/src/model/catalog.ts"];

function copyWithNewKinds() {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { name, folder: original } of projectsIn()) {
    for (const part of ["src", "package.json"])
      cpSync(join(original, part), join(folder, name, part), { recursive: true });
    symlinkSync(join(original, "node_modules"), join(folder, name, "node_modules"), "junction");
  }
  const types = join(folder, "text/src/plan/types.ts");
  const widened = readFileSync(types, "utf8")
    .replace(/export type ScalarPlan =\s*\|?/, "export type ScalarPlan = NewScalarPlan |")
    .replace(/export type Plan =\s*\|?/, "export type Plan = NewContainerPlan |");
  save(types, widened + NEW_KINDS);

  const entries = projectsIn(folder).flatMap(entriesOf);
  const paths = Object.fromEntries(entries.map(({ specifier, source }) => [specifier, [source]]));
  const config = { extends: join(root, "tsconfig.json"), compilerOptions: { paths }, include: ["*/src"] };
  save(join(folder, "tsconfig.json"), JSON.stringify(config));
  return folder;
}

/** The kinds in the `case` labels and the comparisons of a `kind` below a node. */
function kindsNamedIn(node, kinds = new Set()) {
  const isKind = (operand) => (operand.name ?? operand).text === "kind";
  if (ts.isSwitchStatement(node) && isKind(node.expression)) {
    for (const { expression } of node.caseBlock.clauses) kinds.add(expression?.text);
  }
  if (ts.isBinaryExpression(node) && isKind(node.left)) kinds.add(node.right.text);
  ts.forEachChild(node, (child) => void kindsNamedIn(child, kinds));
  return kinds;
}

/** Whether a function names three kinds of scalar. With fewer it asks one question, such as "is this an integer?" */
function tellsScalarsApart(node) {
  if (!ts.isFunctionLike(node)) return ts.forEachChild(node, tellsScalarsApart) ?? false;
  const kinds = kindsNamedIn(node);
  return ["number", "bigint", "boolean", "date", "bytes"].filter((kind) => kinds.has(kind)).length >= 3;
}

test("a new kind of plan fails to compile wherever scalars are told apart", { timeout: 120_000 }, () => {
  const folder = copyWithNewKinds();
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  const { stdout } = spawnSync(process.execPath, [tsc, "--pretty", "false"], { cwd: folder, encoding: "utf8" });
  const failing = [...new Set(stdout.match(/^\S+\.ts(?=\(\d)/gm))];

  const expected = projectsIn(folder)
    .flatMap((project) => sourcesIn(join(project.folder, "src")))
    .filter(tellsScalarsApart)
    .map(({ fileName }) => pathFrom(folder, fileName))
    .filter((file) => !EXEMPT.some((pattern) => pattern.test(file)));
  expect(expected).toContain("text/src/read/scalar.ts");
  expect(expected.filter((file) => !failing.includes(file))).toEqual([]);
  // Those that tell kinds apart by a table, which the search above does not see.
  expect(failing).toEqual(expect.arrayContaining(TABLES));
});
