import { getJsonFromUrl, JsonServiceClient } from "@aerogram/client";
import { expect, test } from "vitest";
import { failureOf, Read, refuse, reply, Store, stub } from "./stub.js";

const options = { timeoutMs: 4000 };
const busy = (after) => stub((res) => refuse(res, 429, "TooManyRequests", { "retry-after": after }));
const two = [Store({ n: 1 }), Store({ n: 2 })];

test.each([
  ["a call", (url) => new JsonServiceClient(url, options).send(Read())],
  ["a call with a timeout of its own", (url) => new JsonServiceClient(url).send(Read(), options)],
  ["a batch", (url) => new JsonServiceClient(url, options).sendAll(two)],
  ["a plain URL", (url) => getJsonFromUrl(url, options)],
])("a Retry-After beyond the timeout gives %s the 429", async (_, send) => {
  const { url, requests } = await busy("20");
  expect((await failureOf(send(url))).status).toBe(429);
  expect(requests).toHaveLength(1);
});

test("so does a date", async () => {
  const { url } = await busy(new Date(Date.now() + 20_000).toUTCString());
  expect((await failureOf(new JsonServiceClient(url, options).send(Read()))).status).toBe(429);
});

test("the time that earlier attempts took counts", async () => {
  const { url, requests } = await busy("1");
  expect((await failureOf(new JsonServiceClient(url, { timeoutMs: 1900 }).send(Read()))).status).toBe(429);
  expect(requests).toHaveLength(2);
});

test("in a settled batch, only the call that cannot wait fails", async () => {
  const refused = (after) => ({ status: 429, headers: { "Retry-After": after } });
  const { url } = await stub((res, _, count) =>
    count === 1 ? reply(res, [refused("20"), refused("0")], 207) : reply(res, [{ n: 2 }]),
  );
  expect(await new JsonServiceClient(url, options).sendAllSettled(two)).toMatchObject([
    { reason: { status: 429 } },
    { value: { n: 2 } },
  ]);
});
