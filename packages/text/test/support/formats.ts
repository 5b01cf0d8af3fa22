import { expect } from "vitest";
import * as z from "zod";
import { csv, json, jsonl, jsv } from "../../src/index.js";
import { xml } from "../../src/xml/index.js";
import { expectLane } from "./lanes.js";

export const FORMATS = [json, jsv, csv, jsonl, xml];

/** Checks that each value comes back from every format, on both lanes, as a member of a row. */
export function expectRoundTrip(schema, values, options = {}) {
  const Rows = z.array(z.object({ id: z.int(), value: schema }));
  const rows = values.map((value, id) => ({ id, value }));
  for (const format of FORMATS) {
    for (const generateCode of [true, false]) {
      const codec = format.codec(Rows, { ...options, generateCode });
      const lanes = generateCode ? ["generated", "mixed"] : ["general"];
      // Only the general lane indents.
      const bytes = expectLane(options.indent ? [...lanes, "general"] : lanes, () => codec.encode(rows));
      expect(
        expectLane(lanes, () => codec.decode(bytes)),
        format.name,
      ).toStrictEqual(rows);
    }
  }
}
