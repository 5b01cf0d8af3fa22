import { type AnyTables, describeTables, openDatabase, type TableDescription } from "@aerogram/sql";
import { CommandError, EXIT, withFileInErrors } from "../common/errors.js";
import { type DatabaseFlags, databaseLabelOf } from "./arguments.js";

export interface DescribedDatabase {
  /** It can only be read. The caller closes it. */
  readonly db: ReturnType<typeof openDatabase<AnyTables>>;
  readonly tables: readonly TableDescription[];
}

/** Opens a database, and describes the tables and views that the flags choose. Warns of what it has to leave out. */
export function describeDatabase(argument: string, flags: DatabaseFlags): Promise<DescribedDatabase> {
  const label = databaseLabelOf(argument);
  return withFileInErrors(label, async () => {
    const db = openDatabase(argument, { readOnly: true });
    try {
      const described = await describeTables(db, { schema: flags.schema, tables: namesIn(flags.include) });
      const tables = without(described, namesIn(flags.exclude) ?? []).filter(hasFields);
      if (!tables.length)
        throw new CommandError(`${label} has no tables to read${flags.schema ? "" : hintFor(argument)}`);
      return { db, tables };
    } catch (error) {
      await db.destroy();
      throw error;
    }
  });
}

function hintFor(argument: string): string {
  return /^postgres/i.test(argument) ? "; name another schema with --schema" : "";
}

function namesIn(list: string | undefined): string[] | undefined {
  return list === undefined ? undefined : [...new Set(list.split(",").map((name) => name.trim()))].filter(Boolean);
}

/** A name that matches nothing is refused, since the table that was meant would be shown. */
function without(tables: readonly TableDescription[], excluded: readonly string[]): TableDescription[] {
  const isNamed = (table: TableDescription, name: string): boolean => table.name.toLowerCase() === name.toLowerCase();
  const unknown = excluded.find((name) => !tables.some((table) => isNamed(table, name)));
  if (unknown) throw new CommandError(`--exclude names "${unknown}", which is no table or view`, EXIT.usage);
  return tables.filter((table) => !excluded.some((name) => isNamed(table, name)));
}

function hasFields({ name, fields, skipped }: TableDescription): boolean {
  if (!fields.length) warnLeftOut(name, "it cannot be read");
  else
    for (const { column, declared } of skipped)
      warnLeftOut(`${name}.${column}`, `no field can hold its ${declared || "values"}`);
  return fields.length > 0;
}

export function warnLeftOut(name: string, reason: string): void {
  // Names from a database must not drive the terminal.
  console.error(`Left out ${name}: ${reason}`.replace(/\p{Cc}/gu, " "));
}
