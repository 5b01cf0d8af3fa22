import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Cases } from "../harness/part.js";
import { compare, type Result } from "../harness/results.js";
import { interleave } from "../harness/rounds.js";
import { withDirectory } from "../harness/scratch.js";

export const title = "Type-checking an API with handlers and calls";

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const TSC = pathOf("../../../node_modules/typescript/bin/tsc");

const MESSAGES_PER_FILE = 10;

const HOST_AND_CLIENT = `
import { JsonServiceClient } from "@aerogram/client";
import { AppHost } from "@aerogram/server";
export const host = new AppHost();
export const client = new JsonServiceClient("http://localhost");
`;

const IMPORTS = `
import { message } from "@aerogram/contract";
import * as z from "zod";
import { client, host } from "./ends.mjs";
`;

/** Each message has fields of its own, so that the checker cannot reuse the work on another. */
const messageSource = (n: number) => `
export const Save${n} = message("Save${n}", {
  route: "POST /things${n}/{id}",
  request: z.object({ id: z.int(), name${n}: z.string(), tags: z.array(z.string()), due: z.date().optional() }),
  response: z.object({ id: z.int(), label${n}: z.string() }),
  errors: { Duplicate${n}: 409 },
});
host.handle(Save${n}, (request) => ({ id: request.id, label${n}: request.name${n} }));
export const label${n}: string = (await client.send(Save${n}({ id: 1, name${n}: "", tags: [] }))).label${n};
`;

function writeProject(directory: string, count: number): void {
  const files: Record<string, string> = { "ends.mts": HOST_AND_CLIENT };
  for (let n = 0; n < count; n++) {
    const name = `api${Math.floor(n / MESSAGES_PER_FILE)}.mts`;
    files[name] = (files[name] ?? IMPORTS) + messageSource(n);
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(directory, name), text);
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: "nodenext", target: "es2023" };
  writeFileSync(join(directory, "tsconfig.json"), JSON.stringify({ compilerOptions, files: Object.keys(files) }));
}

function typeCheck(directory: string, count: number): { instantiations: number; seconds: number } {
  writeProject(directory, count);
  const report = execFileSync(process.execPath, [TSC, "-p", directory, "--extendedDiagnostics", "--singleThreaded"], {
    encoding: "utf8",
  });
  const figure = (name: string) => Number(new RegExp(`^${name}: +([\\d.]+)`, "m").exec(report)![1]);
  return { instantiations: figure("Instantiations"), seconds: figure("Check time") };
}

async function measure(directory: string): Promise<Result[]> {
  symlinkSync(pathOf("../../node_modules"), join(directory, "node_modules"), "junction");
  const costs = await interleave([1, 50, 500], (count) => typeCheck(directory, count), 3);
  // Less the cost of the first message, which pays for the libraries' own types and would hide any growth.
  const each = (count: 50 | 500) => (costs[count].instantiations - costs[1].instantiations) / (count - 1);
  return [
    compare({
      work: "500 messages: type instantiations for each",
      unit: "",
      ours: each(500),
      peer: "50 messages",
      theirs: each(50),
      atMost: 1.05,
    }),
    compare({
      work: "500 messages: time to check",
      unit: "s",
      ours: costs[500].seconds,
      peer: "50 messages, ten times",
      theirs: costs[50].seconds * 10,
      atMost: 1,
    }),
  ];
}

export const cases: Cases = { growth: { measure: () => withDirectory(measure) } };
