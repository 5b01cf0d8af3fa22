import { type Command, InvalidArgumentError } from "commander";
import { parseHeader, parseUrlArgument } from "../common/flags.js";
import { isDatabase } from "../database/arguments.js";
import type { TypesFlags } from "./save-types.js";

export function addTypesCommand(program: Command): void {
  program
    .command("types")
    .summary("save the types of a service or a database as TypeScript")
    .description(
      "Save the types of a service that has the metadata plugin: DTO classes, or messages with zod schemas. Of a database, save a zod schema for each table.",
    )
    .argument("<url>", "where the service is mounted, or a SQLite file or a postgres:// URL", parseOrigin)
    .option("--zod", "write messages with zod schemas")
    .option("-o, --output <file>", "- is standard output (default: dtos.ts, messages.ts with --zod, or tables.ts)")
    .option("--include <names>", "only these messages, types or {tags}, or these tables, with commas between")
    .option("--exclude <names>", "all but these")
    .option("--schema <name>", "the PostgreSQL schema that holds the tables")
    .option("-H, --header <name: value>", "a header for the request (repeatable)", parseHeader)
    .addHelpText(
      "after",
      "\nExample:\n  aerogram types http://localhost:3000 --zod --output src/messages.ts\n  aerogram types shop.db",
    )
    .action(async (origin: string, flags: TypesFlags) => (await import("./save-types.js")).saveTypes(origin, flags));
}

function parseOrigin(text: string): string {
  if (/^https?:/i.test(text)) return parseUrlArgument(text);
  if (isDatabase(text)) return text;
  throw new InvalidArgumentError("Expected a URL that starts with http://, https:// or postgres://, or a SQLite file.");
}
