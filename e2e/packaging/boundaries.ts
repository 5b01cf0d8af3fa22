import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { entriesOf, projectsIn } from "../../scripts/workspace.mjs";
import { importsIn, pathFrom, targetsOf } from "./sources.js";

/** The arrows of docs/contributing/architecture.md. A package may import whatever its arrows lead to. */
const ARROWS = {
  text: [],
  contract: ["text"],
  client: ["contract"],
  server: ["contract"],
  express: ["server"],
  sql: ["text"],
  live: ["server"],
  metadata: ["server"],
  auth: ["server", "sql"],
  idempotency: ["server", "sql"],
  autoquery: ["idempotency"],
  cli: ["client", "express", "metadata", "auth", "autoquery"],
};

/** These run in browsers whole. So does any package's `/messages`. */
const FOR_BROWSERS = ["text", "contract", "client"];
/** Bundled into a package's assets when it is built, so its sources take only types from it. */
const BUNDLED = "packages/metadata/importer.mjs";
/** The command's `convert` is bundled with text, and so imports what that does. */
const CARRIES = { cli: "text" };
const NODE_GLOBALS = ["Buffer", "process", "global", "setImmediate", "__dirname", "__filename"];

const below = (name) => (ARROWS[name] ?? []).flatMap((next) => [next, ...below(next)]);
const ownName = (specifier) => /^@aerogram\/([^/]+)/.exec(specifier)?.[1];
const packageOf = (specifier) => specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");

/** Every import and dependency in a workspace that goes where it may not. */
export function importFaults(root: string): string[] {
  const packages = projectsIn(join(root, "packages"));
  const entries = packages.flatMap(entriesOf).map(({ specifier }) => specifier);
  const faults = [];

  function check({ folder, manifest }, { part, declared, allowed }) {
    const imports = importsIn(join(folder, part));
    for (const { file, specifier } of imports) {
      const say = (fault) => faults.push(`${pathFrom(root, file)} imports ${specifier}, ${fault}`);
      if (specifier.startsWith(".")) {
        const home = manifest.private ? folder : join(folder, part);
        const target = join(dirname(file), specifier);
        if (pathFrom(home, target).startsWith("../") && pathFrom(root, target) !== BUNDLED)
          say("which is outside its own sources");
      } else if (specifier.startsWith("#") || isBuiltin(specifier)) continue;
      else if (ownName(specifier) && !allowed.includes(ownName(specifier))) say("against the arrows");
      else if (ownName(specifier) && !entries.includes(specifier)) say("which is not a public entry");
      else if (!declared.includes(packageOf(specifier))) say("which its manifest does not declare");
    }
    return imports.map(({ specifier }) => packageOf(specifier));
  }

  for (const project of packages) {
    const { name, manifest } = project;
    if (!(name in ARROWS)) faults.push(`${name} has no place among the arrows`);
    const allowed = below(name);
    const declared = Object.keys({
      ...manifest.dependencies,
      ...manifest.optionalDependencies,
      ...manifest.peerDependencies,
    });
    const used = check(project, { part: "src", declared, allowed });
    used.push(...Object.keys(packages.find((each) => each.name === CARRIES[name])?.manifest.dependencies ?? {}));
    for (const dependency of declared) {
      const say = (fault) => faults.push(`${name} depends on ${dependency}, ${fault}`);
      if (ownName(dependency) && !allowed.includes(ownName(dependency))) say("against the arrows");
      else if (!used.includes(dependency.replace("@types/", ""))) say("which it never imports");
    }
    for (const target of targetsOf(manifest.imports ?? {})) {
      if (!target.startsWith("./")) faults.push(`${name} reaches ${target} through its manifest's imports`);
    }
  }

  for (const app of projectsIn(join(root, "apps"))) {
    const { dependencies = {}, devDependencies } = app.manifest;
    const allowed = Object.keys(ARROWS);
    check(app, { part: "src", declared: Object.keys(dependencies), allowed });
    check(app, { part: "web", declared: Object.keys({ ...dependencies, ...devDependencies }), allowed });
  }
  return faults;
}

export function browserEntries(packages = projectsIn()) {
  return packages.flatMap((project) =>
    entriesOf(project).filter(
      ({ specifier }) => FOR_BROWSERS.includes(project.name) || specifier.endsWith("/messages"),
    ),
  );
}

/** What a bundler meets, in each entry for browsers and all that it loads, that only a server has. */
export async function browserFaults(root: string): Promise<string[]> {
  const faults = new Set<string>();
  const watchImports = (bundler) =>
    bundler.onResolve({ filter: /^[^.#]/ }, ({ path, importer }) => {
      const isServerCode = ownName(path) && !FOR_BROWSERS.includes(ownName(path)) && !path.endsWith("/messages");
      if (!isBuiltin(path) && !isServerCode)
        return path === "zod" || path.startsWith("zod/") ? { external: true } : null;
      faults.add(`${pathFrom(root, importer)} brings ${path} to browsers`);
      return { external: true };
    });

  for (const { specifier, source } of browserEntries(projectsIn(join(root, "packages")))) {
    const { outputFiles } = await build({
      entryPoints: [source],
      bundle: true,
      write: false,
      format: "esm",
      platform: "browser",
      conditions: ["@aerogram/source"],
      ignoreAnnotations: true,
      logLevel: "silent",
      // Only free names are replaced, so asking `globalThis` whether Node is there stays allowed.
      define: Object.fromEntries(NODE_GLOBALS.map((name) => [name, `ONLY_IN_NODE_${name}`])),
      plugins: [{ name: "watch-imports", setup: watchImports }],
    });
    for (const [, name] of outputFiles[0].text.matchAll(/(?<!typeof )ONLY_IN_NODE_(\w+)/g)) {
      faults.add(`${specifier} uses Node's global ${name}`);
    }
  }
  return [...faults].sort();
}
