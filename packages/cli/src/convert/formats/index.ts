import { extname } from "node:path";
import type { FileFormat } from "../file-format.js";

/** By the name that each format declares. A conversion loads only the two that it needs. */
const LOADERS: Readonly<Record<string, () => Promise<FileFormat>>> = {
  csv: async () => (await import("./csv.js")).csvFile,
  json: async () => (await import("./json.js")).jsonFile,
  jsonl: async () => (await import("./jsonl.js")).jsonlFile,
  jsv: async () => (await import("./jsv.js")).jsvFile,
  xml: async () => (await import("./xml.js")).xmlFile,
  xlsx: async () => (await import("./xlsx.js")).xlsxFile,
};

export const FORMAT_NAMES = Object.keys(LOADERS);

/** Finds a format by its name or, if none is given, by the extension of a path. */
export async function findFileFormat(name: string | undefined, path = ""): Promise<FileFormat | undefined> {
  const wanted = name ?? extensionOf(path);
  if (FORMAT_NAMES.includes(wanted)) return LOADERS[wanted]?.();
  return findAmongAll(({ format }) => format.extensions?.includes(wanted));
}

/** The same for a file that is read. */
export async function findInputFormat(name: string | undefined, path: string): Promise<FileFormat | undefined> {
  const found = await findFileFormat(name, path);
  return found ?? findAmongAll(({ inputExtensions }) => inputExtensions?.includes(extensionOf(path)));
}

async function findAmongAll(matches: (format: FileFormat) => boolean | undefined): Promise<FileFormat | undefined> {
  for (const load of Object.values(LOADERS)) {
    const format = await load();
    if (matches(format)) return format;
  }
  return undefined;
}

function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}
