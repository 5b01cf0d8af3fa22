import type { Command } from "commander";
import { withSpreadsheetFlags } from "../common/csv-flags.js";
import { integerParser } from "../common/flags.js";
import type { ServeFlags } from "./server.js";

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .summary("serve CSV files, workbooks and databases as a read-only, queryable API")
    .description(
      "Infer the schema of each CSV file or workbook, and serve it read-only at /<file name without extension>. Each table and view of a database is served at /<its name>.",
    )
    .argument("<files...>", "CSV, xlsx or SQLite files, or postgres:// URLs; - is standard input, served at /stdin")
    .option("-p, --port <number>", "0 takes a free one", integerParser(0, 65_535), 3000)
    .option("--host <address>", "the address to listen on (default: this machine only)")
    .option("--include <tables>", "only these tables and views of a database, with commas between")
    .option("--exclude <tables>", "all but these")
    .option("--schema <name>", "the PostgreSQL schema that holds them")
    .addHelpText(
      "after",
      "\nExample:\n  aerogram serve airports.csv\n  curl 'localhost:3000/airports.csv?state=TX&orderBy=-latitude'\n  aerogram serve shop.db",
    );
  withSpreadsheetFlags(command).action(async (files: string[], flags: ServeFlags) =>
    (await import("./server.js")).serve(files, flags),
  );
}
