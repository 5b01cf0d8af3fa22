// A program that reads a CSV file of places with udsv, and inserts them with libsql. It validates nothing.
import { createReadStream } from "node:fs";
import { inferSchema, initParser, type Parser } from "udsv";
import { placeInserter } from "./insert-places.js";

const [file = "", database = ""] = process.argv.slice(2);
const inserter = placeInserter(database);
let parser: Parser | undefined;
for await (const chunk of createReadStream(file, "utf8")) {
  parser ??= initParser(inferSchema(chunk));
  parser.chunk<(string | number)[]>(chunk, parser.typedArrs, (cells) => inserter.add(cells));
}
parser?.end();
inserter.close();
