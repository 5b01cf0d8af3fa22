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

/** A checksum of an entry, for sums that do not depend on order. */
export function digestOf({ id, text, amount, at, tags }: z.output<typeof Entry>) {
  const spelled = JSON.stringify([id, text, amount, at.getTime(), tags]);
  let hash = 0;
  for (let index = 0; index < spelled.length; index++) hash = (Math.imul(hash, 31) + spelled.charCodeAt(index)) | 0;
  return hash >>> 0;
}
