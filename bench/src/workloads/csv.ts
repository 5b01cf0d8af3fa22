// CSV as the peers read and write it. The readers' input is written by d3-dsv, not by us.
import { csvFormat, csvFormatRows } from "d3-dsv";
import Papa from "papaparse";
import { inferSchema, initParser } from "udsv";

/** Text as it would come from a file: one flat string. */
export function flat(text) {
  return Buffer.from(text).toString();
}

export function csvOf(rows, { columns = Object.keys(rows[0]), lineEnd = "\n" } = {}) {
  if (lineEnd === "\n") return flat(`${csvFormat(rows, columns)}\n`);
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return flat(lines.map((cells) => csvFormatRows([cells]) + lineEnd).join(""));
}

/** udsv at its fastest: the parser is generated once, outside the timing. `optional` columns read as undefined. */
export function udsvParser(text, optional = []) {
  const schema = inferSchema(text, {}, 100);
  for (const column of schema.cols) {
    if (!optional.includes(column.name)) continue;
    column.repl = {};
    column.parse = (cell) => (cell === "" ? undefined : cell);
  }
  return initParser(schema).typedObjs;
}

/** papaparse with its own conversion, which covers numbers, booleans and ISO dates. */
export function papaParse(text) {
  return Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true, delimiter: ",", newline: "\n" })
    .data;
}
