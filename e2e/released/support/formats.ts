import {
  csv,
  json,
  jsonl,
  jsv,
  readCsv,
  readJsonl,
  readJsonRows,
  writeCsv,
  writeJsonl,
  writeJsonRows,
} from "@aerogram/text";
import { xml } from "@aerogram/text/xml";

export const FORMATS = {
  csv: { format: csv, readRows: readCsv, writeRows: writeCsv },
  json: { format: json, readRows: readJsonRows, writeRows: writeJsonRows },
  jsonl: { format: jsonl, readRows: readJsonl, writeRows: writeJsonl },
  jsv: { format: jsv },
  xml: { format: xml },
};

export const formatOf = (fileName: string) => FORMATS[fileName.split(".").at(-1)];
