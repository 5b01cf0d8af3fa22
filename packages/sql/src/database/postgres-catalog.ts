import { type Kysely, type RawBuilder, sql } from "kysely";
import type { Catalog, Referrer, StoredColumn, StoredRule } from "./catalog.js";
import type { AnyTables } from "./connection.js";
import { columnsIn, hasOrderBy, quoteTable } from "./sql-text.js";

export const postgresCatalog: Catalog = {
  async table(db, schema, name) {
    const table = quoteTable(schema, name);
    // A partition may have triggers of its own.
    const { rows } = await sql<{ view: boolean; triggers: boolean; query: string }>`
      select relkind in ('v', 'm') as view, case relkind when 'v' then pg_get_viewdef(c.oid) else '' end as query,
        relhasrules or relkind = 'p' or exists (select from pg_trigger where tgrelid = c.oid and not tgisinternal) as triggers
      from pg_class c where oid = to_regclass(${table}) and relkind in ('r', 'p', 'f', 'v', 'm')`.execute(db);
    if (!rows[0]) return undefined;
    const columns = await readColumns(db, table);
    const { view, triggers, query } = rows[0];
    return { name, view, ordered: hasOrderBy(query), triggers, columns, rules: await readRules(db, table, columns) };
  },

  async referrers(db, schema, name) {
    const { rows } = await sql<Referrer>`
      select cast(cast(conrelid as regclass) as text) as child, ${namesOf("conrelid", "conkey")} as columns,
        ${namesOf("confrelid", "confkey")} as "parentColumns", conrelid = confrelid as recursive
      from pg_constraint where confrelid = to_regclass(${quoteTable(schema, name)}) and confdeltype in ('a', 'r')`.execute(
      db,
    );
    return rows;
  },

  async tableNames(db, schema) {
    const { rows } = await sql<{ name: string }>`
      select relname as name from pg_class c join pg_namespace n on n.oid = relnamespace
      where nspname = coalesce(${schema ?? null}, current_schema()) and relkind in ('r', 'p', 'f', 'v', 'm')
        and not relispartition and relispopulated and has_table_privilege(c.oid, 'select')
        and not exists (select from pg_depend where classid = c.tableoid and objid = c.oid and deptype = 'e')
      order by relname`.execute(db);
    return rows.map(({ name }) => name);
  },

  async hasSchema(db, schema) {
    return (await sql`select from pg_namespace where nspname = ${schema}`.execute(db)).rows.length > 0;
  },
};

async function readColumns(db: Kysely<AnyTables>, table: string): Promise<StoredColumn[]> {
  // Each step of `layers` takes one domain or array off a column's type.
  const { rows } = await sql<StoredColumn>`
    with recursive layers (number, depth, type, modifier, list, domain, required, defaulted) as (
      select attnum, 0, atttypid, atttypmod, false, false, attnotnull, atthasdef or attidentity <> ''
      from pg_attribute where attrelid = to_regclass(${table}) and attnum > 0 and not attisdropped
      union all
      select number, depth + 1, case typtype when 'd' then typbasetype else typelem end,
        case typtype when 'd' then typtypmod else modifier end, list or typtype <> 'd', domain or typtype = 'd',
        required or (typnotnull and not list), defaulted or (typdefault is not null and not list)
      from layers join pg_type on oid = type where typtype = 'd' or typcategory = 'A'
    )
    select distinct on (number) attname as name, format_type(atttypid, atttypmod) as declared, typname as base,
      required, list as array, domain, attgenerated <> '' as computed,
      case when defaulted then 'default' end as fallback,
      case when attidentity = 'a' then 'always'
        when attidentity = 'd' or pg_get_expr(adbin, adrelid) like 'nextval(%' then 'default' end as numbered,
      format_type(type, -1) || case when list then '[]' else '' end as cast,
      cast(substring(format_type(type, modifier) from '[(]([0-9]+)') as integer) as size,
      cast(substring(format_type(type, modifier) from ',(-?[0-9]+)[)]') as integer) as scale,
      (select array_agg(cast(enumlabel as text) order by enumsortorder) from pg_enum where enumtypid = type) as labels,
      (select collname from pg_collation c, pg_database d
        where c.oid = attcollation and datname = current_database() and collname not in ('C', 'POSIX', 'ucs_basic')
          and not (collname = 'default' and datcollate in ('C', 'POSIX')
            and coalesce(to_jsonb(d) ->> 'datlocprovider', 'c') <> 'i')) as collation
    from layers join pg_type t on t.oid = type
      join pg_attribute on attrelid = to_regclass(${table}) and attnum = number
      left join pg_attrdef on adrelid = attrelid and adnum = attnum
    order by number, depth desc`.execute(db);
  return rows;
}

/** SQL for the names of a table's columns that have these numbers. */
function namesOf(relation: string, numbers: string): RawBuilder<unknown> {
  return sql.raw(`array(select cast(attname as text) from unnest(${numbers}) with ordinality as listed (number, position)
    join pg_attribute on attrelid = ${relation} and attnum = number order by position)`);
}

async function readRules(db: Kysely<AnyTables>, table: string, columns: StoredColumn[]): Promise<StoredRule[]> {
  const { rows } = await sql<StoredRule & { expression: string | null }>`
    select relname as name,
      case when indisprimary then 'primary' when indpred is not null or indexprs is not null then 'other'
        when indisunique then 'unique' else 'index' end as kind,
      ${namesOf("indrelid", "indkey[0:indnkeyatts - 1]")} as columns, pg_get_expr(indexprs, indrelid) as expression,
      null as parent, '{}' as "parentColumns", false as recursive
    from pg_index join pg_class on oid = indexrelid where indrelid = to_regclass(${table})
    union all
    select conname, case contype when 'f' then 'foreignKey' else 'other' end, ${namesOf("conrelid", "conkey")}, null,
      cast(cast(nullif(confrelid, 0) as regclass) as text), ${namesOf("confrelid", "confkey")}, confrelid = conrelid
    from pg_constraint where conrelid = to_regclass(${table}) and contype in ('c', 'f')`.execute(db);
  return rows.map(({ expression, ...rule }) =>
    expression ? { ...rule, columns: [...rule.columns, ...columnsIn(expression, columns)] } : rule,
  );
}
