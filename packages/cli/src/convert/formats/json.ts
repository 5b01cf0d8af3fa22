import { fromJson, json, readJsonRows, toJson, writeJsonRows } from "@aerogram/text";
import { type FileFormat, KEEP_NULLS } from "../file-format.js";
import { listOrValueReader, startsWithBracket } from "../list-or-value.js";

export const jsonFile: FileFormat = {
  format: json,
  read: listOrValueReader({ isList: startsWithBracket, decode: fromJson, list: readJsonRows }),
  async *write({ isList, row, rows }) {
    if (isList) yield* writeJsonRows(row, rows, KEEP_NULLS);
    else yield toJson(row, (await rows.next()).value, KEEP_NULLS);
    yield "\n";
  },
};
