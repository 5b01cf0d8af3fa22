import { Authenticate, GetAccessToken } from "@aerogram/auth/messages";
import { resource } from "@aerogram/autoquery/messages";
import { CsvServiceClient, JsonServiceClient, JsvServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { wire } from "@aerogram/text";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { LONG_PATH, ROUTING_MODES, recordedServiceStack } from "./recorded-servicestack.js";

const text = z.string().optional();
const Address = z.object({ street: text, city: text });
const Item = z.object({
  id: z.int(),
  name: text,
  tags: z.array(z.string()).optional(),
  made: z.date().optional(),
  home: Address.optional(),
});
const Types = z.object({
  at: z.date(),
  off: z.date(),
  day: z.iso.date(),
  time: z.iso.time(),
  span: wire(z.number(), { as: "duration" }),
  key: z.guid(),
  big: z.bigint(),
  price: wire(z.string(), { as: "decimal" }),
  color: z.enum(["Red", "Green", "DarkBlue"]),
  perm: z.int(),
  phase: z.enum(["not-started", "all done"]),
  data: z.instanceof(Uint8Array),
  flag: z.boolean(),
});
const Book = z.object({ id: z.int(), title: z.string(), age: z.int().positive(), genre: text, out: z.date() });

const Divide = message("Divide", {
  request: z.object({ a: z.int(), b: z.int(), label: z.string() }),
  response: z.object({ result: z.int(), label: z.string() }),
});
// A Date has no offset to send, and the recorded request has one.
const Echo = message("Echo", {
  route: "/echo",
  request: Types.extend({ off: z.iso.datetime({ offset: true }) }),
  response: Types,
});
const GetItems = message("GetItems", {
  route: "GET /items",
  request: z.object({ take: z.int().optional() }),
  response: z.array(Item),
});
const StoreItems = message("StoreItems", { route: "POST /items", request: z.array(Item), response: z.array(Item) });
const GetText = message("GetText", { route: "GET /text", request: z.object({ text }), response: z.string() });
const Notify = message("Notify", { request: z.object({ text: z.string() }) });
const Secure = message("Secure", { route: "GET /secure", response: z.object({ userName: text }) });
const Books = resource("Book", Book, { route: "/books", key: "id" });

const types = {
  at: new Date("2024-03-04T05:06:07.089Z"),
  off: "2024-03-04T05:06:07.089+02:00",
  day: "2024-03-04",
  time: "13:45:10",
  span: 93_784_005,
  key: "0f8fad5b-d9cb-469f-a165-70867728950e",
  big: 9007199254740993n,
  price: "12.500",
  color: "DarkBlue",
  perm: 3,
  phase: "all done",
  data: Uint8Array.of(0, 251, 255, 254, 62, 63),
  flag: true,
};
const ann = { id: 1, name: "Ann", tags: ["a", "b c"], made: types.at, home: { street: "1, High St", city: "Oslo" } };
const divisions = [Divide({ a: 4, b: 2, label: "x" }), Divide({ a: 9, b: 3, label: "y" })];
const quotients = [
  { result: 2, label: "x" },
  { result: 3, label: "y" },
];
const signIn = Authenticate({ provider: "credentials", userName: "ann", password: "example-pass-1" });

const CLIENTS = { json: JsonServiceClient, csv: CsvServiceClient, jsv: JsvServiceClient };

describe.each(ROUTING_MODES.flatMap((mode) => Object.keys(CLIENTS).map((format) => [mode, format])))(
  "with %s routing, a %s client",
  (mode, format) => {
    // Secure was recorded only with answers in JSON.
    const inJson = format === "jsv" ? { query: { format: "json" } } : {};

    async function connect(options = {}, path = "") {
      const { url, answered } = await recordedServiceStack(mode);
      return { client: new CLIENTS[format](url + path, { server: "servicestack", retry: 0, ...options }), answered };
    }

    test("makes a single call in its own format", async () => {
      const { client, answered } = await connect();
      expect(await client.send(divisions[0])).toEqual(quotients[0]);
      expect(answered).toEqual([format === "json" ? "api-bare-json" : `api-suffix-${format}`]);
    });

    test.each(["post", "get"])("sends and reads every type, by %s", async (verb) => {
      const { client } = await connect();
      expect(await client[verb](Echo(types))).toEqual({ ...types, off: new Date(types.off) });
    });

    test("batches in its own format, on request and by itself", async () => {
      const { client, answered } = await connect({ autoBatch: true });
      expect(await client.sendAll(divisions)).toEqual(quotients);
      expect(await Promise.all(divisions.map((call) => client.send(call)))).toEqual(quotients);
      expect(answered).toEqual([`batch-${format}`, `batch-${format}`]);
    });

    test.skipIf(format === "jsv")("says where a batch stopped", async () => {
      const { client } = await connect();
      const calls = [divisions[0], Divide({ a: 1, b: 0, label: "z" }), divisions[1]];
      const error = { errorCode: "ArgumentException", message: "Cannot divide by zero" };
      await expect(client.sendAll(calls)).rejects.toMatchObject({ ...error, batch: { index: 1, completed: 1 } });
      expect(await client.sendAllSettled(calls)).toMatchObject([
        { reason: { ran: true } },
        { reason: error },
        { reason: { ran: false } },
      ]);
    });

    // The batches of these two tests were recorded in JSON and CSV only.
    test.skipIf(format === "jsv")("batches a message that takes only GET, and lists", async () => {
      const { client } = await connect();
      const lists = [[{ id: 1 }], [{ id: 2 }, { id: 3 }]];
      expect(await client.sendAll(lists.map(StoreItems))).toEqual(lists);
      expect(await client.sendAll([GetItems({ take: 1 }), GetItems({ take: 0 })])).toEqual([[ann], []]);
    });

    test("sends one way", async () => {
      const { client, answered } = await connect();
      await client.sendOneWay(Notify({ text: "a" }));
      expect(answered).toEqual(["oneway-as-plain-call"]);
      if (format === "jsv") return;
      await client.sendAllOneWay([Notify({ text: "a" }), Notify({ text: "b" })]);
      expect(await client.sendAll([Notify({ text: "a" }), Notify({ text: "b" })])).toEqual([undefined, undefined]);
    });

    test("gets a page of a query with its total, also among other queries", async () => {
      const { client } = await connect({ autoBatch: true });
      const pages = await Promise.all([
        client.send(Books.query({ ageGreaterThan: 41, orderBy: "-age", skip: 1, take: 1, include: "Total" })),
        client.send(Books.query({ take: 1, fields: "id,title" })),
      ]);
      const book = { id: 2, title: "Blue, Deep", age: 42, genre: "sea", out: new Date("2005-03-04") };
      expect(pages).toEqual([
        { offset: 1, total: 2, results: [book] },
        { offset: 0, total: 0, results: [{ id: 1, title: "Red Sky" }], meta: {} },
      ]);
    });

    test("sends a long GET, and keeps the filter of a long query", async () => {
      const { client } = await connect({}, LONG_PATH);
      expect(await client.send(GetText({ text: "hello" }))).toBe("hello");
      expect((await client.send(Books.query({ ageLessThan: 42 }))).results.map(({ id }) => id)).toEqual([1, 4]);
    });

    test("keeps the filter of a query that it posts", async () => {
      const { client } = await connect();
      expect((await client.post(Books.query({ ageLessThan: 42 }))).results.map(({ id }) => id)).toEqual([1, 4]);
    });

    test("signs in and out", async () => {
      const { client, answered } = await connect();
      expect(await client.send(signIn)).toMatchObject({ userName: "ann", roles: ["Admin"] });
      expect(await client.send(Secure(), inJson)).toEqual({ userName: "ann" });
      await client.send(Authenticate({ provider: "logout" }));
      await expect(client.send(Secure(), inJson)).rejects.toMatchObject({ status: 401 });
      expect(answered).toEqual(["auth-sign-in", "auth-secured-bearer", "auth-sign-out", "auth-secured-anonymous"]);
    });

    test("gives the token of GetAccessToken, which comes only as a cookie", async () => {
      const { client } = await connect();
      const response = await client.send(GetAccessToken({ refreshToken: "<refresh-token>" }));
      expect(response).toEqual({ accessToken: "<access-token>" });
    });

    test.each([undefined, false])("refreshes, and stays out after signing out (cookies: %s)", async (cookies) => {
      const { client } = await connect({ bearerToken: "expired", refreshToken: "<refresh-token>", cookies });
      expect(await client.send(Secure(), inJson)).toEqual({ userName: "ann" });
      await client.send(Authenticate({ provider: "logout" }));
      await expect(client.send(Secure(), inJson)).rejects.toMatchObject({ status: 401 });
    });
  },
);

test("without the option, endpoint routing's 405 names it, and classic routing works", async () => {
  const clientOf = async (mode) => new JsonServiceClient((await recordedServiceStack(mode)).url);
  const Fail = message("Fail", { route: "GET /fail/notfound" });
  const endpoint = await clientOf("endpoint");
  await expect(endpoint.send(divisions[0])).rejects.toThrow('server: "servicestack"');
  await expect(endpoint.sendOneWay(Notify({ text: "a" }))).rejects.toThrow('server: "servicestack"');
  await expect(endpoint.send(Fail())).rejects.toThrow('server: "servicestack"');
  expect(await (await clientOf("classic")).send(divisions[0])).toEqual(quotients[0]);
});

test("with the option, the 405 of an unknown operation stays as it is", async () => {
  const client = new JsonServiceClient((await recordedServiceStack("endpoint")).url, { server: "servicestack" });
  await expect(client.send(message("Nope")())).rejects.toThrow(/^The operation does not exist for this service$/);
});
