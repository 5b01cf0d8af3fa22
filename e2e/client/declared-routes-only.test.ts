import { CsvServiceClient } from "@aerogram/client";
import { message, ServiceError } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { expect, test } from "vitest";
import * as z from "zod";

const Numbered = z.object({ n: z.int() });
const Store = message("Store", { route: "PUT /numbers/{n}", request: Numbered, response: Numbered });
const calls = (...numbers) => numbers.map((n) => Store({ n }));

function site() {
  const stored = [];
  const host = new AppHost({ predefinedRoutes: false }).handle(Store, ({ n }) => {
    if (n < 0) throw new ServiceError(409, "Below zero");
    stored.push(n);
    return { n };
  });
  return { stored, client: new CsvServiceClient("http://localhost", { fetch: host.fetch, autoBatch: true }) };
}

test.each([
  ["autoBatch", (client) => Promise.all(calls(1, 2).map((call) => client.send(call)))],
  ["sendAll", (client) => client.sendAll(calls(1, 2))],
  ["sendAllSettled", (client) => client.sendAllSettled(calls(1, 2))],
  ["sendAllOneWay", (client) => client.sendAllOneWay(calls(1, 2))],
  [
    "sendOneWay",
    async (client) => [await client.sendOneWay(Store({ n: 1 })), await client.sendOneWay(Store({ n: 2 }))],
  ],
])("%s takes the declared route when the predefined ones are off", async (_, send) => {
  const { client, stored } = site();
  await send(client);
  expect(stored).toEqual([1, 2]);
});

test("sendAll still gives the responses, and stops at the first error", async () => {
  const { client, stored } = site();
  expect(await client.sendAll(calls(1, 2))).toEqual([{ n: 1 }, { n: 2 }]);
  await expect(client.sendAll(calls(3, -1, 4))).rejects.toMatchObject({
    status: 409,
    batch: { index: 1, completed: 1 },
  });
  expect(stored).toEqual([1, 2, 3]);
});
