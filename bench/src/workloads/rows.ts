// The data of the text benchmarks. It is seeded, so that every process makes the same.
import * as z from "zod";

export const Row = z.object({
  id: z.int().min(1),
  customerId: z.int().min(1),
  quantity: z.int().min(0).max(1000),
  price: z.number().min(0),
  latitude: z.number().min(-90).max(90),
  paid: z.boolean(),
  createdAt: z.date(),
  status: z.enum(["pending", "shipped", "delivered", "returned"]),
  name: z.string().min(1).max(100),
  email: z.string().min(3).max(100),
  city: z.string().max(60),
  note: z.string().max(200),
});
export type Row = z.infer<typeof Row>;

/** The small object that is sent one at a time. */
export const Order = z.object({
  id: z.int().min(1),
  name: z.string().min(1).max(100),
  quantity: z.int().min(0).max(1000),
  price: z.number().min(0),
  paid: z.boolean(),
});
export type Order = z.infer<typeof Order>;

const NAMES = ["Ada Byron", "Tom Reed", "Mei Chen", "Omar Aziz", "Sara Holm", "Raj Patel", "José Núñez", "Ann Lee"];
const CITIES = ["London", "Austin", "Lagos", "Oslo", "Lima", "Perth", "Pune", "Leeds", "Zürich", "東京"];
const PLAIN_NOTES = ["leave at door", "gift wrap", "call first", "fragile"];
const QUOTED_NOTES = ["red, large", 'the "blue" one', "two boxes, one bag", "gate 4, then left", "ring\ntwice"];
const NOTES = [...PLAIN_NOTES, ...QUOTED_NOTES];

export interface Random {
  /** Returns a number in [0, 1). */
  next: () => number;
  /** Returns a whole number in [0, limit). */
  below: (limit: number) => number;
  pick: <Item>(items: readonly Item[]) => Item;
}

/** A Lehmer generator. */
export function seededRandom(seed = 42): Random {
  let state = seed;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return {
    next,
    below: (limit) => Math.floor(next() * limit),
    pick: (items) => items[Math.floor(next() * items.length)]!,
  };
}

/** Yields the same rows every time, without holding them all in memory. */
export function* generateRows(count: number): Generator<Row> {
  const { below, pick } = seededRandom();
  for (let id = 1; id <= count; id++) {
    yield {
      id,
      customerId: 1 + below(999_999),
      quantity: below(1000),
      price: below(100_000) / 100,
      latitude: (below(180_000_000) - 90_000_000) / 1e6,
      paid: below(2) === 1,
      createdAt: new Date(1_600_000_000_000 + below(150_000_000) * 1000 + below(1000)),
      status: pick(Row.shape.status.options),
      name: pick(NAMES),
      // Without `toFixed`, V8 caches each number's text, and the cache alone grows the heap by 100 MB on Node 24.
      email: `user${below(100_000).toFixed(0)}@example.com`,
      city: pick(CITIES),
      note: pick(NOTES),
    };
  }
}

export function makeRows(count: number): Row[] {
  return [...generateRows(count)];
}

export function makeOrders(count: number): Order[] {
  return makeRows(count).map(({ id, name, quantity, price, paid }) => ({ id, name, quantity, price, paid }));
}
