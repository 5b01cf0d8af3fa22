import { message, streamOf } from "@aerogram/contract";
import * as z from "zod";

/** Its `id` is a writer's name and a count, and is used once. */
export const Entry = z.object({
  id: z.string(),
  text: z.string(),
  amount: z.number().min(0),
  at: z.date(),
  tags: z.array(z.string()),
});

const Entries = z.array(Entry);
const Receipt = z.object({ id: z.string(), text: z.string(), caller: z.string() });
const Tally = z.object({ count: z.int(), sum: z.int() });

/** Refuses the text "refuse" with a 409 that names the entry. */
export const Echo = message("Echo", {
  route: "GET /echo",
  request: Entry,
  response: Receipt,
  errors: { Refused: 409 },
});
export const Write = message("Write", { request: Entry, response: Receipt, errors: { Refused: 409 } });
export const Import = message("Import", { request: streamOf(Entry), response: z.object({ ids: z.array(z.string()) }) });
export const Export = message("Export", {
  request: z.object({ id: z.string(), count: z.int().max(5000) }),
  response: Entries,
});
/** What has been stored under a name, which is then forgotten. */
export const Audit = message("Audit", { request: z.object({ writer: z.string() }), response: Tally });

/** Has a member of each kind that is costly to read. */
export const Anything = message("Anything", {
  request: z.object({
    entries: Entries.optional(),
    counts: z.record(z.string(), z.array(z.int())).optional(),
    large: z.array(z.bigint()).optional(),
    choices: z
      .array(z.union([z.object({ a: z.int() }), z.object({ b: z.int() }), z.array(z.int()), z.int()]))
      .optional(),
    data: z.unknown().optional(),
  }),
});
/** On a predefined route, the host has to find out whether the body is the member or the whole request. */
export const Wrapped = message("Wrapped", { request: z.object({ entries: Entries }), body: "entries" });
export const Table = message("Table", { request: z.array(z.record(z.string(), z.int())) });
export const Counts = message("Counts", { request: z.record(z.string(), z.int()) });
export const Sparse = message("Sparse", {
  request: z.array(z.object({ a: z.int(), tags: z.array(z.string()).default([]) })),
});

export const listOf = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const CustomerRow = z.object({
  id: z.int(),
  name: z.string().min(1),
  email: z.email(),
  price: z.number(),
  active: z.boolean(),
  at: z.date(),
  note: z.string(),
});
export const Customers = z.array(CustomerRow);
export const customersOf = (count) =>
  listOf(count, (id) => ({
    id,
    name: `Customer number ${id}`,
    email: `user${id}@example.test`,
    price: (id % 9973) / 100,
    active: id % 2 === 0,
    at: new Date(1.7e12 + id * 1000),
    note: "Leave at the side door, please; ring twice",
  }));

const echoed = (name, schema) => message(name, { request: schema, response: schema });
export const Customer = echoed("Customer", CustomerRow);
export const Order = echoed(
  "Order",
  z.object({ shop: z.string(), lines: Customers.optional(), readings: z.array(z.number()).optional() }),
);
export const Shipment = echoed(
  "Shipment",
  z.object({
    load: z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("none") }),
      z.object({ kind: z.literal("regions"), regions: z.record(z.string(), Customers) }),
    ]),
  }),
);
export const KeepOrder = message("KeepOrder", { request: Order.request });
export const SaveCustomers = message("SaveCustomers", { request: Customers });
/** Its handler calls `SaveCustomers`. */
export const Relay = message("Relay", { request: Customers });
export const StreamCustomers = message("StreamCustomers", { request: streamOf(CustomerRow) });
export const GetCustomers = message("GetCustomers", {
  route: "GET /customers",
  request: z.object({ count: z.int() }),
  response: Customers,
});
export const Note = message("Note", {
  route: "GET /note",
  request: z.object({ text: z.string(), copies: z.int() }),
  response: z.object({ text: z.string() }),
});
export const Checked = message("Checked", { request: z.array(CustomerRow.refine(async ({ id }) => id >= 0)) });
/** Gives a thousand rows of its own, as a query does. */
export const Page = message("Page", { request: z.object({}), response: Customers });

const Answers = z.array(
  z.object(Object.fromEntries(listOf(100, (at) => [`q${at}`, z.string().nullable().default(null)]))),
);
export const Survey = message("Survey", { request: Answers });
/** Its handler takes a while, so that many are held at once. */
export const Held = message("Held", { request: Answers });
const zeros = () => Array(1000).fill(0);
const Numbers = z.array(z.int());
/** Each row that leaves out its list, or has a bad one, is given a long one. */
export const Filled = message("Filled", {
  request: z.object({
    defaults: z.array(z.object({ a: Numbers.default(zeros) })).optional(),
    prefaults: z.array(z.object({ a: Numbers.prefault(zeros) })).optional(),
    catches: z.array(z.object({ a: Numbers.catch(zeros) })).optional(),
    intersections: z
      .array(
        z
          .object({ a: Numbers.default(zeros) })
          .refine(Boolean)
          .and(z.object({})),
      )
      .optional(),
  }),
});
export const Costly = message("Costly", {
  request: z.object({
    name: z.string().optional(),
    few: z.array(z.email()).max(10).optional(),
    objects: z
      .array(z.union(["a", "b", "c", "d"].map((key) => z.object({ [key]: z.string(), n: z.int() }))))
      .optional(),
    scalars: z.array(z.union([z.date(), z.boolean(), z.int(), z.string()])).optional(),
    answers: Answers.optional(),
    prepared: z.preprocess((value) => value, z.array(z.union([z.boolean(), z.int(), z.string()]))).optional(),
    twice: z.array(z.int()).and(z.array(z.number())).optional(),
    piped: z.array(z.number()).pipe(z.array(z.int())).optional(),
    open: z.looseObject({}).and(z.looseObject({})).optional(),
    bytes: z.instanceof(Uint8Array).optional(),
  }),
});

/** A checksum of an entry, for sums that do not depend on order. */
export function digestOf({ id, text, amount, at, tags }: z.output<typeof Entry>) {
  const spelled = JSON.stringify([id, text, amount, at.getTime(), tags]);
  let hash = 0;
  for (let index = 0; index < spelled.length; index++) hash = (Math.imul(hash, 31) + spelled.charCodeAt(index)) | 0;
  return hash >>> 0;
}
