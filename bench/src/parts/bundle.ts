import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import type { Cases } from "../harness/part.js";
import { absolute, type Result } from "../harness/results.js";
import { settings } from "../harness/settings.js";

export const title = "Browser bundle, minified and gzipped";

/** A module's share of a bundle, minified but not gzipped. */
interface BundledModule {
  path: string;
  bytes: number;
}

interface Page {
  /** The chunks that the page imports statically, each gzipped. A test shows that its call needs no other. */
  firstLoad: number;
  /** As one file, for a bundler that does not split. */
  unsplit: number;
  /** Those of the first load. */
  modules: BundledModule[];
}

const pageWith = (imports: string, client: string, zod = "zod") => `
  import * as z from "${zod}";
  ${imports};
  import { message } from "@aerogram/contract";
  const Todo = z.object({ id: z.int(), content: z.string(), due: z.optional(z.date()) });
  const GetTodo = message("GetTodo", { route: "GET /todos/{id}", request: z.object({ id: z.int() }), response: Todo });
  console.log(await ${client}.send(GetTodo({ id: 1 })));
`;

const serviceClientPage = (Client: string, zod?: string) =>
  pageWith(`import { ${Client} } from "@aerogram/client"`, `new ${Client}("/", { autoBatch: true })`, zod);

const miniPage = (zod?: string) =>
  pageWith('import { createClient } from "@aerogram/client/mini"', 'createClient("/", { autoBatch: true })', zod);

/** What a JSON client has no use for. JSV's printer stays, since the values in a query string are in it. */
const OTHER_FORMATS = /text\/dist\/(csv\/|xml\/|jsv\/format)/;

const FOLDER = fileURLToPath(new URL(".", import.meta.url));

/** Bundles a page without the `external` packages. Returns the gzipped size and the modules of its first load. */
async function bundle(contents: string, external: string[], splitting: boolean) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: FOLDER },
    absWorkingDir: FOLDER,
    outdir: ".",
    bundle: true,
    splitting,
    minify: true,
    format: "esm",
    platform: "browser",
    external,
    metafile: true,
    write: false,
  });
  let bytes = 0;
  const modules: BundledModule[] = [];
  const chunks = new Set(["stdin.js"]);
  for (const chunk of chunks) {
    const { imports, inputs } = metafile.outputs[chunk]!;
    for (const each of imports) if (each.kind === "import-statement" && !each.external) chunks.add(each.path);
    bytes += gzipSync(outputFiles.find(({ path }) => path === join(FOLDER, chunk))!.contents, { level: 9 }).length;
    for (const [path, { bytesInOutput }] of Object.entries(inputs)) {
      if (bytesInOutput) modules.push({ path, bytes: bytesInOutput });
    }
  }
  return { bytes, modules };
}

async function measurePage(contents: string, external = ["zod"]): Promise<Page> {
  const { bytes, modules } = await bundle(contents, external, true);
  return { firstLoad: bytes, unsplit: (await bundle(contents, external, false)).bytes, modules };
}

function printBreakdown(modules: BundledModule[]): void {
  console.log("\nMinified bytes by module, before gzip");
  for (const { path, bytes } of modules.toSorted((a, b) => b.bytes - a.bytes)) {
    console.log(String(bytes).padStart(7), path);
  }
}

async function measure(): Promise<Result[]> {
  const mini = await measurePage(miniPage());
  const miniWithZod = await measurePage(miniPage("zod/mini"), []);
  const json = await measurePage(serviceClientPage("JsonServiceClient"));
  const jsonWithZod = await measurePage(serviceClientPage("JsonServiceClient", "zod/mini"), []);
  const csv = await measurePage(serviceClientPage("CsvServiceClient"));
  if (settings.details) printBreakdown(json.modules);
  const strays = json.modules.filter(({ path }) => OTHER_FORMATS.test(path));
  const size = (work: string, ours: number, atMost?: number) => absolute({ work, unit: "B", ours, atMost });
  return [
    size("Mini client and one message, without zod", mini.firstLoad, 6500),
    size("The mini client with zod/mini", miniWithZod.firstLoad),
    size("JsonServiceClient and one message, without zod: first load", json.firstLoad, 33_000),
    size("The same in one file, with what loads on demand", json.unsplit, 12_000),
    absolute({ work: "Modules of CSV, JSV bodies or XML left in it", unit: "", ours: strays.length, atMost: 0 }),
    size("Its first load with zod/mini", jsonWithZod.firstLoad),
    size("CsvServiceClient and one message, without zod: first load", csv.firstLoad),
  ];
}

export const cases: Cases = { client: { measure } };
