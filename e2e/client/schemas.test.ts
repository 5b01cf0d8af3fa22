// Calls whose schemas do more than describe data, in each format and each way of sending them.
import { CsvServiceClient, JsonlServiceClient, JsonServiceClient, JsvServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { describe, expect, test } from "vitest";
import * as z from "zod";

const CLIENTS = { JsonServiceClient, CsvServiceClient, JsvServiceClient, JsonlServiceClient };
const settled = ({ status, value, reason }) => (status === "fulfilled" ? value : Promise.reject(reason));
const WAYS = {
  alone: (client, calls) => Promise.all(calls.map((call) => client.send(call, { batch: false }))),
  "auto-batched": (client, calls) => Promise.all(calls.map((call) => client.send(call))),
  "by sendAll": (client, calls) => client.sendAll(calls),
  "by sendAllSettled": async (client, calls) => Promise.all((await client.sendAllSettled(calls)).map(settled)),
};
const SETTINGS = Object.keys(CLIENTS).flatMap((client) => Object.keys(WAYS).map((way) => [client, way]));

describe.each(SETTINGS)("%s, %s", (name, way) => {
  function site(definition, handler) {
    const Probe = message("Probe", definition);
    const host = new AppHost({ logger: { error() {}, warn() {} } }).handle(Probe, handler);
    const client = new CLIENTS[name]("http://localhost", { fetch: host.fetch, autoBatch: true, retry: 0 });
    return {
      client,
      Probe,
      send: (requests) =>
        WAYS[way](
          client,
          requests.map((request) => Probe(request)),
        ),
    };
  }

  describe.each(["GET", "POST", "DELETE"])("by %s, the handler gets what zod makes of", (method) => {
    const Named = z.object({ name: z.string().optional() });
    const listed = (given) => (Array.isArray(given) ? given : [given]);
    test.each([
      ["no request", z.void(), [undefined, undefined]],
      ["an optional request", Named.optional(), [undefined, {}, { name: "a" }]],
      ["a nullable request", Named.nullable(), [null, {}, { name: "a" }]],
      ["a request that is null or absent", Named.nullish(), [null, undefined, {}]],
      ["a request with a default", Named.default({ name: "x" }), [undefined, {}]],
      ["an optional list", z.array(z.int()).optional(), [undefined, [], [1]]],
      [
        "text under z.preprocess",
        z.object({ v: z.preprocess(listed, z.array(z.string())) }),
        [{ v: ["1.10"] }, { v: "2.0" }],
      ],
      [
        "the type under z.preprocess",
        z.object({ v: z.preprocess((v) => typeof v, z.string()) }),
        [{ v: true }, { v: "true" }, { v: 1 }],
      ],
      ["a value to catch", z.object({ v: z.int().catch(7) }), [{ v: "1" }, { v: 2 }]],
    ])("%s", async (_, request, values) => {
      const seen = [];
      await site({ route: `${method} /probe`, request }, (got) => void seen.push(got)).send(values);
      expect(seen).toHaveLength(values.length);
      for (const value of values) expect(seen).toContainEqual(request.parse(value));
    });
  });

  test.each(["GET", "PUT"])("a request's transform and refinement run once, by %s, and may wait", async (method) => {
    const ran: string[] = [];
    const request = z.object({
      id: z.int().transform((id) => (ran.push(`id ${id}`), id * 10)),
      name: z.string().refine(async (name) => ran.push(`name ${name}`)),
    });
    const { send } = site({ route: `${method} /probe/{id}`, request, response: z.int() }, ({ id }) => id);
    expect(
      await send([
        { id: 1, name: "a" },
        { id: 2, name: "b" },
      ]),
    ).toEqual([10, 20]);
    expect(ran.sort()).toEqual(["id 1", "id 2", "name a", "name b"]);
  });

  test.each([
    ["text", z.string().nullish(), [null, undefined, "null", ""]],
    ["text that cannot be absent", z.string().nullable(), [null, "null"]],
    ["bytes", z.instanceof(Uint8Array).nullish(), [null, undefined, Uint8Array.of(110, 117, 108, 108)]],
    ["an object", z.object({ n: z.int() }).nullish(), [null, undefined, { n: 1 }]],
    ["a list", z.array(z.int()).nullable(), [null, []]],
    ["text that is refined later", z.string().refine(async () => true), ["a", "b"]],
    ["an object that is refined later", z.object({ n: z.int().refine(async () => true) }), [{ n: 1 }, { n: 2 }]],
  ])("a response of %s arrives as it was given", async (_, response, values) => {
    const { send } = site({ request: z.object({ at: z.int() }), response }, ({ at }) => values[at]);
    expect(await send(values.map((_, at) => ({ at })))).toEqual(values);
  });
});

describe.each(Object.keys(CLIENTS))("%s", (name) => {
  const request = z.object({ n: z.int() });
  function clientOf(response) {
    const host = new AppHost().handle(message("Echo", { request, response: request }), (given) => given);
    host.handle(message("List", { response: z.array(request) }), () => [{ n: 1 }, { n: 2 }]);
    const client = new CLIENTS[name]("http://localhost", { fetch: host.fetch });
    return {
      client,
      Echo: message("Echo", { request, response }),
      List: message("List", { response: z.array(response) }),
    };
  }

  test("a bad response in a batch fails its own call, and the others are transformed once", async () => {
    const ran = [];
    const n = z.int().refine(async (value) => (value === 3 ? Promise.reject(new Error("bug")) : value !== 2));
    const { client, Echo } = clientOf(z.object({ n }).transform((row) => (ran.push(row.n), row.n)));
    const outcomes = await client.sendAllSettled([1, 2, 3, 4].map((value) => Echo({ n: value })));
    expect(outcomes.map(({ value, reason }) => value ?? reason.kind)).toEqual([1, "response", "response", 4]);
    expect(ran).toEqual([1, 4]);
  });

  test("a stream waits for each row's transform", async () => {
    const { client, List } = clientOf(z.object({ n: z.int().transform(async (n) => -n) }));
    const rows = [];
    for await (const row of client.stream(List())) rows.push(row);
    expect(rows).toEqual([{ n: -1 }, { n: -2 }]);
  });
});
