import type { Command } from "commander";
import { withCsvFlags } from "../common/csv-flags.js";
import { integerParser } from "../common/flags.js";
import type { ServeFlags } from "./server.js";

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .summary("serve CSV files as a read-only, queryable API")
    .description("Infer the schema of each CSV file, and serve it read-only at /<file name without extension>.")
    .argument("<files...>", "CSV files; - is standard input, served at /stdin")
    .option("-p, --port <number>", "0 takes a free one", integerParser(0, 65_535), 3000)
    .option("--host <address>", "the address to listen on (default: this machine only)")
    .addHelpText(
      "after",
      "\nExample:\n  aerogram serve airports.csv\n  curl 'localhost:3000/airports.csv?state=TX&orderBy=-latitude'",
    );
  // Loaded only now, so that the other commands start quickly.
  withCsvFlags(command).action(async (files: string[], flags: ServeFlags) =>
    (await import("./server.js")).serve(files, flags),
  );
}
