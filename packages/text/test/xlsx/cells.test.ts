// What each kind of cell is to each type of column.
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { wire } from "../../src/index.js";
import { fromXlsx } from "../../src/xlsx/index.js";
import { expectLane } from "../support/lanes.js";
import { errorOf } from "../support/outcome.js";
import { errorValue, formatted, raw, workbookOf } from "./support.js";

const Decimal = wire(z.string(), { as: "decimal" });
const Duration = wire(z.number(), { as: "duration" });
const [DATE, DATE_TIME, CLOCK, ELAPSED] = [14, 22, 21, 46];

/** Reads the cell B2, on both lanes. */
function read(schema, cell, options = {}, book = {}) {
  const bytes = workbookOf(
    [
      ["id", "value"],
      [1, cell],
    ],
    book,
  );
  const on = (lane) => fromXlsx(z.array(z.object({ id: z.int(), value: schema })), bytes, { ...options, ...lane });
  const rows = on({});
  expect(on({ generateCode: false })).toStrictEqual(rows);
  return rows[0].value;
}

describe("a cell is read", () => {
  it.each([
    ["as the stored double", z.number(), 0.1 + 0.2, 0.30000000000000004],
    ["as a large double", z.number(), 1.23456789012345e19, 1.23456789012345e19],
    ["with an exponent", z.int(), raw("", "<v>1.5E3</v>"), 1500],
    ["with no doubt about its point", z.number(), 1.234, 1.234],
    ["whatever its format shows", z.number(), formatted(0.15, "0%"), 0.15],
    ["as the integer that was seen", z.int(), 124599.99999999999, 124600],
    ["as the largest safe integer", z.int(), 2 ** 53 - 1, 2 ** 53 - 1],
    ["as a bigint", z.bigint(), 2 ** 53, 2n ** 53n],
    ["as the decimal that was seen", Decimal, 0.1 + 0.2, "0.3"],
    ["as a decimal with the zeros shown", Decimal, formatted(12.5, "#,##0.00"), "12.50"],
    ["as a decimal with the digits not shown", Decimal, formatted(12.505, "0.00"), "12.505"],
    ["as a small decimal", Decimal, -1.5e-7, "-0.00000015"],
    ["as text with its zeros", z.string(), formatted(501, "00000"), "00501"],
    ["as text in a mask", z.string(), formatted(123456, "000\\-0000"), "012-3456"],
    ["as an enum of digits", z.enum(["007", "7"]), formatted(7, "000"), "007"],
    ["as a numeric literal", z.literal([1.5, 7]), formatted(7, "000"), 7],
    ["as a list of one", z.array(z.int()), 5, [5]],
    ["as a boolean from 1", z.boolean(), 1, true],
    ["as a boolean's text", z.string(), true, "TRUE"],
    ["as a date in a format of its own", z.date(), formatted(45296, '[$-409]d" of "mmmm'), new Date("2024-01-05")],
    ["as a date in an East Asian format", z.date(), formatted(45296, 31), new Date("2024-01-05")],
    ["as no date for letters in quotes", z.number(), formatted(3, '0.0" days";[Red]\\-0.0\\m'), 3],
    ["as a date behind a clock", z.date(), formatted(45296.5, CLOCK), new Date("2024-01-05T12:00Z")],
    ["as a day in text", z.string(), formatted(45296, DATE), "2024-01-05"],
    ["as a time in text", z.string(), formatted(45296.75, DATE_TIME), "2024-01-05T18:00:00"],
    ["as z.iso.date", z.iso.date(), formatted(45296, DATE_TIME), "2024-01-05"],
    ["as z.iso.datetime", z.iso.datetime(), formatted(45296.5, DATE), "2024-01-05T12:00:00.000Z"],
    ["to the precision asked for", z.iso.datetime({ precision: 0 }), formatted(45296, DATE), "2024-01-05T00:00:00Z"],
    ["as z.iso.time", z.iso.time(), formatted(0.34722222222222215, CLOCK), "08:20:00"],
    ["as z.iso.time in minutes", z.iso.time({ precision: -1 }), formatted(0.5, "h:mm AM/PM"), "12:00"],
    ["as a duration", Duration, formatted(1.5, ELAPSED), 36 * 3_600_000],
    ["as a duration on a clock", Duration, formatted(1.25, CLOCK), 30 * 3_600_000],
    ["as an ISO time that falls just short", z.iso.time(), raw('t="d"', "<v>10:10:09.9999999</v>"), "10:10:10"],
    ["as an ISO date with a zone", z.date(), raw('t="d"', "<v>2024-01-05T01:00:00+01:00</v>"), new Date("2024-01-05")],
    ["as an unknown number", z.unknown(), 12, 12],
    ["as an unknown date", z.unknown(), formatted(45296, DATE), new Date("2024-01-05")],
    ["as an unknown boolean", z.unknown(), false, false],
    ["as a union's text", z.union([z.number(), z.string()]), "12", "12"],
    ["as a union's number", z.union([z.string(), z.number()]), 12, 12],
    ["with its apostrophe, which is no guard", z.string(), "'=A1", "'=A1"],
    ["as local text", z.number(), "1.250,75", 1250.75],
    ["as blank for a formula that gives no text", z.int().optional(), raw('t="str"', '<f>""</f><v></v>'), undefined],
    ["as blank for empty text", z.string().optional(), "", undefined],
    ["as empty text where that is required", z.string(), null, ""],
    [
      "by z.preprocess, in its own type",
      z.preprocess((day) => new Date(day * 86_400_000), z.date()),
      1,
      new Date("1970-01-02"),
    ],
    ["by a refinement and a transform", z.int().refine(Boolean).transform(String), 3, "3"],
  ])("%s", (_, schema, cell, expected) => {
    expect(read(schema, cell)).toStrictEqual(expected);
  });

  it("before March 1900 as the program that saved it counts", () => {
    const calc = { properties: '<fileVersion appName="Calc"/>' };
    expect(read(z.iso.date(), formatted(2, DATE))).toBe("1900-01-02");
    expect(read(z.iso.date(), formatted(2, DATE), {}, calc)).toBe("1900-01-01");
  });

  it("in the option timeZone, unless it is a day without a time", () => {
    const options = { timeZone: "Europe/Berlin" };
    expect(read(z.date(), formatted(45474.5, DATE), options)).toEqual(new Date("2024-07-01T10:00Z"));
    expect(read(z.date(), formatted(45474, DATE_TIME), options)).toEqual(new Date("2024-06-30T22:00Z"));
    expect(read(z.date(), formatted(45474, DATE), options)).toEqual(new Date("2024-07-01"));
    expect(read(z.iso.date(), formatted(45474, DATE_TIME), options)).toBe("2024-07-01");
    expect(errorOf(() => read(z.date(), formatted(45382.1, DATE_TIME), options)).message).toContain("skip this time");
  });

  it("as a count of days, or as its percentage, if an option says so", () => {
    expect(read(z.date(), 45296, { serialDates: 1900 })).toEqual(new Date("2024-01-05"));
    expect(read(z.iso.date(), 0, { serialDates: 1904 })).toBe("1904-01-01");
    expect(read(z.number(), formatted(0.07, 9), { percent: "number" })).toBe(7);
  });

  it("as no value, if the option missing lists its error", () => {
    expect(read(z.number().nullable(), errorValue("#N/A"), { missing: ["#N/A"] })).toBe(null);
    expect(read(z.string(), errorValue("#N/A"), { missing: ["#N/A"] })).toBe("#N/A");
  });
});

describe("a cell is refused, by its name", () => {
  const formula = raw("", "<f>A2*2</f>");
  it.each([
    ["for a fraction", z.int(), 1.5, "expected an integer"],
    ["for a failed check", z.int().min(5), 1, ">=5"],
    ["for digits that are lost to text", z.string(), 1.23456789012345e17, "15 of its digits"],
    ["for digits that are lost to a decimal", Decimal, 1.23456789012345e17, "15 of its digits"],
    ["for a date among numbers", z.number(), formatted(45296, DATE), "holds a date"],
    ["for a time among numbers", z.number(), formatted(0.0625, CLOCK), "holds a time"],
    ["for a boolean among numbers", z.int(), true, "expected an integer"],
    ["for a time without a day", z.date(), formatted(0.5, CLOCK), "holds a time"],
    ["for a time that a day would lose", z.iso.date(), formatted(45296.5, DATE), "2024-01-05T12:00:00"],
    ["for the leap day that never was", z.date(), formatted(60, DATE), "no such day"],
    ["for day 0", z.date(), formatted(0, DATE), "no such day"],
    ["for a plain number among dates", z.date(), 45296, "serialDates"],
    ["for text in doubt", z.date(), "05/06/2024", "dateOrder"],
    ["for a number that is none", z.number(), raw("", "<v>NaN</v>"), "should hold a number"],
    ["for an error in text", z.string().optional(), errorValue("#REF!"), "#REF!"],
    ["for an error in an unknown", z.unknown(), errorValue("#N/A"), "#N/A"],
    ["for an error in a union", z.union([z.string(), z.int()]), errorValue("#N/A"), "holds an error"],
    ["for an error before z.preprocess", z.preprocess(String, z.string()), errorValue("#N/A"), "#N/A"],
    ["for a formula without a result", z.number().optional(), formula, "never been calculated"],
    ["for a formula with an empty result", z.string(), raw("", "<f>A2</f><v/>"), "never been calculated"],
  ])("%s", (_, schema, cell, words) => {
    const error = errorOf(() => read(schema, cell));
    expect(error.issues).toMatchObject([{ cell: "B2", line: 2, column: "value", path: [0, "value"] }]);
    expect(error.message).toContain(words);
  });
});

it("reads usual rows with generated code alone", () => {
  const Row = z.object({ a: z.int(), b: z.number(), c: z.string(), d: z.boolean(), e: z.date(), f: z.enum(["x"]) });
  const cells = [1, 1.5, "text", true, formatted(45296, DATE), "x"];
  const bytes = workbookOf([Object.keys(Row.shape), cells, cells]);
  expect(expectLane(["generated"], () => fromXlsx(z.array(Row), bytes))).toHaveLength(2);
});
