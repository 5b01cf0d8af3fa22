// Tells the statements that touch only a few rows: those found by key, the first of a table, and new ones given as
// values. Handing one to another thread would cost as much as running it, or more.
import type { LimitedQuery } from "./time-limit.js";

type Select = (text: string, parameters?: readonly unknown[]) => Promise<Record<string, unknown>[]>;

/** Whether a statement is a lookup when it has these parameters. */
export type LookupTest = (parameters: readonly unknown[]) => boolean;

const MOST_ROWS = 200;
const SMALL = { text: 20_000, parameters: 100, characters: 100_000 };
/** An insert that reads and rewrites no row does only as much work as it has values, so it may have more. */
const SMALL_INSERT = { text: 50_000, parameters: 4000, characters: 1_000_000 };
const ONLY_INSERTS = /^\s*insert\s+into\b(?![^]*\b(?:select|update)\b)/i;
/** What can take long on a single row. */
const MAY_BE_SLOW = /\b(?:like|glob|instr|replace|[lr]?trim|zeroblob|randomblob|printf|format)\b/i;
/** `is` finds any number of nulls in a unique index. */
const MAY_FIND_MANY = /\b(?:is|isnull|indexed)\b/i;
const LIST_OF_KEYS = /\bin\s*\(\s*\?\s*,/i;
const SEVERAL_GIVEN_ROWS = /^SCAN \d+ CONSTANT ROWS$/;
const PAGE = /^\s*select\b[^]*\blimit \?( offset \?)?\s*$/i;
/** What makes a query read more rows than its limit. */
const READS_PAST_LIMIT = /\b(?:where|\w*group\w*|distinct|over|count|sum|total|avg|min|max|string_agg)\b/i;
const QUOTED_NAME = /"\w+"(?!\s*\()/g;
const TABLE_SCAN = /^SCAN (?!.*VIRTUAL TABLE)/;
const STEP_WITHOUT_TABLE = /^(?:SCAN (?:\d+ )?CONSTANT ROWS?|USE TEMP B-TREE .*|(?:LIST|SCALAR) SUBQUERY \d+)$/;
const SUBQUERY = /^(?:CO-ROUTINE|MATERIALIZE) (.*)$/;
const SEARCH =
  /^SEARCH (.*) USING (?:(INTEGER )?PRIMARY KEY|(?:COVERING )?INDEX (.*)) \(([^<>()]*=\?)\)(?: LEFT-JOIN)?$/;

/** The plan shows neither what a trigger does nor what a view calls. libsql aborts on a name in it that is not UTF-8. */
const SCHEMA = `select group_concat(sql) as text,
  max(type in ('trigger', 'view') and instr(lower(?), lower(tbl_name))) as hides_work,
  (select count(*) from pragma_database_list where name <> 'main' and (name <> 'temp' or exists (select 1 from sqlite_temp_master))) as others
  from sqlite_master`;
const INDEX_WIDTH = `select count(*) as width from sqlite_master as entry, pragma_index_list(entry.tbl_name) as list,
  pragma_index_info(list.name) where entry.type = 'index' and entry.name = ? and list.name = entry.name and list."unique"`;
const KEY_WIDTH = "select count(*) as width from pragma_table_info(?) where pk";

/** Returns nothing for a statement that is never a lookup. */
export async function lookupTestOf(
  { sql: text, isQuickPerRow }: LimitedQuery,
  writes: boolean,
  select: Select,
): Promise<LookupTest | undefined> {
  const most = ONLY_INSERTS.test(text) ? SMALL_INSERT : SMALL;
  const areSmall: LookupTest = (parameters) =>
    parameters.length <= most.parameters && charactersIn(parameters) <= most.characters;
  if (text.length > most.text || MAY_FIND_MANY.test(text) || (!isQuickPerRow && MAY_BE_SLOW.test(text)))
    return undefined;
  const [schema] = await select(SCHEMA, [text]);
  if (schema?.hides_work || schema?.others || String(schema?.text).includes("\ufffd")) return undefined;
  const steps = (await select(`explain query plan ${text}`)).map(({ detail }) => String(detail));
  // Rows may be large, and a write cannot pause between them as a query does.
  const namesSeveralRows = LIST_OF_KEYS.test(text) || steps.some((step) => SEVERAL_GIVEN_ROWS.test(step));
  if (writes && most === SMALL && namesSeveralRows) return undefined;
  if (await findsRowsByKey(steps, select)) return areSmall;

  const page = PAGE.exec(text);
  const stopsAtLimit = steps.length === 1 && TABLE_SCAN.test(steps.join());
  if (!page || !stopsAtLimit || READS_PAST_LIMIT.test(text.replaceAll(QUOTED_NAME, ""))) return undefined;
  return (parameters) => areSmall(parameters) && parameters.slice(page[1] ? -2 : -1).every(isFewRows);
}

function isFewRows(count: unknown): boolean {
  return typeof count === "number" && count >= 0 && count <= MOST_ROWS;
}

async function findsRowsByKey(steps: readonly string[], select: Select): Promise<boolean> {
  // Each subquery may be read once, so that no join multiplies its rows.
  const subqueries = new Set<string>();
  for (const step of steps) {
    const subquery = SUBQUERY.exec(step)?.[1];
    if (subquery) subqueries.add(`SCAN ${subquery}`);
    else if (!STEP_WITHOUT_TABLE.test(step) && !subqueries.delete(step) && !(await findsOneRow(step, select)))
      return false;
  }
  return true;
}

async function findsOneRow(step: string, select: Select): Promise<boolean> {
  const [, table, isRowid, index, terms] = SEARCH.exec(step) ?? [];
  if (terms === undefined || isRowid) return Boolean(isRowid);
  const [unique] = await (index ? select(INDEX_WIDTH, [index]) : select(KEY_WIDTH, [table]));
  return unique?.width === terms.split("=?").length - 1;
}

function charactersIn(parameters: readonly unknown[]): number {
  let length = 0;
  for (const each of parameters) if (typeof each === "string" || each instanceof Uint8Array) length += each.length;
  return length;
}
