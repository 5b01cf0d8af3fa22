import { type Kysely, type RawBuilder, sql } from "kysely";
import type { Catalog, Referrer, StoredColumn, StoredRule } from "./catalog.js";
import type { AnyTables } from "./connection.js";
import { columnsIn, hasOrderBy, quoteTable, quoteText, tokensOf, unquote } from "./sql-text.js";

interface ColumnInfo {
  name: string;
  type: string;
  notnull: number;
  dflt_value: string | null;
  pk: number;
  hidden: number;
}

interface IndexInfo {
  name: string;
  origin: string;
  unique: number;
  partial: number;
  column: string | null;
  coll: string;
}

interface ForeignKeyInfo {
  id: number;
  table: string;
  from: string;
  to: string;
}

interface SchemaEntry {
  type: string;
  name: string;
  sql: string | null;
}

export const sqliteCatalog: Catalog = {
  async table(db, given, asked) {
    const [found] = await rowsOf<{ schema: string; name: string; type: string }>(
      db,
      sql`select schema, name, type from pragma_table_list(${asked})
        where schema = coalesce(${given ?? null}, schema) collate nocase order by schema <> 'temp', schema <> 'main'`,
    );
    if (!found) return undefined;
    const { schema, name } = found;
    const infos = await rowsOf<ColumnInfo>(
      db,
      sql`select * from pragma_table_xinfo(${name}, ${schema}) where hidden <> 1`,
    );
    const indexed = await rowsOf<IndexInfo>(
      db,
      sql`select list.name, origin, "unique", partial, part.name as "column", coll
        from pragma_index_list(${name}, ${schema}) as list, pragma_index_xinfo(list.name, ${schema}) as part
        where key order by list.seq, seqno`,
    );
    const entries = await rowsOf<SchemaEntry>(
      db,
      sql`select type, name, sql from ${sql.id(schema, "sqlite_master")} where tbl_name = ${name} collate nocase`,
    );
    const key = infos.filter(({ pk }) => pk).sort((a, b) => a.pk - b.pk);
    // Every primary key has an index, except the one that is the row's own number.
    const rowid = indexed.some(({ origin }) => origin === "pk") ? undefined : key[0];
    const create = entries.find(({ type }) => type === "table")?.sql ?? "";
    const json = columnsIn(create.match(/(?<=json_valid\s*\()[^)]*/gi)?.join() ?? "", infos);
    return {
      name,
      view: found.type === "view",
      ordered: hasOrderBy(entries.find(({ type }) => type === "view")?.sql ?? ""),
      triggers: entries.some(({ type }) => type === "trigger"),
      columns: infos.map((info) => ({ ...toColumn(info, info === rowid, indexed), json: json.includes(info.name) })),
      rules: [
        ...(rowid ? [{ name: "", kind: "primary" as const, columns: [rowid.name] }] : []),
        ...groupBy(indexed, "name").map((parts) => toIndexRule(parts, entries, infos)),
        ...(await readForeignKeys(db, schema, name)),
        ...namedChecks(create, infos),
      ],
    };
  },

  async referrers(db, schema = "main", name) {
    const children = await rowsOf<{ name: string; id: number }>(
      db,
      sql`select distinct entry.name, id from ${sql.id(schema, "sqlite_master")} as entry,
          pragma_foreign_key_list(entry.name, ${schema})
        where type = 'table' and "table" = ${name} collate nocase and on_delete in ('NO ACTION', 'RESTRICT')`,
    );
    const referrers: Referrer[] = [];
    for (const child of children) {
      const { columns = [], parentColumns = [] } = (await readForeignKeys(db, schema, child.name))[child.id] ?? {};
      referrers.push({ child: quoteTable(schema, child.name), columns, parentColumns, recursive: child.name === name });
    }
    return referrers;
  },

  async tableNames(db, schema = "main") {
    const query = sql`select name from pragma_table_list
      where schema = ${schema} and type in ('table', 'view') and name not glob 'sqlite_*' order by name`;
    return (await rowsOf<{ name: string }>(db, query)).map(({ name }) => name).filter(isUtf8Name);
  },

  async hasSchema(db, schema) {
    return (await rowsOf(db, sql`select 1 from pragma_database_list where name = ${schema} collate nocase`)).length > 0;
  },
};

/** A name that is not UTF-8 cannot be written in a query. */
export function isUtf8Name(name: string): boolean {
  return !name.includes("\ufffd");
}

async function rowsOf<Row>(db: Kysely<AnyTables>, query: RawBuilder<unknown>): Promise<Row[]> {
  return (await query.execute(db)).rows as Row[];
}

function groupBy<Row>(rows: readonly Row[], field: keyof Row): [Row, ...Row[]][] {
  const values = new Set(rows.map((row) => row[field]));
  return Array.from(values, (value) => rows.filter((row) => row[field] === value) as [Row, ...Row[]]);
}

function toColumn(info: ColumnInfo, rowid: boolean, indexed: readonly IndexInfo[]): StoredColumn {
  const declared = info.type.toLowerCase();
  const collation = indexed.find(({ column, coll }) => column === info.name && coll.toLowerCase() !== "binary")?.coll;
  return {
    name: info.name,
    declared,
    base: declared,
    required: rowid || Boolean(info.notnull),
    fallback: rowid ? "null" : defaultExpression(info.dflt_value),
    computed: Boolean(info.hidden),
    numbered: rowid ? "default" : null,
    collation: collation ?? null,
  };
}

/** SQLite has no word for a column's default in an insert, so its expression is written out. */
function defaultExpression(text: string | null): string | null {
  if (text === null || /^null$/i.test(text)) return null;
  // In a default, and nowhere else, a name stands for its text.
  const isName = /^["`[a-z_]/i.test(text) && tokensOf(text).length === 1 && !/^(true|false|current_\w+)$/i.test(text);
  return isName ? quoteText(unquote(text)) : `(${text}\n)`;
}

function toIndexRule(parts: [IndexInfo, ...IndexInfo[]], entries: SchemaEntry[], infos: ColumnInfo[]): StoredRule {
  const [{ name, origin, unique, partial }] = parts;
  const columns = parts.flatMap(({ column }) => column ?? []);
  if (columns.length < parts.length) {
    const list = firstParentheses(entries.find((entry) => entry.name === name)?.sql ?? "");
    return { name, kind: "other", columns: columnsIn(list, infos) };
  }
  return { name, kind: origin === "pk" ? "primary" : partial ? "other" : unique ? "unique" : "index", columns };
}

async function readForeignKeys(db: Kysely<AnyTables>, schema: string, name: string): Promise<StoredRule[]> {
  const parts = await rowsOf<ForeignKeyInfo>(
    db,
    sql`select id, "table", "from",
        coalesce("to", (select name from pragma_table_info("table", ${schema}) where pk = seq + 1), '') as "to"
      from pragma_foreign_key_list(${name}, ${schema}) order by id, seq`,
  );
  return groupBy(parts, "id").map((group) => ({
    name: "",
    kind: "foreignKey",
    columns: group.map(({ from }) => from),
    parent: quoteTable(schema, group[0].table),
    parentColumns: group.map(({ to }) => to),
    recursive: group[0].table.toLowerCase() === name.toLowerCase(),
  }));
}

/** An error gives the expression of a check, unless the check has a name. Only the table's SQL says what that means. */
function namedChecks(createTable: string, infos: readonly ColumnInfo[]): StoredRule[] {
  const words = tokensOf(firstParentheses(createTable)).map(({ text }) => text);
  return words.flatMap((word, at) => {
    const [name = "", kind, expression = ""] = words.slice(at + 1, at + 4);
    if (`${word} ${kind}`.toLowerCase() !== "constraint check") return [];
    return { name: unquote(name), kind: "other", columns: columnsIn(expression, infos) };
  });
}

function firstParentheses(statement: string): string {
  const found = tokensOf(statement).find(({ text }) => text.startsWith("("));
  return found?.text.slice(1, -1) ?? "";
}
