// One client can call ServiceStack and Aerogram alike while services move from one to the other.
import { autoQuery, resource } from "@aerogram/autoquery";
import { CsvServiceClient, JsonServiceClient, JsvServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { describe, expect, test } from "vitest";
import * as z from "zod";

const Value = z.object({
  big: z.bigint(),
  text: z.string().optional(),
  opens: z.iso.time().optional(),
  at: z.date().optional(),
  home: z.object({ street: z.string() }).optional(),
});
const values = [
  { big: -(2n ** 63n), opens: "09:30:00", at: new Date("2025-01-15") },
  { big: 1n, text: "", home: { street: '1, "High" St' } },
  { big: 2n, text: "}a\n\nb".repeat(1000) },
];
const Book = z.object({ id: z.int(), code: z.string(), genre: z.string().nullable() });
const Books = resource("Book", Book, { key: "id", patch: true });

describe.each([JsonServiceClient, CsvServiceClient, JsvServiceClient])('%o with server: "servicestack"', (Client) => {
  const clientOf = (host) => new Client("http://localhost", { server: "servicestack", fetch: host.fetch });

  test.each(["GET", "POST", "PUT", "DELETE"])("calls an Aerogram host by %s", async (method) => {
    const Echo = message("Echo", { method, request: Value, response: Value });
    const client = clientOf(new AppHost().handle(Echo, (value) => value));
    for (const value of values) expect(await client.send(Echo(value))).toEqual(value);
    expect(await client.sendAll(values.map(Echo))).toEqual(values);
  });

  test("queries and patches its resources", async () => {
    const rows = [
      { id: 1, code: "a", genre: "sf" },
      { id: 2, code: "", genre: null },
    ];
    const client = clientOf(new AppHost({ plugins: [autoQuery(Books, rows)] }));
    const idsOf = async (filters) => (await client.send(Books.query(filters))).results.map(({ id }) => id);
    expect(await idsOf({ code: "a" })).toEqual([1]);
    expect(await idsOf({ code: "" })).toEqual([2]);
    expect(await idsOf({ genreIsNull: true })).toEqual([2]);
    expect(await idsOf({ genreIsNull: false })).toEqual([1]);
    expect(await idsOf({ idIn: Array.from({ length: 1000 }, (_, n) => n + 2) })).toEqual([2]);
    expect(await client.send(Books.patch({ id: 1, genre: null }))).toEqual({ id: 1, code: "a", genre: null });
  });
});
