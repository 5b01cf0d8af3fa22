import { expect, test } from "vitest";
import { JsonServiceClient } from "../src/index.js";
import { failureOf, refuse, Store, stub, Write } from "./stub.js";

test.each([
  ["post", Store, 1],
  ["patch", Store, 1],
  ["put", Write, 3],
])("a call sent with %s() is retried as that verb allows, whatever its message declares", async (verb, Sent, tries) => {
  const { url, requests } = await stub((res) => refuse(res, 503, "Busy"));
  const client = new JsonServiceClient(url, { retry: { limit: 2, delayMs: 1 } });
  expect(await failureOf(client[verb](Sent({ n: 1 })))).toMatchObject({ status: 503 });
  expect(requests).toHaveLength(tries);
});
