import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { ErrorResponse } from "@aerogram/contract";
import { fromJson } from "@aerogram/text";
import { withFileInErrors, CommandError } from "../common/errors.js";
import type { DatabaseFlags } from "../database/arguments.js";

export interface TypesFlags extends DatabaseFlags {
  zod?: boolean;
  output?: string;
  header?: Record<string, string>;
}

const TIMEOUT_MS = 60_000;

export async function saveTypes(origin: string, flags: TypesFlags): Promise<void> {
  const ofService = /^https?:/i.test(origin);
  const { output: out = ofService ? (flags.zod ? "messages.ts" : "dtos.ts") : "tables.ts" } = flags;
  // A service needs no database drivers.
  const source = ofService
    ? await download(typesUrl(origin, flags), flags.header)
    : await (await import("./row-schemas.js")).rowSchemasOf(origin, flags);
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

function typesUrl(baseUrl: string, { zod, include, exclude }: TypesFlags): URL {
  const url = new URL(baseUrl);
  url.pathname = `${url.pathname.replace(/\/+$/, "")}/types/${zod ? "zod" : "typescript"}`;
  if (include) url.searchParams.set("IncludeTypes", include);
  if (exclude) url.searchParams.set("ExcludeTypes", exclude);
  return url;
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
