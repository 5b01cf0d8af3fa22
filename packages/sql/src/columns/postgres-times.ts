// Dates in PostgreSQL. A column without a zone holds UTC.
import { comparison, type Pairing, type ColumnPlacement, plainPairing, type SqlOperator } from "./pairing.js";
import { STORAGE } from "./storage.js";

const MILLISECOND = "interval '1 millisecond'";

export function instantPairing(placement: ColumnPlacement): Pairing | undefined {
  const { column, stored, indexed } = placement;
  const { base } = stored;
  if (!/^(timestamp|timestamptz|date)$/.test(base)) return undefined;
  const zoned = base === "timestamptz";
  const digits = base === "date" ? 0 : (stored.size ?? 6);
  // A number depends on neither the session's zone and date style nor the zone of the process.
  const milliseconds = `cast(floor(extract(epoch from ${column}) * 1000) as double precision)`;
  const instant = (given: string): string => `cast(${given} as ${zoned ? "timestamptz" : "timestamp"})`;

  /** A date that is shown stands for all the microseconds up to the next. */
  function bounded(operator: SqlOperator, given: string): string {
    const [start, end] = [instant(given), `${instant(given)} + ${MILLISECOND}`];
    if (digits <= 3 || operator === "<" || operator === ">=") return comparison(column, operator, [start]);
    if (operator === ">" || operator === "<=") return `${column} ${operator === ">" ? ">=" : "<"} ${end}`;
    return `${operator === "<>" ? "not " : ""}(${column} >= ${start} and ${column} < ${end})`;
  }

  return {
    ...plainPairing(placement),
    exact: digits >= 3,
    rounded: digits > 3,
    read: (cell) => STORAGE.date.read(cell instanceof Date && !zoned ? localAsUtc(cell) : cell),
    cell: milliseconds,
    value: digits > 3 ? milliseconds : column,
    ...(indexed && { order: column }),
    condition(operator, values, bind) {
      const times = values.map(Number).sort((a, b) => a - b);
      const [first, last] = [times[0], times.at(-1)].map((time) => STORAGE.date.write(new Date(Number(time))));
      if (first && times.length === 1) return bounded(operator, bind(first));
      const shown = comparison(milliseconds, operator, times.map(bind));
      return first && last ? `${bounded(">=", bind(first))} and ${bounded("<=", bind(last))} and ${shown}` : shown;
    },
    matches: (given) => bounded("=", given),
  };
}

/** In a query of the user's own, the driver takes a time without a zone for local. */
function localAsUtc(local: Date): Date {
  const date = new Date(0);
  date.setUTCFullYear(local.getFullYear(), local.getMonth(), local.getDate());
  date.setUTCHours(local.getHours(), local.getMinutes(), local.getSeconds(), local.getMilliseconds());
  return date;
}
