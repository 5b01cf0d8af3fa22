import { extname } from "node:path";
import type { FileFormat } from "../file-format.js";
import { csvFile } from "./csv.js";
import { jsonFile } from "./json.js";
import { jsonlFile } from "./jsonl.js";
import { jsvFile } from "./jsv.js";
import { xmlFile } from "./xml.js";

const FILE_FORMATS: readonly FileFormat[] = [csvFile, jsonFile, jsonlFile, jsvFile, xmlFile];

export const FORMAT_NAMES = FILE_FORMATS.map(({ format }) => format.name);

/** Finds a format by its name or, if none is given, by the extension of a path. */
export function findFileFormat(name: string | undefined, path = ""): FileFormat | undefined {
  const wanted = name ?? extname(path).slice(1).toLowerCase();
  return FILE_FORMATS.find(({ format }) => format.name === wanted || format.extensions?.includes(wanted));
}
