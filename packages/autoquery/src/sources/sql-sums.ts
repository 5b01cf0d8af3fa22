// Sums in SQL that neither overflow nor depend on the order of the rows.
import type { DialectName } from "@aerogram/sql";
import { sql } from "kysely";
import { DecimalSum } from "./decimals.js";
import { mapInSlices } from "./slices.js";
import type { Row } from "./source.js";
import type { Sql } from "./sql-terms.js";

/** The name of the one column of the rows to add up. */
export const ADDEND: Sql = sql.id("addend");

/** Selects `items` from those rows, with `rest` after them. */
export type SelectFromAddends = (items: Sql, rest?: Sql) => Promise<Row[]>;

/** In two halves, since SQLite fails where a sum passes 64 bits. */
function halvesOf(integer: Sql): Sql {
  const half = (part: Sql): Sql => sql`cast(coalesce(sum(cast(${integer} as bigint) ${part}), 0) as text)`;
  return sql`${half(sql`>> 32`)} as high, ${half(sql`& 4294967295`)} as low`;
}

function joinHalves(found: Row | undefined): bigint {
  return (BigInt(found?.high as string) << 32n) + BigInt(found?.low as string);
}

export async function sumOfIntegers(select: SelectFromAddends): Promise<bigint> {
  return joinHalves((await select(halvesOf(ADDEND)))[0]);
}

export async function sumOfReals(select: SelectFromAddends, dialect: DialectName): Promise<number> {
  // PostgreSQL adds doubles naively, and fails where they overflow.
  const addend = dialect === "postgres" ? sql`cast(cast(${ADDEND} as text) as numeric)` : ADDEND;
  const [found] = await select(sql`sum(${addend}) as total`);
  return Number(found?.total ?? 0);
}

/** The addends are cells, which `read` turns into the decimals that rows show. */
export async function sumOfDecimalCells(
  select: SelectFromAddends,
  dialect: DialectName,
  read: (cell: unknown) => unknown,
): Promise<string> {
  if (dialect === "postgres") {
    const [found] = await select(sql`cast(coalesce(sum(cast(${ADDEND} as numeric)), 0) as text) as total`);
    return new DecimalSum().add(found?.total as string).toString();
  }
  // SQLite has no decimals. It adds the short ones as integers, by their number of places, and counts the others.
  const text = sql`cast(${ADDEND} as text)`;
  const isShort = sql`(length(${text}) <= 15 and ${text} not glob '*[^-.0-9]*'
    and (typeof(${ADDEND}) = 'text' or cast(${text} as real) = ${ADDEND}))`;
  const places = sql`iif(instr(${text}, '.'), length(${text}) - instr(${text}, '.'), 0)`;
  const groups = await select(
    sql`iif(${isShort}, ${places}, null) as places, iif(${isShort}, null, ${ADDEND}) as cell, count(*) as count,
      ${halvesOf(sql`replace(${text}, '.', '')`)}`,
    sql`group by 1, 2`,
  );
  const sum = new DecimalSum();
  await mapInSlices(groups, (group) =>
    group.places === null
      ? sum.add(read(group.cell) as string, Number(group.count))
      : sum.add(`${joinHalves(group)}e-${Number(group.places)}`),
  );
  return sum.toString();
}
