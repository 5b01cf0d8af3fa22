import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { publint } from "publint";
import { describe, expect, test } from "vitest";
import { manifestIn, projectsIn, root } from "../../scripts/workspace.mjs";
import { installedSuite } from "./installed.suite.js";
import { node } from "./project.js";

const attw = join(root, "e2e/node_modules/@arethetypeswrong/cli/dist/index.js");
const packages = projectsIn().map((project) => ({
  ...project,
  tarball: join(root, "release", `aerogram-${project.name}-${project.manifest.version}.tgz`),
}));

/** Copies the tarballs into the project, and names them just as the manual's command does. */
function vendored(folder: string): string[] {
  const [, vendor] = /^npm install (\S+)\*\.tgz /m.exec(readFileSync(join(root, "docs/start/install.md"), "utf8"));
  return packages.map(({ tarball }) => {
    cpSync(tarball, join(folder, vendor, basename(tarball)));
    return vendor + basename(tarball);
  });
}

const project = installedSuite(vendored, "@aerogram/");

describe.each(packages)("the tarball of $name", ({ manifest, tarball }) => {
  const pkgDir = join(project, "node_modules", manifest.name);

  test("holds the build, a README and the licence, and no more", () => {
    const files = readdirSync(pkgDir).filter((name) => name !== "node_modules");
    expect(new Set(files)).toEqual(new Set(["LICENSE", "README.md", "package.json", ...manifest.files]));
    expect(JSON.stringify(manifestIn(pkgDir))).not.toMatch(/"(workspace|catalog):/);
  });

  test("passes publint", async () => {
    expect((await publint({ pkgDir, pack: false, level: "warning" })).messages).toEqual([]);
  });

  // The command has nothing to import.
  if (manifest.exports) {
    test("passes are-the-types-wrong", async () => {
      const report = await node(project, attw, tarball, "--profile", "esm-only", "--format", "json");
      expect(JSON.parse(report).analysis.types).toEqual({ kind: "included" });
    });
  }
});
