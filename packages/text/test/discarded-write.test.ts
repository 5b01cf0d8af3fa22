import { expect, test } from "vitest";
import * as z from "zod";
import { csv, encodeInSlices, json, jsonl, jsv } from "../src/index.js";
import { xml } from "../src/xml/index.js";

test.each([json, jsv, csv, jsonl, xml])("$name: a write that is discarded still checks the value", (format) => {
  const codec = format.codec(z.array(z.object({ id: z.int() })));
  expect(encodeInSlices(codec, [{ id: 1 }], { discard: true })).toHaveLength(0);
  expect(() => encodeInSlices(codec, [{ id: "one" }], { discard: true })).toThrow(/id/);
  expect(() => encodeInSlices(codec, [{ id: 1 }], { discard: true, maxBytes: 2 })).toThrow(/longer than 2 bytes/);
});
