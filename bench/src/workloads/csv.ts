// CSV as the peers read and write it. The readers' input is written by d3-dsv, not by us.
import { csvFormat, csvFormatRows } from "d3-dsv";
import Papa from "papaparse";
import { inferSchema, initParser } from "udsv";

export type CsvRecord = Record<string, unknown>;

export interface CsvLayout {
  /** By default, the fields of the first row. */
  columns?: string[];
  lineEnd?: string;
}

/** Copies text into one flat string, as it would come from a file. V8 keeps concatenated text as a tree of pieces. */
export function flatString(text: string): string {
  return Buffer.from(text).toString();
}

export function csvOf(rows: CsvRecord[], { columns = Object.keys(rows[0]!), lineEnd = "\n" }: CsvLayout = {}): string {
  if (lineEnd === "\n") return flatString(`${csvFormat(rows, columns)}\n`);
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  // d3-dsv formats dates and numbers here too, though its types allow only strings.
  return flatString(lines.map((cells) => csvFormatRows([cells as string[]]) + lineEnd).join(""));
}

/** udsv at its fastest: the parser is generated once, outside the timing. `optional` columns read as undefined. */
export function udsvParser(text: string, optional: string[] = []): (text: string) => CsvRecord[] {
  const schema = inferSchema(text, {}, 100);
  for (const column of schema.cols) {
    if (!optional.includes(column.name)) continue;
    column.repl = { empty: undefined, null: undefined, NaN: undefined };
    column.parse = (cell) => (cell === "" ? undefined : cell);
  }
  return initParser(schema).typedObjs;
}

/** papaparse at its fastest: the rows as arrays, to be converted by hand. Its `header` and `dynamicTyping` are slow. */
export function papaRows(text: string): string[][] {
  return Papa.parse<string[]>(text, { delimiter: ",", newline: "\n" }).data.slice(1, -1);
}

/** Reads the plain row. */
export function papaParse(text: string): unknown[] {
  return papaRows(text).map((cells) => ({
    id: Number(cells[0]),
    customerId: Number(cells[1]),
    quantity: Number(cells[2]),
    price: Number(cells[3]),
    latitude: Number(cells[4]),
    paid: cells[5] === "true",
    createdAt: new Date(cells[6]!),
    status: cells[7],
    name: cells[8],
    email: cells[9],
    city: cells[10],
    note: cells[11],
  }));
}
