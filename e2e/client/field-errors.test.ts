import { autoQuery } from "@aerogram/autoquery";
import { resource } from "@aerogram/autoquery/messages";
import { CsvServiceClient, JsonServiceClient } from "@aerogram/client";
import { createClient, fieldErrors } from "@aerogram/client/mini";
import { message, ServiceError } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { openDatabase, openTable, violationOf } from "@aerogram/sql";
import { wire } from "@aerogram/text";
import { inspect } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";

const URL = "http://localhost";
const logger = { error() {}, warn() {} };

const Order = z
  .object({
    shop: z.string().min(2),
    name: z.string().trim().min(1, "Enter your name"),
    email: z.email(),
    age: z.int("Enter your age").min(18),
    born: z.date().max(new Date("2020-01-01")).optional(),
    note: z.string().max(3).nullable(),
    address: z.object({ zip: wire(z.string().length(5), { name: "post_code" }), country: z.enum(["de", "fr"]) }),
    items: z.array(z.object({ sku: z.string().regex(/^\w+$/), qty: z.int().positive() })).max(3),
    pay: z.discriminatedUnion("by", [
      z.object({ by: z.literal("card"), number: z.string().min(4) }),
      z.object({ by: z.literal("cash") }),
    ]),
    labels: z.record(z.string(), z.string().min(1)),
    password: z.string().min(4),
    again: z.string(),
  })
  .refine(({ password, again }) => password === again, { path: ["again"], error: "The passwords differ" });

const GOOD = {
  shop: "main",
  name: "Ann",
  email: "ann@example.com",
  age: 30,
  note: null,
  address: { zip: "12345", country: "de" },
  items: [{ sku: "a", qty: 1 }],
  pay: { by: "cash" },
  labels: {},
  password: "secret",
  again: "secret",
};
const FAILED_CHECKS = {
  shop: "x",
  name: " ",
  email: "ann",
  age: 3,
  born: new Date("2024-01-01"),
  note: "long",
  address: { zip: "1", country: "de" },
  items: [{ sku: "?", qty: 0 }, ...GOOD.items, ...GOOD.items, { sku: "b", qty: -1 }],
  pay: { by: "card", number: "1" },
  labels: { colour: "" },
  password: "a",
  again: "b",
};
const WRONG_TYPES = {
  email: undefined,
  age: Number.NaN,
  born: new Date(Number.NaN),
  address: { zip: 1, country: "" },
  items: [{ sku: "a", qty: 1.5 }, { sku: "?" }],
  pay: { by: "" },
};
const CHANGES = [
  FAILED_CHECKS,
  WRONG_TYPES,
  { ...FAILED_CHECKS, age: Number.NaN },
  ...[FAILED_CHECKS, WRONG_TYPES].flatMap((all) => Object.entries(all).map(([key, value]) => ({ [key]: value }))),
];

const firstOfEach = (issues) => Object.fromEntries(issues.toReversed().map((it) => [it.path.join("."), it.message]));
const shown = (Message, error) => Object.fromEntries(fieldErrors(Message, error));

describe.each([
  ["the mini client", (fetch) => createClient(URL, { fetch })],
  ["the mini client with autoBatch", (fetch) => createClient(URL, { fetch, autoBatch: true })],
  ["JsonServiceClient", (fetch) => new JsonServiceClient(URL, { fetch, retry: 0 })],
  ["JsonServiceClient with autoBatch", (fetch) => new JsonServiceClient(URL, { fetch, retry: 0, autoBatch: true })],
  ["CsvServiceClient with autoBatch", (fetch) => new CsvServiceClient(URL, { fetch, retry: 0, autoBatch: true })],
])("with %s", (_, connect) => {
  /** What a form shows for each of these requests, which are sent at once. */
  async function submit(Message, requests, handler: (request) => unknown = () => {}) {
    const client = connect(new AppHost({ logger }).handle(Message, handler).fetch);
    const results = await Promise.all(requests.map((request) => client.api(Message(request))));
    return results.map(({ error }) => shown(Message, error));
  }

  test.each(["POST /orders", "PUT /shops/{shop}/orders", "PATCH /shops/{shop}/orders", "GET /shops/{shop}/orders"])(
    "%s lists the fields and the messages that zod does",
    async (route) => {
      const requests = [GOOD, ...CHANGES.map((change) => ({ ...GOOD, ...change }))];
      expect(await submit(message("Place", { route, request: Order }), requests)).toEqual(
        requests.map((request) => firstOfEach(Order.safeParse(request).error?.issues ?? [])),
      );
    },
  );

  test("an asynchronous refinement is listed beside the others, and runs on the host alone", async () => {
    const isFree = vi.fn((email) => email !== "taken");
    const email = z.string().refine(async (given) => isFree(given), "That address is taken");
    const SignUp = message("SignUp", { request: z.object({ email, age: z.int("Enter it").min(18, "Too young") }) });
    const requests = [3, Number.NaN].map((age) => ({ email: "taken", age }));
    expect(await submit(SignUp, requests)).toEqual([
      { email: "That address is taken", age: "Too young" },
      { age: "Enter it" },
    ]);
    expect(isFree).toHaveBeenCalledOnce();
  });

  test("code that waits or throws hides no other field, and blames none", async () => {
    const needsHost = () => expect.unreachable();
    const request = z.object({
      waits: z
        .string()
        .min(2, "Short")
        .superRefine(async () => needsHost()),
      throws: z.string().refine(needsHost),
      converts: z
        .string()
        .transform(async (text) => Number(text))
        .pipe(z.number()),
      age: z.int("Enter it"),
    });
    const values = { waits: "a", throws: "b", converts: "1" };
    expect(await submit(message("Save", { request }), [values])).toEqual([{ waits: "Short", age: "Enter it" }]);
  });

  test("null and an absent value are no fault where the client takes one for the other", async () => {
    const request = z.object({ a: z.string().optional(), b: z.string().nullable(), age: z.int("Enter it") });
    expect(await submit(message("Save", { request }), [{ a: null }])).toEqual([{ age: "Enter it" }]);
  });

  test("a handler names fields in a declared error or its own, and all else is for the form as a whole", async () => {
    const request = z.object({ n: z.int(), email: z.string().optional(), items: Order.shape.items.optional() });
    const Save = message("Save", { request, errors: { Taken: 409 } });
    const errors = [
      Save.error("Taken", "That is taken", { field: "email" }),
      new ServiceError(400, "Sold out", { field: ["items[1].qty", "Items[2].Qty", "items.3"] }),
      new ServiceError(400, "Wrong token", { field: "captcha" }),
      Save.error("Taken", "Try later"),
      new Error("a secret"),
    ];
    const requests = errors.map((_, n) => ({ n }));
    expect(await submit(Save, requests, ({ n }) => Promise.reject(errors[n]))).toEqual([
      { email: "That is taken" },
      { "items.1.qty": "Sold out", "items.2.qty": "Sold out", "items.3": "Sold out" },
      { root: "Wrong token" },
      { root: "Try later" },
      { root: expect.not.stringContaining("secret") },
    ]);
  });

  test("a constraint of the database names its field, by the key that the form has", async () => {
    const User = z.object({ id: z.int(), email: wire(z.string(), { name: "mail_address" }) });
    const Users = resource("User", User, { key: "id", create: true });
    const db = openDatabase(":memory:");
    onTestFinished(() => db.destroy());
    await openTable(db, { name: "users", row: User, key: "id" });
    await db.schema.createIndex("one_address").on("users").column("email").unique().execute();
    const source = await openTable(db, { name: "users", row: User, key: "id" });
    const Add = message("Add", { request: User });
    const host = new AppHost({ logger, plugins: [autoQuery(Users, source)] });
    host.handle(Add, (user) => source.insert([user]).then(() => {}));
    host.filter("error", (error) => {
      const violation = violationOf(error);
      return violation && new ServiceError(409, violation.message, { field: violation.members });
    });
    const client = connect(host.fetch);
    await client.send(Users.create({ id: 1, email: "a" }));
    for (const Create of [Users.create, Add]) {
      const error = await client.send(Create({ id: 2, email: "a" })).catch((thrown) => thrown);
      expect(shown(Create, error)).toEqual({ email: expect.stringMatching(/another row/i) });
    }
  });

  test("a broken connection is for the form as a whole, and an error does not show the request", async () => {
    const Place = message("Place", { request: Order });
    const client = connect(() => Promise.reject(new Error("offline")));
    expect(shown(Place, (await client.api(Place(GOOD))).error)).toEqual({ root: expect.stringContaining("offline") });
    const { error } = await client.api(Place({ ...GOOD, age: "" }));
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain(GOOD.password);
  });
});

test("a codec's field may hold its input or its output", async () => {
  const day = z.codec(z.iso.date("No day"), z.date().min(new Date(1), "Too early"), {
    decode: (text) => new Date(text),
    encode: (date) => date.toJSON().slice(0, 10),
  });
  const Save = message("Save", { request: z.object({ days: z.array(day), age: z.int("Enter it") }) });
  const { error } = await new JsonServiceClient(URL).api(Save({ days: [new Date(), "2024-01-01", new Date(0), "x"] }));
  expect(shown(Save, error)).toEqual({ "days.2": "Too early", "days.3": "No day", age: "Enter it" });
});

test("zod's own error, and that of a call in the process, give the same", async () => {
  const Place = message("Place", { request: Order });
  const request = { ...GOOD, ...FAILED_CHECKS };
  const { error } = Order.safeParse(request);
  const host = new AppHost({ logger }).handle(Place, () => {});
  expect(shown(Place, error)).toEqual(firstOfEach(error.issues));
  expect(shown(Place, await host.call(Place(request)).catch((thrown) => thrown))).toEqual(firstOfEach(error.issues));
});
