// Calls whose meaning depends on more than one value and its schema.
import { autoQuery, resource } from "@aerogram/autoquery";
import { CsvServiceClient, JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { AppHost, applyPatch } from "@aerogram/server";
import { describe, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { z as zod3 } from "zod/v3";

const BASE = "http://localhost";

/** A host in memory. With a definition, it has a message `Probe` whose requests are kept in `received`. */
function site(definition?: object, plugins = []) {
  const [errors, warnings, received] = [[], [], []];
  const logger = { error: (text, cause) => errors.push(cause ?? text), warn: (text) => warnings.push(text) };
  const host = new AppHost({ plugins, logger });
  const Probe = message("Probe", definition);
  host.handle(Probe, (request) => void received.push(request));
  const options = { fetch: host.fetch, retry: 0 };
  return {
    host,
    Probe,
    errors,
    warnings,
    received,
    client: new JsonServiceClient(BASE, options),
    batcher: new CsvServiceClient(BASE, { ...options, autoBatch: true }),
    sendJson: (method, path, body) =>
      host.fetch(BASE + path, { method, headers: { "content-type": "application/json" }, body: JSON.stringify(body) }),
  };
}

test("a call runs its own message's handler, though its path spells another's route", async () => {
  const { host, client, Probe, received } = site({
    route: "DELETE /labels/{name}",
    request: z.object({ name: z.string() }),
  });
  host.handle(message("DropEveryLabel", { route: "DELETE /labels/all" }), () => void received.push("all"));
  await client.send(Probe({ name: "All" }));
  expect(received).toEqual([{ name: "All" }]);
});

describe("a patch", () => {
  test("to an intersection has only the fields that were sent", async () => {
    const fields = z.object({
      title: z.string().optional(),
      pinned: z.boolean().default(false),
      due: z.date().nullable(),
    });
    const { sendJson, received } = site({ route: "PATCH /probe", request: z.object({ id: z.int() }).and(fields) });
    await sendJson("PATCH", "/probe", { id: 1, title: "New" });
    expect(received).toStrictEqual([{ id: 1, title: "New" }]);
  });

  test("leaves a z.json() field alone", async () => {
    const Row = z.object({ id: z.int(), name: z.string(), settings: z.json() });
    const { sendJson, received } = site({ route: "PATCH /probe", request: Row });
    await sendJson("PATCH", "/probe", { id: 1, name: "New" });
    const row = { id: 1, name: "Old", settings: { theme: "dark" } };
    expect(applyPatch(Row, row, received[0])).toEqual({ ...row, name: "New" });
  });
});

describe("a conversion", () => {
  const cents = z.number().transform((euros) => Math.round(euros * 100));
  const centsCodec = z.codec(z.number(), z.int(), { decode: (euros) => euros * 100, encode: (count) => count / 100 });

  test.each([
    ["transform", cents, 12.5],
    ["codec", centsCodec, 1250],
  ])("by a %s is made once between a caller and a stored row", async (_, price, given) => {
    const Things = resource("Thing", z.object({ id: z.int(), price }), { key: "id", create: true });
    const rows = [];
    const { client } = site({}, [autoQuery(Things, rows)]);
    const created = await client.send(Things.create({ id: 1, price: given }));
    const { results } = await client.send(Things.query({}));
    expect([created, ...rows, ...results]).toEqual(Array(3).fill({ id: 1, price: 1250 }));
  });

  test("that masks a response is warned of, and a codec masks it for every caller", async () => {
    const { host, sendJson, warnings } = site();
    const mask = (card) => card.slice(-4);
    const masked = z.codec(z.string(), z.string(), { decode: (card) => card, encode: mask });
    const pay = () => ({ card: "4111111111111111" });
    host.handle(message("Safe", { response: z.object({ card: masked }) }), pay);
    host.handle(message("Leaky", { response: z.object({ card: z.string().transform(mask) }) }), pay);
    expect(warnings).toEqual([expect.stringMatching(/^Leaky: .*card/)]);
    expect(await (await sendJson("POST", "/api/Safe", {})).json()).toEqual({ card: "1111" });
  });

  test("that strips a response's fields by a pipe is warned of", () => {
    const User = z.object({ name: z.string().pipe(z.email()), password: z.string() });
    const { warnings } = site({ response: z.object({ user: User.pipe(User.omit({ password: true })), other: User }) });
    expect(warnings).toEqual([expect.stringContaining("(pipe of user)")]);
  });

  test("runs once for each call of a batch that has a bad item", async () => {
    const seen = [];
    const n = z.union([
      z.int().min(10),
      z
        .int()
        .min(0)
        .transform((value) => (seen.push(value), value)),
    ]);
    const { batcher, Probe, received } = site({ request: z.object({ n }) });
    await Promise.allSettled([1, -1, 2].map((value) => batcher.send(Probe({ n: value }))));
    expect([seen, received]).toEqual([
      [1, 2],
      [{ n: 1 }, { n: 2 }],
    ]);
  });
});

test.each([
  ["a query", (pairs) => [`${BASE}/probe?${pairs}`]],
  ["a form", (pairs) => [`${BASE}/probe`, { method: "POST", body: pairs }]],
  [
    "a multipart form",
    (pairs) => {
      const body = new FormData();
      for (const [name, text] of pairs) body.append(name, text);
      return [`${BASE}/probe`, { method: "POST", body }];
    },
  ],
])("names with brackets are read in %s", async (_, requestOf) => {
  const request = z
    .object({ ids: z.array(z.int()), names: z.array(z.string()), range: z.object({ from: z.int() }) })
    .partial();
  const { host, received } = site({ route: "GET,POST /probe", request });
  await host.fetch(...requestOf(new URLSearchParams("ids[]=4&ids[]=5&names[]=Smith, Jo&range[from]=3")));
  expect(received).toEqual([{ ids: [4, 5], names: ["Smith, Jo"], range: { from: 3 } }]);
});

describe("a fault in a refinement", () => {
  const fail = () => {
    throw new Error("the lookup failed");
  };

  // Vitest fails the run if a rejection goes unheard.
  test.each([
    ["throws", fail],
    ["rejects", async () => fail()],
  ])("that %s is a logged 500", async (_, check) => {
    const { client, Probe, errors } = site({ request: z.object({ name: z.string().refine(check) }) });
    await expect(client.send(Probe({ name: "Tove" }))).rejects.toMatchObject({ status: 500 });
    expect(errors).toMatchObject([{ message: "the lookup failed" }]);
  });
});

test("a missing field is reported in the language of zod's locale", async () => {
  const { localeError } = z.config();
  onTestFinished(() => void z.config({ localeError }));
  z.config(z.locales.de());
  const request = z.object({ name: z.string() });
  const { responseStatus } = await (await site({ request }).sendJson("POST", "/api/Probe", {})).json();
  expect(responseStatus.errors).toMatchObject([{ message: request.safeParse({}).error.issues[0].message }]);
});

test("a schema of zod 3 is refused as one", () => {
  expect(() => site({ request: zod3.object({}) })).toThrow(/zod 3/i);
});
