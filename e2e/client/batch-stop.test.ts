import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { expect, test } from "vitest";
import * as z from "zod";
import { JsonServiceClient } from "@aerogram/client";

const Plant = message("Plant", { request: z.object({ name: z.string() }) });

/** Sends 40 calls in parts of 10, and returns the error. `third` stands in for the third request, and `row` for call 25. */
function errorOf(method, { third, row = () => ({ name: "fern" }), ...options }) {
  const host = new AppHost().handle(Plant, () => {});
  let requests = 0;
  const fetch = (request) => (++requests === 3 && third ? third() : host.fetch(request));
  function* calls() {
    for (let index = 0; index < 40; index++) yield Plant(index === 25 ? row() : { name: "fern" });
  }
  return new JsonServiceClient("http://localhost", { fetch })
    [method](calls(), { maxSize: 10, ...options })
    .catch((e) => e);
}

function brokenSource() {
  throw new RangeError("The file is gone");
}

function aborting() {
  const controller = new AbortController();
  return { signal: controller.signal, third: () => new Promise(() => controller.abort()) };
}

test.each([
  ["NetworkError", "sendAll", { third: () => Promise.reject(new TypeError("fetch failed")) }],
  ["HttpError", "sendAllOneWay", { third: async () => new Response(null, { status: 504 }) }],
  [
    "InvalidResponseError",
    "sendAll",
    { third: async () => new Response("<html>", { headers: { "content-type": "text/html" } }) },
  ],
  ["InvalidRequestError", "sendAll", { row: () => ({ name: 1 }) }],
  ["RangeError", "sendAll", { row: brokenSource }],
  ["RangeError", "sendAllSettled", { row: brokenSource }],
  ["AbortError", "sendAllOneWay", aborting()],
  ["AbortError", "sendAllSettled", aborting()],
])("a %s that ends %s says how many calls were confirmed", async (name, method, options) => {
  expect(await errorOf(method, options)).toMatchObject({ name, batch: { index: undefined, completed: 20 } });
});
