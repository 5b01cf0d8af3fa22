// Rows that are not flat: the variants of a discriminated union, and orders with objects inside them.
import * as z from "zod";
import { makeRows, Row, seededRandom } from "./rows.js";

const { id, customerId, quantity, price, latitude, paid, status, name, email, city, note } = Row.shape;

/** JSON and CSV have no dates, so a peer's schema makes them from text. This is the quickest way that refuses bad ones. */
export const DateFromText = z
  .string()
  .transform((text) => new Date(text))
  .pipe(z.date());

export function eventSchema(date: z.ZodType<Date>) {
  const common = { id, customerId, createdAt: date };
  return z.discriminatedUnion("type", [
    z.object({ type: z.literal("placed"), ...common, quantity, price, paid, email }),
    z.object({ type: z.literal("shipped"), ...common, name, city, latitude }),
    z.object({ type: z.literal("returned"), ...common, price, note }),
  ]);
}
export type OrderEvent = z.infer<ReturnType<typeof eventSchema>>;

export function makeEvents(count: number): OrderEvent[] {
  const { below } = seededRandom(7);
  return makeRows(count).map(({ id, customerId, createdAt, quantity, price, paid, email, ...row }) => {
    const common = { id, customerId, createdAt };
    const events: OrderEvent[] = [
      { type: "placed", ...common, quantity, price, paid, email },
      { type: "shipped", ...common, name: row.name, city: row.city, latitude: row.latitude },
      { type: "returned", ...common, price, note: row.note },
    ];
    return events[below(events.length)]!;
  });
}

/** For the columns in the order in which `makeEvents` first has them. */
export function eventOfCells(cells: string[]): Record<string, unknown> {
  const [type, id, customerId, createdAt] = [cells[0], Number(cells[1]), Number(cells[2]), new Date(cells[3]!)];
  if (type === "shipped")
    return { type, id, customerId, createdAt, name: cells[8], city: cells[9], latitude: Number(cells[10]) };
  const price = Number(cells[5]);
  if (type === "returned") return { type, id, customerId, createdAt, price, note: cells[11] };
  const [quantity, paid] = [Number(cells[4]), cells[6] === "true"];
  return { type, id, customerId, createdAt, quantity, price, paid, email: cells[7] };
}

export function nestedOrderSchema(date: z.ZodType<Date>) {
  return z.object({
    id,
    createdAt: date,
    status,
    paid,
    customer: z.object({ id: customerId, name, email }),
    address: z.object({ street: z.string(), city, latitude }),
    lines: z.array(z.object({ sku: z.string(), quantity, price })),
  });
}
export type NestedOrder = z.infer<ReturnType<typeof nestedOrderSchema>>;

export function makeNestedOrders(count: number): NestedOrder[] {
  const { below } = seededRandom(7);
  const line = () => ({ sku: `SKU-${below(10_000)}`, quantity: 1 + below(9), price: below(100_000) / 100 });
  return makeRows(count).map(({ id, createdAt, status, paid, customerId, name, email, city, latitude }) => ({
    id,
    createdAt,
    status,
    paid,
    customer: { id: customerId, name, email },
    address: { street: `${1 + below(200)} High Street`, city, latitude },
    lines: Array.from({ length: 1 + below(3) }, line),
  }));
}

export function nestedOrderOfCells(cells: string[]): Record<string, unknown> {
  return {
    id: Number(cells[0]),
    createdAt: new Date(cells[1]!),
    status: cells[2],
    paid: cells[3] === "true",
    customer: JSON.parse(cells[4]!),
    address: JSON.parse(cells[5]!),
    lines: JSON.parse(cells[6]!),
  };
}
