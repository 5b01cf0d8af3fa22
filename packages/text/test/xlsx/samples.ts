// Rows that are hard to write, for other programs to read.
import * as z from "zod";
import { wire } from "../../src/index.js";

export const Sample = z.object({
  text: z.string(),
  count: z.int(),
  ratio: z.number(),
  big: z.bigint(),
  price: wire(z.string(), { as: "decimal" }),
  paid: z.boolean(),
  at: z.date(),
  day: z.iso.date(),
  opens: z.iso.time(),
  took: wire(z.number(), { as: "duration" }),
  tags: z.array(z.string()),
  note: z.string().optional(),
});

export const SAMPLES = [
  {
    text: "=1+1",
    count: 123_456_789_012_345,
    ratio: 0.125,
    big: 7_304_918_273_645_091_234n,
    price: "12.50",
    paid: true,
    at: new Date("2024-03-31T02:30:00Z"),
    day: "2024-02-29",
    opens: "08:20:00",
    took: 36 * 3_600_000,
    tags: ["a", "b"],
    note: " R&D <東京> 📦 ",
  },
  {
    text: "00731",
    count: 1_234_567_890_123_456,
    ratio: -1.5,
    big: 5n,
    price: "0.1234567890123456789",
    paid: false,
    at: new Date("1899-12-31T00:00:00Z"),
    day: "1900-03-01",
    opens: "23:59:59",
    took: 1000,
    tags: [],
    note: "two\nlines _x0041_",
  },
];
