// Compiled by autoquery-types.test.ts, and never run.
import { autoQuery, resource } from "@aerogram/autoquery";
import { JsonServiceClient } from "@aerogram/client";
import { dialectOf, openDatabase, openTable, queryRunner } from "@aerogram/sql";
import { expectTypeOf } from "vitest";
import * as z from "zod";

const Place = z.object({
  id: z.int(),
  tenant: z.string(),
  name: z.string(),
  latitude: z.number(),
  opened: z.date().nullable(),
  kind: z.enum(["air", "sea"]).default("air"),
  tags: z.array(z.string()).optional(),
});
const Places = resource("Place", Place, {
  key: "id",
  generated: true,
  hidden: ["tenant"],
  create: true,
  patch: { auth: true },
});
type Visible = Omit<z.output<typeof Place>, "tenant">;
const client = new JsonServiceClient("http://localhost");

const page = await client.send(
  Places.query({
    latitudeGreaterThan: 32,
    openedBetween: [new Date(), new Date()],
    kindIn: ["sea"],
    tagsIsNull: true,
    orderBy: "-name",
  }),
);
expectTypeOf(page.results).toEqualTypeOf<Visible[]>();
expectTypeOf((await client.send(Places.query())).results).toEqualTypeOf<Visible[]>();
expectTypeOf((await client.send(Places.query({ fields: "id,name" }))).results).toEqualTypeOf<
  { id: number; name: string }[]
>();
expectTypeOf((await client.send(Places.query({ fields: String(1) }))).results).toEqualTypeOf<Partial<Visible>[]>();
for await (const row of client.stream(Places.query())) expectTypeOf(row).toEqualTypeOf<Visible>();
// @ts-expect-error a number is wanted
Places.query({ latitudeGreaterThan: "32" });
// @ts-expect-error a number holds no text
Places.query({ latitudeContains: "3" });
// @ts-expect-error there is no such kind
Places.query({ kind: "land" });
// @ts-expect-error the member is hidden
Places.query({ tenant: "a" });
// @ts-expect-error a name is never null
Places.query({ nameIsNull: true });

expectTypeOf(await client.send(Places.create({ name: "Ulm", latitude: 48, opened: null }))).toEqualTypeOf<Visible>();
// @ts-expect-error the key is generated
Places.create({ id: 1, name: "Ulm", latitude: 48, opened: null });
Places.patch({ id: 1, opened: null, kind: null, reset: ["tags"] });
// @ts-expect-error a required member cannot be cleared
Places.patch({ id: 1, name: null });
// @ts-expect-error a patch needs the key
Places.patch({ name: "Ulm" });
expectTypeOf(Places.delete).toEqualTypeOf<undefined>();
// @ts-expect-error the key is no member
resource("Place", Place, { key: "code" });

const table = await openTable(openDatabase(":memory:"), { name: "places", row: Place, key: "id", generated: true });
expectTypeOf(await table.get(1)).toEqualTypeOf<z.output<typeof Place> | undefined>();
// @ts-expect-error the key is a number
await table.get("1");
autoQuery(Places, table, { scope: () => ({ tenant: "a" }) });
// @ts-expect-error a tenant is text
autoQuery(Places, table, { scope: () => ({ tenant: 1 }) });
// @ts-expect-error these are other rows
autoQuery(Places, [{ id: 1 }]);

Places.query({ search: "ulm", or: [{ kind: "air" }, { latitudeLessThan: 3, nameContains: "a" }] });
// @ts-expect-error an alternative has the same filters
Places.query({ or: [{ tenant: "a" }] });

const Line = z.object({ tenant: z.string(), order: z.int(), sku: z.string(), count: z.int(), version: z.int() });
const Lines = resource("Line", Line, {
  key: ["tenant", "order", "sku"],
  hidden: ["tenant"],
  version: "version",
  get: true,
  patch: true,
  save: true,
  delete: true,
});
expectTypeOf(await client.send(Lines.save({ order: 1, sku: "a", count: 1 }))).toEqualTypeOf<
  Omit<z.output<typeof Line>, "tenant">
>();
Lines.patch({ order: 1, sku: "a", version: 1 });
Lines.delete({ order: 1, sku: "a" });
// @ts-expect-error a patch needs the version
Lines.patch({ order: 1, sku: "a", count: 2 });
// @ts-expect-error a part of the key is missing
Lines.get({ order: 1 });
const db = openDatabase(":memory:");
autoQuery(Lines, await openTable(db, { name: "lines", row: Line, key: ["tenant", "order", "sku"], filled: ["count"] }));

// The transaction of a database whose tables have types.
const typed = openDatabase<{ places: { id: number } }>(":memory:");
const typedPlaces = await openTable(typed, { name: "places", row: Place, key: "id" });
await typed.transaction().execute(async (trx) => [typedPlaces.within(trx), queryRunner(trx), dialectOf(trx)]);
