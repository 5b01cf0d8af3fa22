// Helpers for tests on tables that exist before they are opened.
import { sql } from "kysely";
import { expect } from "vitest";
import { violationOf } from "../src/index.js";

export async function run(db, ...statements) {
  let result;
  for (const statement of statements) result = await sql.raw(statement).execute(db);
  return result?.rows;
}

/** The violation of a write that must fail. */
export async function violationFrom(writing) {
  const error = await writing.then(
    () => expect.unreachable("the write succeeded"),
    (thrown) => thrown,
  );
  if (!violationOf(error)) throw error;
  return violationOf(error);
}

const OPERATORS = {
  "=": (order) => order === 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export const natural = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** Compares decimals exactly, as whole numbers of 10^-60. */
export function byDigits(a, b) {
  const scaled = (text) => {
    const [, whole, fraction = "", exponent = 0] = /^([+-]?\d*)(?:\.(\d*))?(?:e(.+))?$/i.exec(text);
    return BigInt(whole + fraction) * 10n ** BigInt(60 - fraction.length + Number(exponent));
  };
  return natural(scaled(a), scaled(b));
}

/** Holds every filter and the order of the field `value` to what its rows show. `others` are more values to ask for. */
export async function expectQueriesToAgree(table, compare = natural, others = []) {
  const column = table.columns.find(({ member }) => member === "value").sql;
  const all = await table.all();
  const rows = all.filter(({ value }) => value != null);
  const ids = async (rest) =>
    (await sql`select id from ${table.from} ${rest}`.execute(table.db)).rows.map(({ id }) => id);
  const where = (condition) => ids(sql`where ${condition} order by id`);
  const idsOf = (test) => rows.filter(({ value }) => test(value)).map(({ id }) => id);

  const asked = [...rows.map(({ value }) => value), ...others];
  for (const given of asked) {
    for (const [operator, test] of Object.entries(OPERATORS)) {
      const expected = idsOf((value) => test(compare(value, given)));
      expect(await where(column.compare(operator, given)), `${operator} ${given}`).toEqual(expected);
    }
  }
  const some = asked.filter((_, index) => index % 2);
  expect(await where(column.oneOf(some))).toEqual(idsOf((value) => some.some((each) => !compare(value, each))));
  expect(await where(column.isNull)).toEqual(all.filter(({ value }) => value == null).map(({ id }) => id));

  const sorted = rows.toSorted((a, b) => compare(a.value, b.value));
  const present = sql`where not (${column.isNull})`;
  expect(await ids(sql`${present} order by ${column.value}, id`)).toEqual(sorted.map(({ id }) => id));
  const byOrder = (await ids(sql`${present} order by ${column.order}`)).map((id) => all.find((row) => row.id === id));
  expect(byOrder.map(({ value }, at) => compare(value, sorted[at].value))).toEqual(sorted.map(() => 0));
}

/** Writes each row's value again, as a new row and over the next row's, and expects it back in the reply and the table. */
export async function expectWritesToKeep(table) {
  const rows = await table.all();
  const copies = rows.map((row) => ({ ...row, id: row.id + 100 }));
  expect(await table.insert(copies)).toEqual(copies);
  const moved = rows.map(({ id }, at) => ({ id, value: rows[(at + 1) % rows.length].value }));
  expect(await table.updateMany(moved)).toEqual(moved.map(({ value }) => ({ value })));
  expect(await table.all()).toEqual([...moved, ...copies]);
}
