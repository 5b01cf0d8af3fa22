// Conditions and orderings as SQL. Names come from the table's own columns, and every value is a bound parameter.
import { type DialectName, dialectOf, type Table } from "@aerogram/sql";
import { type RawBuilder, sql } from "kysely";
import type { Column } from "../messages/columns.js";
import type { Condition, Scalar, Sort } from "../query/query.js";
import { likeToGlob, likeToRegex } from "./patterns.js";

export type Sql = RawBuilder<unknown>;

/** One expression of an `order by`. */
export interface OrderTerm {
  readonly value: Sql;
  readonly descending: boolean;
  readonly nullable: boolean;
}

const DOUBLE = sql.raw("double precision");

function allOf(parts: readonly Sql[]): Sql {
  return parts.length ? sql`(${sql.join(parts, sql` and `)})` : sql`true`;
}

/** Writes the parts of queries on one table. */
export class SqlTerms {
  readonly dialect: DialectName;
  readonly #table: string;
  readonly #names: ReadonlyMap<string, string>;

  constructor(table: Table) {
    this.dialect = dialectOf(table.db);
    this.#table = table.name;
    this.#names = new Map(table.columns.map(({ member, name }) => [member, name]));
  }

  /** The column as it is stored. */
  cell({ key }: Column): Sql {
    return sql.id(this.#table, this.#names.get(key) as string);
  }

  /** The column as it compares: the same on every database, whatever collation an existing table has. */
  value(column: Column): Sql {
    const cell = this.cell(column);
    switch (column.type) {
      case "decimal":
        return sql`cast(${cell} as ${DOUBLE})`;
      case "text":
        return this.dialect === "postgres" ? sql`(${cell} collate "C")` : sql`(${cell} collate binary)`;
      case "integer":
      case "bigint":
      case "real":
      case "boolean":
      case "date":
      case "other":
        return cell;
    }
  }

  where(conditions: readonly Condition[]): Sql {
    return allOf(conditions.map((condition) => this.#condition(condition)));
  }

  orderTerm({ column, descending }: Sort): OrderTerm {
    return { value: this.value(column), descending, nullable: column.nullable };
  }

  orderBy(terms: readonly OrderTerm[]): Sql {
    // Saying where nulls go keeps PostgreSQL from using a plain index, so it is said only where there can be any.
    const direction = ({ descending, nullable }: OrderTerm): string =>
      descending ? `desc${nullable ? " nulls last" : ""}` : `asc${nullable ? " nulls first" : ""}`;
    return sql.join(terms.map((term) => sql`${term.value} ${sql.raw(direction(term))}`));
  }

  #condition(condition: Condition): Sql {
    const { column } = condition;
    // PostgreSQL's collations agree on what is equal, and naming one would rule out an index made for another.
    const bare = this.dialect === "postgres" && column.type === "text" && ["=", "in"].includes(condition.operator);
    const value = bare ? this.cell(column) : this.value(column);
    const parameter = (given: Scalar): Sql => this.#parameter(column, given);
    switch (condition.operator) {
      case "isNull":
        return sql`${this.cell(column)} is null`;
      case "isNotNull":
        return sql`${this.cell(column)} is not null`;
      case "in":
        return sql`${value} in (${sql.join(condition.values.map(parameter))})`;
      case "like":
        return this.dialect === "postgres"
          ? sql`${value} ~ ${likeToRegex(condition.pattern)}`
          : sql`${value} glob ${likeToGlob(condition.pattern)}`;
      case "hasAll":
        return sql`(${value} & ${parameter(condition.bits)}) = ${parameter(condition.bits)}`;
      case "hasAny":
        return sql`(${value} & ${parameter(condition.bits)}) <> 0`;
      default:
        return sql`${value} ${sql.raw(condition.operator)} ${parameter(condition.value)}`;
    }
  }

  #parameter({ type }: Column, value: Scalar): Sql {
    if (value instanceof Date) return sql.val(value.toISOString());
    if (typeof value === "boolean") return sql.val(Number(value));
    // PostgreSQL casts no text that overflows a double, and SQLite's own reading of digits must be on both sides.
    if (type === "decimal") return sql`cast(${this.dialect === "postgres" ? Number(value) : value} as ${DOUBLE})`;
    if (type === "text" || this.dialect === "sqlite") return sql.val(value);
    // Left to itself, PostgreSQL would read the parameter as the column's type, which may be too narrow for it.
    const whole = type !== "real" && (typeof value === "bigint" || Number.isSafeInteger(value));
    return sql`cast(${value} as ${whole ? sql`bigint` : DOUBLE})`;
  }
}

/** The condition for keyset paging: rows that sort after the one whose order terms have the values in `cursor`. */
export function afterCursor(terms: readonly OrderTerm[], cursor: readonly unknown[]): Sql {
  return terms.reduceRight<Sql>((rest, { value, descending, nullable }, index) => {
    const last = cursor[index];
    if (last === null) return descending ? sql`(${value} is null and ${rest})` : sql`(${value} is not null or ${rest})`;
    // The plain bound in front lets an index find the place.
    const [reached, passed] = descending ? [sql`<=`, sql`<`] : [sql`>=`, sql`>`];
    const later = sql`(${value} ${reached} ${last} and (${value} ${passed} ${last} or ${rest}))`;
    return descending && nullable ? sql`(${value} is null or ${later})` : later;
  }, sql`false`);
}
