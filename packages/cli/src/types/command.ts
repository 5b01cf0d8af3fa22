import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { ErrorResponse } from "@aerogram/contract";
import { fromJson } from "@aerogram/text";
import type { Command } from "commander";
import { withFileInErrors, CommandError } from "../common/errors.js";
import { parseHeader, parseUrlArgument } from "../common/flags.js";

interface TypesFlags {
  zod?: boolean;
  output?: string;
  include?: string;
  exclude?: string;
  header?: Record<string, string>;
}

const TIMEOUT_MS = 60_000;

export function addTypesCommand(program: Command): void {
  program
    .command("types")
    .summary("save a service's types as TypeScript")
    .description("Save the types of a service that has the metadata plugin: DTO classes, or messages with zod schemas.")
    .argument("<url>", "where the service is mounted", parseUrlArgument)
    .option("--zod", "write messages with zod schemas")
    .option("-o, --output <file>", "- is standard output (default: dtos.ts, or messages.ts with --zod)")
    .option("--include <names>", "only these messages, types or {tags}, with commas between")
    .option("--exclude <names>", "all but these")
    .option("-H, --header <name: value>", "a header for the request (repeatable)", parseHeader)
    .addHelpText("after", "\nExample:\n  aerogram types http://localhost:3000 --zod --output src/messages.ts")
    .action(saveTypes);
}

async function saveTypes(baseUrl: string, flags: TypesFlags): Promise<void> {
  const { zod, include, exclude, output: out = zod ? "messages.ts" : "dtos.ts" } = flags;
  const url = new URL(baseUrl);
  url.pathname = `${url.pathname.replace(/\/+$/, "")}/types/${zod ? "zod" : "typescript"}`;
  if (include) url.searchParams.set("IncludeTypes", include);
  if (exclude) url.searchParams.set("ExcludeTypes", exclude);
  const source = await download(url, flags.header);
  if (out === "-") return void process.stdout.write(source);

  await withFileInErrors(out, async () => {
    // The default names are those of many a file that was written by hand.
    const existing = await readFile(out, "utf8").catch(() => "");
    if (existing && !isGenerated(existing))
      throw new CommandError(`${out} was not generated; remove it, or choose another --output`);
    await mkdir(dirname(out), { recursive: true });
    await writeFile(out, source);
  });
  console.error(`Saved ${out}`);
}

async function download(url: URL, headers: TypesFlags["header"]): Promise<string> {
  const place = url.origin + url.pathname;
  const response = await fetch(url, { headers, signal: AbortSignal.timeout(TIMEOUT_MS) }).catch((error: Error) => {
    const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
    throw new CommandError(`${place} could not be reached: ${message || code}`);
  });
  const text = await response.text();
  if (response.ok && isGenerated(text)) return text;
  if (response.ok || response.status === 404)
    throw new CommandError(`${place} has no types. Is the metadata plugin on?`);
  throw new CommandError(`${place} answered ${response.status}: ${errorMessageIn(text) ?? response.statusText}`);
}

function isGenerated(source: string): boolean {
  return /^\/\* Options:/m.test(source);
}

function errorMessageIn(body: string): string | undefined {
  try {
    return fromJson(ErrorResponse, body).responseStatus.message;
  } catch {
    return undefined;
  }
}
