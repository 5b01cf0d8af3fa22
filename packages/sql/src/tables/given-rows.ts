// A statement on many rows joins the keys and values that it is given to the table, as a table of their own: `GIVEN`.
import { arrayLiteral } from "../columns/postgres-arrays.js";
import { quoteIdentifier } from "../database/sql-text.js";
import type { RowFields, TableDefinition } from "./definition.js";

// Well under the limits of both databases; longer statements gain nothing.
const PARAMETERS_PER_STATEMENT = 4000;
const ROWS_PER_STATEMENT = 500;
/** As many as can be converted between two turns of the event loop. */
const CELLS_PER_PART = 20_000;

export const GIVEN = '"aerogram given"';
/** The column that numbers the given rows of one statement, from 1. */
export const POSITION = "aerogram position";

/** The given rows of one statement. */
export interface GivenRows {
  /** How many came before them. */
  readonly offset: number;
  /** The SQL that defines `GIVEN`. */
  readonly clause: string;
  readonly parameters: readonly unknown[];
}

export function rowsPerStatement(width: number): number {
  return Math.max(1, Math.min(ROWS_PER_STATEMENT, Math.floor(PARAMETERS_PER_STATEMENT / width)));
}

/** Splits rows into parts, each of which fills its statements. */
export function* rowParts(rows: readonly RowFields[], width: number): Iterable<readonly RowFields[]> {
  const perStatement = rowsPerStatement(width);
  const size = perStatement * Math.ceil(CELLS_PER_PART / width / perStatement);
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}

/** The given rows for keys alone. PostgreSQL takes all in one statement, which locks them in one order. */
export function* givenKeys(definition: TableDefinition, keys: readonly RowFields[]): Iterable<GivenRows> {
  let start = 0;
  for (const part of definition.dialect === "postgres" ? [keys] : rowParts(keys, definition.keys.length)) {
    for (const given of givenRows(definition, keyCells(definition, part)))
      yield { ...given, offset: start + given.offset };
    start += part.length;
  }
}

export function givenCell(index: number): string {
  return `${GIVEN}."aerogram ${index}"`;
}

/** Splits cells, which come column by column, among statements. PostgreSQL gets all at once, as arrays of text. */
export function* givenRows({ dialect }: TableDefinition, cells: readonly (readonly unknown[])[]): Iterable<GivenRows> {
  const [width, count] = [cells.length, cells[0]?.length ?? 0];
  const names = [...cells.map((_, index) => `aerogram ${index}`), POSITION].map(quoteIdentifier);
  const define = (rows: string): string => `with ${GIVEN} (${names.join()}) as (${rows})`;
  if (dialect === "postgres") {
    const arrays = cells.map((_, index) => `cast($${index + 1} as text[])`);
    const clause = define(`select * from unnest(${arrays.join()}) with ordinality`);
    if (count) yield { offset: 0, clause, parameters: cells.map(arrayLiteral) };
    return;
  }
  const values = (length: number): string =>
    define(`values ${Array.from({ length }, (_, index) => `(${"?,".repeat(width)}${index + 1})`).join()}`);
  const size = Math.min(count, rowsPerStatement(width));
  const full = values(size);
  for (let offset = 0; offset < count; offset += size) {
    const length = Math.min(size, count - offset);
    const parameters = Array<unknown>(width * length).fill(null);
    cells.forEach((column, at) => {
      for (let index = 0; index < length; index++) parameters[index * width + at] = column[offset + index];
    });
    yield { offset, clause: length === size ? full : values(length), parameters };
  }
}

/** The cells of each row's key, column by column. They come first among the given cells. */
export function keyCells({ keys }: TableDefinition, rows: readonly RowFields[]): unknown[][] {
  return keys.map(({ member, writeKey }) => rows.map((row) => writeKey(row[member])));
}

export function matchesGivenKey({ keys }: TableDefinition, cellAt = givenCell): string {
  return keys.map(({ pairing }, index) => `(${pairing.matches(cellAt(index))})`).join(" and ");
}
