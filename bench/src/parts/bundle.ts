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

const pageWith = (Client: string, zod: string) => `
  import * as z from "${zod}";
  import { ${Client} } from "@aerogram/client";
  import { message } from "@aerogram/contract";
  const Todo = z.object({ id: z.int(), content: z.string(), due: z.optional(z.date()) });
  const GetTodo = message("GetTodo", { route: "GET /todos/{id}", request: z.object({ id: z.int() }), response: Todo });
  console.log(await new ${Client}("/").send(GetTodo({ id: 1 })));
`;

/** What a JSON client has no use for. JSV's syntax stays, since the values in a query string are in it. */
const OTHER_FORMATS = /text\/dist\/(csv\/|xml\/|jsv\/format)/;

/** Bundles a page without the `external` packages. Returns its gzipped size, and the modules that are in it. */
async function bundle(contents: string, external: string[]): Promise<{ bytes: number; modules: BundledModule[] }> {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    external,
    metafile: true,
    write: false,
  });
  const modules = Object.entries(Object.values(metafile.outputs)[0]!.inputs)
    .map(([path, { bytesInOutput }]) => ({ path, bytes: bytesInOutput }))
    .filter(({ bytes }) => bytes > 0);
  return { bytes: gzipSync(outputFiles[0]!.contents, { level: 9 }).length, modules };
}

function printBreakdown(modules: BundledModule[]): void {
  console.log("\nMinified bytes by module, before gzip");
  for (const { path, bytes } of modules.toSorted((a, b) => b.bytes - a.bytes)) {
    console.log(String(bytes).padStart(7), path);
  }
}

async function measure(): Promise<Result[]> {
  const json = await bundle(pageWith("JsonServiceClient", "zod"), ["zod"]);
  const csv = await bundle(pageWith("CsvServiceClient", "zod"), ["zod"]);
  const whole = await bundle(pageWith("JsonServiceClient", "zod/mini"), []);
  if (settings.details) printBreakdown(json.modules);
  const strays = json.modules.filter(({ path }) => OTHER_FORMATS.test(path));
  return [
    absolute({ work: "JsonServiceClient and one message, without zod", unit: "B", ours: json.bytes, atMost: 12_000 }),
    absolute({ work: "Modules of CSV, JSV bodies or XML left in it", unit: "", ours: strays.length, atMost: 0 }),
    absolute({ work: "The same with zod/mini", unit: "B", ours: whole.bytes }),
    absolute({ work: "CsvServiceClient and one message, without zod", unit: "B", ours: csv.bytes }),
  ];
}

export const cases: Cases = { client: { measure } };
