// Conditions and orderings as SQL. Names come from the table's own columns, and every value is a bound parameter.
import { type DialectName, dialectOf, type Table, type TableColumn } from "@aerogram/sql";
import { type RawBuilder, sql } from "kysely";
import type { Column } from "../messages/columns.js";
import type { Condition, Selection, Sort } from "../query/query.js";
import { likeToGlob, likeToRegex } from "./patterns.js";

export type Sql = RawBuilder<unknown>;

/** One expression of an `order by`. */
export interface OrderTerm {
  readonly value: Sql;
  readonly descending: boolean;
  /** Where rows without a value go, if there can be any. */
  readonly nulls: "first" | "last" | undefined;
}

function allOf(parts: readonly Sql[]): Sql {
  return parts.length ? sql`(${sql.join(parts, sql` and `)})` : sql`true`;
}

/** Writes the parts of queries on one table. */
export class SqlTerms {
  readonly dialect: DialectName;
  readonly #columns: ReadonlyMap<string, TableColumn>;
  readonly #ownCollation: boolean;

  constructor(table: Table) {
    this.dialect = dialectOf(table.db);
    this.#columns = new Map(table.columns.map((column) => [column.member, column]));
    this.#ownCollation = table.collation === "database";
  }

  stored({ key }: Column): TableColumn {
    return this.#columns.get(key) as TableColumn;
  }

  /** Whether two values that are shown differently may compare as equal, or not compare at all. */
  equatesUnlike({ type }: Column): boolean {
    return type === "decimal" || type === "other" || (type === "text" && this.#ownCollation);
  }

  /** What to group by for distinct values. SQLite's cells may spell one date in several ways, and can be left out. */
  grouping(column: Column): Sql[] {
    const { cell, value } = this.stored(column).sql;
    if (this.equatesUnlike(column)) return [cell, value, this.exactTerm(column).value];
    return this.dialect === "postgres" ? [cell, value] : [value];
  }

  where({ where, choices = [] }: Selection): Sql {
    const all = (conditions: readonly Condition[]): Sql => allOf(conditions.map((each) => this.#condition(each)));
    return allOf([all(where), ...choices.map((choice) => sql`(${sql.join(choice.map(all), sql` or `)})`)]);
  }

  orderTerm({ column, descending }: Sort, part: "value" | "order" = "value"): OrderTerm {
    // PostgreSQL's indexes have nulls as the largest values, so the database's own order has them there too.
    const nulls = descending === (this.dialect === "postgres" && this.#ownCollation) ? "first" : "last";
    // Saying where nulls go can keep PostgreSQL from using an index, so it is said only where there can be any.
    return { value: this.stored(column).sql[part], descending, nulls: column.nullable ? nulls : undefined };
  }

  /** An order of some kind, in which no two different cells tie. */
  exactTerm(column: Column): OrderTerm {
    const { cell } = this.stored(column).sql;
    const value = this.dialect === "postgres" ? sql`cast(${cell} as text)` : sql`(${cell} collate binary)`;
    return { value, descending: false, nulls: "first" };
  }

  #condition(condition: Condition): Sql {
    const column = this.stored(condition.column).sql;
    switch (condition.operator) {
      case "isNull":
        return column.isNull;
      case "isNotNull":
        return sql`not (${column.isNull})`;
      case "in":
        return column.oneOf(condition.values);
      case "like":
        return this.dialect === "postgres"
          ? sql`${column.text} ~ ${likeToRegex(condition.pattern)}`
          : sql`${column.text} glob ${likeToGlob(condition.pattern)}`;
      case "hasAll":
      case "hasAny": {
        const bits = sql`cast(${condition.bits} as bigint)`;
        const shared = sql`(cast(${column.value} as bigint) & ${bits})`;
        return condition.operator === "hasAll" ? sql`${shared} = ${bits}` : sql`${shared} <> 0`;
      }
      default:
        return column.compare(condition.operator, condition.value);
    }
  }
}

export function orderByTerms(terms: readonly OrderTerm[]): Sql {
  const direction = ({ descending, nulls }: OrderTerm): Sql =>
    sql.raw(`${descending ? "desc" : "asc"}${nulls ? ` nulls ${nulls}` : ""}`);
  return sql.join(terms.map((term) => sql`${term.value} ${direction(term)}`));
}

/** The condition for keyset paging: rows that sort after the values in `cursor` and, if asked, those that tie with it. */
export function afterCursor(terms: readonly OrderTerm[], cursor: readonly unknown[], withTies: boolean): Sql {
  // The first term that differs decides. Nesting a condition for each would overflow the stack of SQLite's parser.
  const decisions = terms.map(({ value, descending, nulls }, index) => {
    const last = cursor[index];
    if (last === null) return sql`when ${value} is not null then ${sql.lit(nulls !== "last")}`;
    const differing = sql`when ${value} <> ${last} then ${value} ${descending ? sql`<` : sql`>`} ${last}`;
    return nulls ? sql`when ${value} is null then ${sql.lit(nulls === "last")} ${differing}` : differing;
  });
  const isLater = sql`case ${sql.join(decisions, sql` `)} else ${sql.lit(withTies)} end`;
  return sql`${indexBound(terms[0] as OrderTerm, cursor[0])} and ${isLater}`;
}

/** A plain condition on the first term, with which an index finds the place. */
function indexBound({ value, descending, nulls }: OrderTerm, last: unknown): Sql {
  if (last === null) return nulls === "last" ? sql`${value} is null` : sql`true`;
  const reached = sql`${value} ${descending ? sql`<=` : sql`>=`} ${last}`;
  return nulls === "last" ? sql`(${value} is null or ${reached})` : reached;
}
