// The kinds of rows that the fast lane has to carry without any help from the general lane.
import * as z from "zod";
import { wire } from "../../src/index.js";

const Order = z.object({
  id: z.int().min(1),
  quantity: z.int().min(0).max(1000),
  price: z.number().min(-90),
  paid: z.boolean(),
  createdAt: z.date(),
  status: z.enum(["pending", "shipped", "returned"]),
  name: z.string().min(3).max(100),
});

const ORDERS = [
  [1, 0, 19.99, true, "2024-02-29T13:14:15.678Z", "pending", "Ann Lee"],
  [20, 1000, -0.5, false, "1999-12-31T23:59:59Z", "shipped", "Tom Reed"],
  [300_000, 7, 12, true, "2021-03-04", "returned", "Mei Chen"],
].map(([id, quantity, price, paid, time, status, name]) => {
  return { id, quantity, price, paid, createdAt: new Date(time), status, name };
});

export const PLAIN = { Row: Order, rows: ORDERS };

/** Orders with one more member, which has each of these values in turn. */
function withMember(schema, ...values) {
  return {
    Row: Order.extend({ extra: schema }),
    rows: values.map((extra, index) => ({ ...ORDERS[index % ORDERS.length], ...(extra !== undefined && { extra }) })),
  };
}

function ofWidth(width) {
  const keys = Object.keys(Order.shape);
  const widen = (row) =>
    Object.fromEntries(Array.from({ length: width }, (_, at) => [`m${at}`, row[keys[at % keys.length]]]));
  return { Row: z.object(widen(Order.shape)), rows: ORDERS.map(widen) };
}

const Address = z.object({ street: z.string(), zip: z.int() });
const HOME = { street: "1 High Street", zip: 12345 };
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

const Payment = z.discriminatedUnion("method", [
  z.object({ method: z.literal("card"), last: z.int() }),
  z.object({ iban: z.string(), method: z.enum(["transfer", "direct debit"]) }),
]);
const PAYMENTS = [
  { method: "card", last: 4242 },
  { iban: "DE02", method: "direct debit" },
];

/** Orders with a tag, each of its own variant. */
function ofVariants(tags, variantOf) {
  const variants = tags.map((tag, index) => variantOf({ kind: z.literal(tag), [`own${index}`]: z.string() }));
  return {
    Row: z.discriminatedUnion("kind", variants),
    rows: tags.map((kind, index) => ({ ...ORDERS[index], kind, [`own${index}`]: "mine" })),
  };
}

/** Every cell holds one scalar, so the CSV closures carry these too. */
export const FLAT_SHAPES = {
  "the plain row": PLAIN,
  "text that needs quotes": withMember(z.string(), "red, large", 'the "blue" one', "ring\ntwice", "a\\b"),
  "text beyond ASCII": withMember(z.string(), "東京都千代田区", "Zürich", "ありがとう 🙂"),
  "17-digit floats": withMember(z.number(), 0.30000000000000004, -123.45678901234568, 1e-7),
  "15-digit integers": withMember(z.int(), 999_999_999_999_999, -1_000_000_000),
  "a pattern": withMember(z.string().regex(/^[A-Z]\d+$/), "A1", "B22"),
  "an email address": withMember(z.email(), "ann@example.org", "tom@example.org"),
  "a UUID": withMember(z.uuid(), "0f8fad5b-d9cb-469f-a165-70867728950e"),
  "an enum of many words": withMember(z.enum(MONTHS), ...MONTHS),
  "a renamed member": withMember(wire(z.int(), { name: "Unit Count" }), 1, 2),
  "a refined member": withMember(
    z.string().refine((text) => text.trim() === text),
    "a",
    "b c",
  ),
  "a refined row": { Row: Order.refine((row) => row.price * row.quantity < 1e7), rows: ORDERS },
  "48 members, which are scanned in place": ofWidth(48),
  "49 members, which are scanned by calls": ofWidth(49),
};

export const SHAPES = {
  ...FLAT_SHAPES,
  "an optional member": withMember(z.string().optional(), "a", undefined, "b"),
  "a nullable number": withMember(z.number().nullable(), 1.5, null, 2),
  "a nullable date": withMember(z.date().nullable(), null, new Date(0)),
  "an exact decimal": withMember(wire(z.string(), { as: "decimal" }), "-12", "0"),
  "a union of scalars": withMember(z.union([z.string(), z.int(), z.boolean()]), "a, b", -7, true),
  "a nested list": withMember(z.array(z.string()), ["new", "sale"], ["bulk"], []),
  "a nested object": withMember(Address, HOME, { street: 'The "Old" Mill, Leeds', zip: 1 }),
  "a nested list of objects": withMember(z.array(Address), [HOME, HOME], []),
  "a nested discriminated union": withMember(Payment, ...PAYMENTS),
  "a discriminated union": ofVariants(["new", "newer", "old"], (own) => z.object(own).extend(Order.shape)),
  "a union whose tag comes late": ofVariants(["a", "b", "c"], (own) => Order.extend(own)),
  "a union with true or false for a tag": ofVariants([true, false], (own) => Order.extend(own)),
  "a union of refined variants": ofVariants(["a", "b"], (own) => Order.extend(own).refine(({ id }) => id > 0)),
};
