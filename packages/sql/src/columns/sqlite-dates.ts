// Dates in SQLite, where one column may hold several spellings. They compare as the ISO text that each stands for.
import { SqlError } from "../database/errors.js";
import { dateOfNumber, type DateScale, numberOfTime, unitOf } from "./date-numbers.js";
import type { DateSpelling, TextSpelling } from "./date-spelling.js";
import { parseStoredDate } from "./date-text.js";
import { isoOfCell } from "./iso-of-cell.js";
import { comparison, isEquality, type Pairing, type ColumnPlacement, plainPairing } from "./pairing.js";
import { STORAGE } from "./storage.js";

const DAY = 86_400_000;

export function datePairing(placement: ColumnPlacement, { written, scale, dayOnly, sorted }: DateSpelling): Pairing {
  const { column, type, stored } = placement;
  const value = isoOfCell(column, scale);
  const toDate = (given: unknown): unknown =>
    type === "text" && typeof given === "string" ? parseStoredDate(given) : given;
  const toIso = (given: unknown) => STORAGE.date.write(toDate(given)) as string | undefined;

  function write(given: unknown): unknown {
    const iso = toIso(given);
    if (iso === undefined) return undefined;
    if (written === undefined) throw unknownUnitError(placement);
    if (typeof written !== "string") return spell(iso, written, dayOnly);
    const number = numberOfTime(Date.parse(iso), written);
    // A number that would be read in another unit is no way to store the date.
    if (unitOf(number, scale) !== written) return iso;
    return Number.isInteger(number) ? BigInt(number) : number;
  }

  function read(cell: unknown): unknown {
    const isNumber = typeof cell === "number" || (typeof cell === "string" && /^-?\d+(\.\d+)?$/.test(cell));
    const date = STORAGE.date.read(isNumber ? dateOfNumber(Number(cell), scale) : cell) as Date | undefined;
    return type === "text" ? date?.toISOString() : date;
  }

  return {
    ...plainPairing(placement),
    expected: STORAGE.date.expected,
    exact: type === "date" && (typeof written === "string" ? written === "milliseconds" : Boolean(written?.separator)),
    rounded: true,
    write,
    read,
    value,
    ...(sorted === "exactly" && { order: column }),
    operand: (given, bind) => bind(toIso(given) ?? given),
    condition(operator, values, bind) {
      const texts = values.flatMap((given) => toIso(given) ?? []).sort();
      // Digits in a column of text sort among the dates, so no range of it holds them all.
      const digitsAsText = typeof written === "string" && /char|text/.test(stored.base);
      if (operator === "<>" || texts.length < values.length || digitsAsText) return undefined;
      const from = isEquality(operator) || operator.startsWith(">") ? Date.parse(texts[0] ?? "") - DAY : -Infinity;
      const to = isEquality(operator) || operator.startsWith("<") ? Date.parse(texts.at(-1) ?? "") + 2 * DAY : Infinity;
      return `${near(column, from, to, scale)} and ${comparison(value, operator, texts.map(bind))}`;
    },
    matches(given) {
      if (sorted && typeof written === "string") return `${column} = ${given}`;
      const same = `${value} = ${isoOfCell(given, scale)}`;
      const second = `substr(${given}, 1, 19)`;
      return sorted ? `${column} between ${second} and ${second} || '~' and ${same}` : same;
    },
  };
}

function unknownUnitError({ member, stored }: ColumnPlacement): SqlError {
  const doubt = `The column "${stored.name}" holds no date yet that shows how its numbers count`;
  return new SqlError("Unsupported", `${doubt}: open its table with dates: "seconds" or "milliseconds"`, { member });
}

function spell(iso: string, { separator, digits, fixed, zone }: TextSpelling, dayOnly: boolean): string {
  if (separator === "T" && digits === 3 && fixed && zone === "Z") return iso;
  if (!separator && (dayOnly || iso.endsWith("T00:00:00.000Z"))) return iso.slice(0, 10);
  const fraction = fixed || !iso.endsWith(".000Z") ? iso.slice(19, 23).padEnd(digits + 1, "0") : "";
  return `${iso.slice(0, 10)}${separator || " "}${iso.slice(11, 19)}${fraction}${zone}`;
}

/** A cheap condition, which an index can serve, that holds at least for the cells between two times. */
function near(column: string, from: number, to: number, { unit, certain }: DateScale): string {
  const [low, high] = [Math.max(from, Date.parse("0001-01-01")), Math.min(to, Date.parse("9999-12-31T23:59:59.999Z"))];
  const day = (time: number): string => new Date(time).toISOString().slice(0, 10);
  const units = certain ? [unit] : (["seconds", "milliseconds", "julian"] as const);
  const ranges = [
    `'${day(low)}' and '${day(high)}~'`,
    // Those that start with the day of the week.
    "'Fri' and 'Wed~'",
    ...units.map((each) => `${numberOfTime(low, each)} and ${numberOfTime(high, each)}`),
  ];
  return `(${ranges.map((range) => `${column} between ${range}`).join(" or ")})`;
}
