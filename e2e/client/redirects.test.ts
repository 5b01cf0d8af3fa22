import { JsonServiceClient } from "@aerogram/client";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../support/serve.js";
import { Add, AddAndShow, longQuery, Replace, Rows, Touch } from "./redirected-messages.js";
import { redirectingSite } from "./redirecting-site.js";

async function clientAt(path, options = {}) {
  const { app, notes } = redirectingSite();
  const { url, close } = await listen(app);
  onTestFinished(close);
  return { client: new JsonServiceClient(`${url}/${path}`, options), notes };
}

test.each([301, 302, 303, 307, 308])("a query keeps its filter through a %i, long or batched", async (status) => {
  const { client } = await clientAt(status, { autoBatch: true });
  expect((await client.send(longQuery)).results).toEqual([{ id: 2 }]);
  const pages = await Promise.all([1, 3].map((id) => client.send(Rows.query({ id }))));
  expect(pages.map(({ results }) => results)).toEqual([[{ id: 1 }], [{ id: 3 }]]);
});

test.each([301, 302, 303])("a POST that a %i kept from running fails", async (status) => {
  const { client, notes } = await clientAt(status);
  await expect(client.send(Add({ text: "a" }))).rejects.toMatchObject({ status });
  await expect(client.sendOneWay(Touch())).rejects.toMatchObject({ status });
  await expect(client.sendAllOneWay([Touch(), Touch()])).rejects.toMatchObject({ status });
  expect(notes).toEqual([]);
});

test("so does a PUT that is moved by a 303, and a POST that is sent to sign in", async () => {
  await expect((await clientAt(303)).client.send(Replace({ text: "a" }))).rejects.toMatchObject({ status: 303 });
  await expect((await clientAt("gate")).client.send(Touch())).rejects.toThrow("answered 302 Found, to /sign-in");
});

test.each([
  [307, Add],
  [308, Add],
  [301, Replace],
  [302, Replace],
])("a %i takes a write along where HTTP says so", async (status, Write) => {
  const { client, notes } = await clientAt(status);
  expect(await client.send(Write({ text: "a" }))).toEqual({ text: "a" });
  expect(notes).toEqual(["a"]);
});

test.each([301, 302, 303])("a handler's own %i leads to its result, and it runs once", async (status) => {
  const { client, notes } = await clientAt(307);
  expect(await client.send(AddAndShow({ text: "a", status }))).toEqual({ text: "a" });
  expect(notes).toEqual(["a"]);
});
