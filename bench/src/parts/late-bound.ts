import assert from "node:assert/strict";
import { csv, type Format, json, jsv, wire } from "@aerogram/text";
import * as z from "zod";
import { type Cases, defineRace, type Race } from "../harness/part.js";
import { makeRows } from "../workloads/rows.js";

export const title = "Late-bound values on the general lane, 10,000 rows";

const GENERAL_LANE = { generateCode: false };
const Address = z.object({ street: z.string(), city: z.string(), zip: z.int() });
const rowsWith = (extra: z.ZodType) => z.array(z.object({ id: z.int(), name: z.string(), extra }));

const LateBound = rowsWith(z.record(z.string(), wire(z.unknown(), { types: { Address } })));
const Typed = rowsWith(
  z.object({ note: z.string(), quantity: z.int(), paid: z.boolean(), addresses: z.array(Address) }),
);

function input() {
  return makeRows(10_000).map(({ id, name, note, quantity, paid, city, customerId }) => ({
    id,
    name,
    extra: { note, quantity, paid, addresses: [{ street: `${quantity} High Street`, city, zip: customerId }] },
  }));
}

function roundTripRace(format: Format): Race {
  const roundTrip = (schema: typeof Typed) => (rows: z.infer<typeof Typed>) => {
    const codec = format.codec(schema, GENERAL_LANE);
    return () => codec.decode(codec.encode(rows));
  };
  return defineRace({
    work: `Write and read ${format.name.toUpperCase()}`,
    input,
    contenders: { aerogram: roundTrip(LateBound), "the same rows, typed": roundTrip(Typed) },
    check: (result, rows) => assert.deepEqual(result, rows),
    brief: true,
    targets: { "the same rows, typed": 0.5 },
  });
}

export const cases: Cases = { json: roundTripRace(json), jsv: roundTripRace(jsv), csv: roundTripRace(csv) };
