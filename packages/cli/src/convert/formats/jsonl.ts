import { jsonl, readJsonl, writeJsonl } from "@aerogram/text";
import { type FileFormat, KEEP_NULLS } from "../file-format.js";

export const jsonlFile: FileFormat = {
  format: jsonl,
  read: (row, source, { encoding }) => ({
    isList: true,
    rows: readJsonl(row, source, { encoding, transientRows: true }),
  }),
  async *write({ row, rows }) {
    yield* writeJsonl(row, rows, KEEP_NULLS);
  },
};
