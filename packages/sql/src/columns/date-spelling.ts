// SQLite has no type for dates, and each tool writes them in its own way. This finds out which way a column uses.
import { type Kysely, sql } from "kysely";
import type { AnyTables } from "../database/connection.js";
import { byUnit, type DateScale, type DateUnit, unitOf } from "./date-numbers.js";
import { splitDate } from "./date-text.js";
import type { ColumnPlacement } from "./pairing.js";
import { STORAGE } from "./storage.js";

export interface TextSpelling {
  /** Empty where only the day is written. */
  readonly separator: string;
  /** How many digits follow the seconds. Without `fixed`, a whole second has none. */
  readonly digits: number;
  readonly fixed: boolean;
  readonly zone: string;
}

type MigrationTool = "prisma" | "railsOrDjango";
type Spelling = TextSpelling | DateUnit;

export interface DateSpelling {
  /** Absent for numbers whose unit nothing gives away. */
  readonly written: Spelling | undefined;
  readonly scale: DateScale;
  /** Whether the column is for days, so that the time of a new date is dropped. */
  readonly dayOnly: boolean;
  /** How closely its cells sort in order of time. That is looked into only where an index could use it. */
  readonly sorted: "exactly" | "bySecond" | undefined;
}

const ISO: TextSpelling = { separator: "T", digits: 3, fixed: true, zone: "Z" };
/** As SQLite itself, Rails and Django write it. */
const SPACED: TextSpelling = { separator: " ", digits: 6, fixed: false, zone: "" };
const SAMPLED_ROWS = 200;

/** `ours` is whether the table was made here, so that no other tool is expected to write to it. */
export async function findDateSpellings(
  db: Kysely<AnyTables>,
  table: string,
  columns: readonly ColumnPlacement[],
  ours: boolean,
): Promise<DateSpelling[]> {
  const samples: unknown[][] = [];
  for (const { column } of columns) samples.push(await sampleCells(db, table, column));
  const tool = columns.length ? await migrationTool(db) : undefined;
  const seen = columns.map((column, index) => commonSpelling(samples[index] ?? [], tool) ?? spellingOfDefault(column));
  const spellings: DateSpelling[] = [];
  for (const [index, column] of columns.entries()) {
    const { dates: stated, stored, indexed, isKey } = column;
    const cells = samples[index] ?? [];
    const sibling = seen.find((spelling, at) => spelling && columns[at]?.stored.base === stored.base);
    const written =
      (stated === "iso" ? ISO : stated === "text" ? SPACED : stated) ??
      seen[index] ??
      sibling ??
      (ours && stored.base === STORAGE.date.declared.sqlite ? ISO : expectedSpelling(column, tool));
    const unit = typeof written === "string" ? written : (commonUnit(cells) ?? "milliseconds");
    const scale = { unit, certain: unit === stated };
    const isWorthKnowing = isKey || (indexed && (cells.length > 0 || ours || stated !== undefined));
    const sorted = written && isWorthKnowing ? await sortingOf(db, table, column, written, scale) : undefined;
    const dayOnly = stored.base === "date" && !cells.some((cell) => typeof cell === "string" && cell.includes(":"));
    spellings.push({ written, scale, dayOnly, sorted });
  }
  return spellings;
}

/** The newest cells, where the table knows which those are. */
async function sampleCells(db: Kysely<AnyTables>, table: string, column: string): Promise<unknown[]> {
  const select = (order: string) =>
    sql
      .raw<{ cell: unknown }>(
        `select ${column} as cell from ${table} where ${column} is not null ${order} limit ${SAMPLED_ROWS}`,
      )
      .execute(db);
  // Views, and tables declared `without rowid`, have none.
  const { rows } = await select("order by _rowid_ desc").catch(() => select(""));
  return rows.map(({ cell }) => (typeof cell === "string" && /^-?\d+(\.\d+)?$/.test(cell) ? Number(cell) : cell));
}

/** The tool that migrates the database, going by the table in which it keeps track. */
async function migrationTool(db: Kysely<AnyTables>): Promise<MigrationTool | undefined> {
  const { rows } = await sql<{ name: string }>`select name from sqlite_master
    where name in ('_prisma_migrations', 'django_migrations', 'ar_internal_metadata')`.execute(db);
  return rows[0] && (rows[0].name === "_prisma_migrations" ? "prisma" : "railsOrDjango");
}

function commonSpelling(cells: readonly unknown[], tool: MigrationTool | undefined): Spelling | undefined {
  const texts = cells.flatMap((cell) => (typeof cell === "string" && splitDate(cell)) || []);
  if (cells.filter((cell) => typeof cell === "number").length > texts.length) return commonUnit(cells);
  const shapes = texts.map(({ separator, zone }) => `${separator}${zone.replace(/[+-]/, "+").replace(/\d/g, "0")}`);
  const shape = mostCommon(shapes);
  const alike = texts.filter((_, index) => shapes[index] === shape);
  if (!alike[0]) return undefined;
  const { separator = "", zone } = alike[0];
  const longest = Math.max(...alike.map(({ fraction }) => fraction.length));
  return {
    separator,
    digits: longest ? Math.max(longest, 3) : separator === " " ? 6 : 3,
    // These two write no fraction for a whole second, and look dates up by their text.
    fixed: tool !== "railsOrDjango" && alike.every(({ fraction }) => fraction),
    zone: zone
      .replace("-", "+")
      .replace(/\d/g, "0")
      .replace(/(?<=\d) \S+$/, " UTC"),
  };
}

function commonUnit(cells: readonly unknown[]): DateUnit | undefined {
  const numbers = cells.filter((cell) => typeof cell === "number");
  const units = numbers.map((number) => unitOf(number, { unit: "seconds", certain: false }));
  if (!units.includes("milliseconds")) return mostCommon(units);
  // Milliseconds near 1970 are as small as seconds.
  return mostCommon(numbers.map((number) => unitOf(number, { unit: "milliseconds", certain: false })));
}

function mostCommon<Item>(items: readonly Item[]): Item | undefined {
  const count = (item: Item): number => items.filter((each) => each === item).length;
  return [...new Set(items)].sort((a, b) => count(b) - count(a))[0];
}

function spellingOfDefault({ stored }: ColumnPlacement): Spelling | undefined {
  const fallback = stored.fallback?.toLowerCase() ?? "";
  if (!/unixepoch|%s|julianday/.test(fallback)) return undefined;
  if (/1000|86400000/.test(fallback)) return "milliseconds";
  return /unixepoch|%s|86400/.test(fallback) ? "seconds" : "julian";
}

/** For a column without dates, going by its type, its default and the tool that migrates the database. */
function expectedSpelling({ stored }: ColumnPlacement, tool: MigrationTool | undefined): Spelling | undefined {
  const { base } = stored;
  const fallback = stored.fallback?.toLowerCase() ?? "";
  if (/int|num|real/.test(base) && !fallback.includes("current_timestamp")) return undefined;
  if (tool === "prisma" && base === "datetime") return "milliseconds";
  if (tool && base === "date") return { ...SPACED, separator: "" };
  return tool || base === "datetime(6)" || /current_timestamp|datetime\(/.test(fallback) ? SPACED : ISO;
}

async function sortingOf(
  db: Kysely<AnyTables>,
  table: string,
  { column, stored }: ColumnPlacement,
  written: Spelling,
  scale: DateScale,
): Promise<DateSpelling["sorted"]> {
  // The default writes cells too.
  const cells = `select ${column} as cell from ${table} union all select ${stored.fallback ?? "null"}`;
  const all = async (condition: string): Promise<boolean> =>
    !(await sql.raw(`select 1 from (${cells}) where not (${condition}) and cell is not null limit 1`).execute(db)).rows
      .length;

  if (typeof written === "string") {
    const choices = { seconds: "false", milliseconds: "false", julian: "false", [written]: "true" };
    return (await all(`typeof(cell) in ('integer', 'real') and ${byUnit("cell", scale, choices)}`))
      ? "exactly"
      : undefined;
  }
  const { separator, digits, fixed, zone } = written;
  if (!separator) return (await all("cell glob '????-??-??'")) ? "exactly" : undefined;
  const seconds = `????-??-??${separator}??:??:??`;
  if (!zone)
    return (await all(`cell glob '${seconds}*' and substr(cell, 20) not glob '*[^.0-9]*'`)) ? "exactly" : undefined;
  // A zone after fractions of different lengths upsets the order within a second.
  if (fixed && (await all(`cell glob '${seconds}.${"?".repeat(digits)}${zone}'`))) return "exactly";
  return (await all(`cell glob '${seconds}*${zone}'`)) ? "bySecond" : undefined;
}
