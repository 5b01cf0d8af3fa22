import { foldName, planOf, type Schema } from "@aerogram/text";
import type { Kysely } from "kysely";
import * as z from "zod/mini";
import { columnTypeOf } from "../columns/storage.js";
import type { StoredColumn, StoredTable } from "../database/catalog.js";
import { dialectOf, withoutPlugins } from "../database/connection.js";
import { SqlError } from "../database/errors.js";
import { quoteTable } from "../database/sql-text.js";
import { withoutTimeLimit } from "../database/time-limit.js";
import { CATALOGS, impliedSchema } from "../tables/locate.js";
import type { AnyTableOptions } from "../tables/options.js";
import { type ChosenType, chooseTypes } from "./choose-types.js";
import { nullable } from "./field-types.js";

/** A column, and the field that fits it. */
export interface FieldDescription {
  /** The field's key: the column's name in camelCase. */
  readonly member: string;
  readonly column: string;
  /** The column's type, as the database has it. */
  readonly declared: string;
  readonly schema: Schema;
  /** TypeScript for the same schema. It uses zod's `z`, and for a decimal `wire` from `@aerogram/text`. */
  readonly source: string;
  readonly computed: boolean;
  readonly defaulted: boolean;
}

/** A table or a view, with a row schema that fits it. */
export interface TableDescription {
  readonly name: string;
  readonly schema: string | undefined;
  readonly view: boolean;
  /** The fields of the primary key, or else of a unique index. There may be none. */
  readonly key: readonly string[];
  readonly generated: boolean;
  /** There are none for a view that the database itself cannot read. */
  readonly fields: readonly FieldDescription[];
  /** The columns that no field can hold. */
  readonly skipped: readonly { readonly column: string; readonly declared: string }[];
  /** What `openTable` takes to open it. */
  readonly options: AnyTableOptions;
}

/** The tables in which this and other tools keep track of migrations. */
const BOOKKEEPING =
  /^(aerogram_.*|_prisma_migrations|__drizzle_migrations|schema_migrations|ar_internal_metadata|django_migrations|kysely_migration(_lock)?|knex_migrations(_lock)?)$/;

/**
 * Describes the tables and views of a database schema, or those named in `tables`. Where a column's type leaves the
 * field's open, the stored values decide, so it may read a table from end to end.
 */
export async function describeTables<Tables>(
  database: Kysely<Tables>,
  options: { readonly schema?: string | undefined; readonly tables?: readonly string[] | undefined } = {},
): Promise<TableDescription[]> {
  const db = withoutPlugins(database);
  const catalog = CATALOGS[dialectOf(db)];
  const schema = options.schema ?? (await impliedSchema(database));
  if (schema !== undefined && !(await catalog.hasSchema(db, schema))) {
    throw new SqlError("Mismatch", `There is no schema "${schema}"`);
  }
  const names = options.tables ?? (await catalog.tableNames(db, schema)).filter((name) => !BOOKKEEPING.test(name));
  const descriptions: TableDescription[] = [];
  for (const name of names) {
    const table = await catalog.table(db, schema, name).catch((error: unknown) => asBrokenView(error, name));
    if (!table) throw new SqlError("Mismatch", `There is no table or view ${quoteTable(schema, name)}`);
    // It may read the whole table.
    const types = await withoutTimeLimit(db, (connection) => chooseTypes(connection, schema, table)).catch(
      (error: unknown) => {
        // One view whose query fails on some row should not hide all the tables.
        if (table.view) return new Map();
        throw error;
      },
    );
    descriptions.push(describeTable(schema, table, types));
  }
  return descriptions;
}

/** SQLite keeps a view whose tables are gone, or whose functions belong to another program. */
function asBrokenView(error: unknown, name: string): StoredTable {
  if (!/no such (table|column|function|collation)/.test(String(error))) throw error;
  return { name, view: true, triggers: false, columns: [], rules: [] };
}

function describeTable(
  schema: string | undefined,
  { name, view, columns, rules }: StoredTable,
  types: Map<StoredColumn, ChosenType>,
): TableDescription {
  const fieldKeys = fieldKeysOf(columns);
  const fields = Array.from(
    types,
    ([column, { required, ...type }]): FieldDescription => ({
      member: fieldKeys.get(column) as string,
      column: column.name,
      declared: column.declared,
      ...(required ? type : nullable(type)),
      computed: column.computed,
      defaulted: column.fallback !== null,
    }),
  );
  const skipped = columns.filter((each) => !types.has(each)).map(({ name, declared }) => ({ column: name, declared }));
  const keyFields = findKey(rules, fields);
  const key = keyFields.map(({ member }) => member);
  const generated = keyFields.length === 1 && keyFields.every(({ defaulted }) => defaulted);
  const isFoundByName = ({ member, column }: FieldDescription): boolean =>
    member === column || columns.every((each) => (foldName(each.name) === foldName(member)) === (each.name === column));
  const renamed = fields.filter((field) => !isFoundByName(field));
  const options: AnyTableOptions = {
    name,
    ...(schema !== undefined && { schema }),
    row: z.object(Object.fromEntries(fields.map((field) => [field.member, field.schema]))),
    ...(key.length > 0 && { key: key.length > 1 ? key : (key[0] as string) }),
    ...(generated && { generated }),
    ...(renamed.length > 0 && { columns: Object.fromEntries(renamed.map(({ member, column }) => [member, column])) }),
    ...(skipped.length > 0 && { ignoreColumns: skipped.map(({ column }) => column) }),
    create: false,
  };
  return { name, schema, view, key, generated, fields, skipped, options };
}

function findKey(rules: StoredTable["rules"], fields: readonly FieldDescription[]): FieldDescription[] {
  const usable = fields.filter(({ schema }) => !planOf(schema).nullable && columnTypeOf(planOf(schema)) !== "json");
  for (const kind of ["primary", "unique"]) {
    for (const { columns } of rules.filter((rule) => rule.kind === kind)) {
      const key = columns.flatMap((name) => usable.find(({ column }) => column === name) ?? []);
      if (key.length === columns.length) return key;
    }
  }
  return [];
}

/** Names in camelCase, which differ in more than letter case, since readers would take those for the same. */
function fieldKeysOf(columns: readonly StoredColumn[]): Map<StoredColumn, string> {
  const taken = new Set<string>();
  return new Map(
    columns.map((column) => {
      const words = column.name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["column"];
      const joined = words
        .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
        .map((word, at) => (at ? word.replace(/^./u, (first) => first.toUpperCase()) : word))
        .join("")
        // `HTMLBody` becomes `htmlBody`. An object would move a key of digits to the front.
        .replace(/^\p{Lu}(?:\p{Lu}(?!\p{Ll}))*/u, (capitals) => capitals.toLowerCase())
        .replace(/^\d/, "_$&");
      let member = joined;
      for (let count = 2; taken.has(foldName(member)); count++) member = `${joined}${count}`;
      taken.add(foldName(member));
      return [column, member];
    }),
  );
}
