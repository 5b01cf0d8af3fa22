import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { bound } from "../harness/results.mjs";
import { settings } from "../harness/rounds.mjs";

export const title = "Browser bundle, minified and gzipped";

const pageWith = (Client, zod) => `
  import * as z from "${zod}";
  import { ${Client} } from "@aerogram/client";
  import { message } from "@aerogram/contract";
  const Todo = z.object({ id: z.int(), content: z.string(), due: z.optional(z.date()) });
  const GetTodo = message("GetTodo", { route: "GET /todos/{id}", request: z.object({ id: z.int() }), response: Todo });
  console.log(await new ${Client}("/").send(GetTodo({ id: 1 })));
`;

/** What a JSON client has no use for. JSV's syntax stays, since the values in a query string are in it. */
const OTHER_FORMATS = /text\/dist\/(csv\/|xml\/|jsv\/format|fast\/\w+-csv)/;

async function bundle(contents, external) {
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
  const modules = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .map(([path, { bytesInOutput }]) => ({ path, bytes: bytesInOutput }))
    .filter(({ bytes }) => bytes > 0);
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length, modules };
}

function printBreakdown(modules) {
  console.log("\nMinified bytes by module, before gzip");
  for (const { path, bytes } of modules.toSorted((a, b) => b.bytes - a.bytes)) {
    console.log(String(bytes).padStart(7), path);
  }
}

async function measure() {
  const json = await bundle(pageWith("JsonServiceClient", "zod"), ["zod"]);
  const csv = await bundle(pageWith("CsvServiceClient", "zod"), ["zod"]);
  const whole = await bundle(pageWith("JsonServiceClient", "zod/mini"), []);
  if (settings.details) printBreakdown(json.modules);
  const strays = json.modules.filter(({ path }) => OTHER_FORMATS.test(path));
  return [
    bound({ work: "JsonServiceClient and one message, without zod", unit: "B", ours: json.bytes, atMost: 12_000 }),
    bound({ work: "Modules of CSV, JSV bodies or XML left in it", unit: "", ours: strays.length, atMost: 0 }),
    bound({ work: "The same with zod/mini", unit: "B", ours: whole.bytes }),
    bound({ work: "CsvServiceClient and one message, without zod", unit: "B", ours: csv.bytes }),
  ];
}

export const cases = { client: { measure } };
