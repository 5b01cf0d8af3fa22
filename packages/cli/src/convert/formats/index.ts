import { extname } from "node:path";
import type { FileFormat } from "../file-format.js";
import { csvFile } from "./csv.js";
import { jsonFile } from "./json.js";
import { jsonlFile } from "./jsonl.js";
import { jsvFile } from "./jsv.js";
import { xlsxFile } from "./xlsx.js";
import { xmlFile } from "./xml.js";

const FILE_FORMATS: readonly FileFormat[] = [csvFile, jsonFile, jsonlFile, jsvFile, xmlFile, xlsxFile];

export const FORMAT_NAMES = FILE_FORMATS.map(({ format }) => format.name);

/** Finds a format by its name or, if none is given, by the extension of a path. */
export function findFileFormat(name: string | undefined, path = ""): FileFormat | undefined {
  const wanted = name ?? extensionOf(path);
  return FILE_FORMATS.find(({ format }) => format.name === wanted || format.extensions?.includes(wanted));
}

/** The same for a file that is read. */
export function findInputFormat(name: string | undefined, path: string): FileFormat | undefined {
  return findFileFormat(name, path) ?? FILE_FORMATS.find((each) => each.inputExtensions?.includes(extensionOf(path)));
}

function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}
