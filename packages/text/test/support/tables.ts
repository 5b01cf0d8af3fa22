import { expect } from "vitest";
import * as z from "zod";
import { type CsvOptions, fromCsv, readCsv } from "../../src/index.js";
import { byteByByte, drain, outcomeOf, utf8 } from "./outcome.js";

/** The rows of a file or the message of its first error, which have to be the same on both lanes and byte by byte. */
export async function readEveryWay(Row, input: string | Uint8Array, options: CsvOptions = {}) {
  const bytes = typeof input === "string" ? utf8(input) : input;
  const summary = (rows, error) => (error ? error.message.split("\n")[0] : rows);
  const whole = (each, generateCode) => {
    const { value, error } = outcomeOf(() => fromCsv(z.array(Row), each, { ...options, generateCode }));
    return summary(value, error);
  };
  const result = whole(input, false);
  expect(whole(input, true)).toEqual(result);
  expect(whole(bytes, true)).toEqual(result);
  const { rows, error } = await drain(readCsv(Row, byteByByte(bytes), options));
  expect(summary(rows, error)).toEqual(result);
  return result;
}

/** The same for the values of one column, in a file with semicolons. */
export async function readColumn(schema, cells: string[], options?: CsvOptions) {
  const text = `id;v\n${cells.map((cell) => `1;${cell}\n`).join("")}`;
  const result = await readEveryWay(z.object({ id: z.int(), v: schema }), text, options);
  return typeof result === "string" ? result : result.map(({ v }) => v);
}
