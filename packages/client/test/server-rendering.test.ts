import { expect, test } from "vitest";
import { JsonServiceClient } from "../src/index.js";
import { createClient } from "../src/mini.js";
import { failureOf, Read, refuse, reply, stub } from "./stub.js";

test("a client with a path can be made outside a page, and its calls say what they need", async () => {
  const client = new JsonServiceClient("/api/", { autoBatch: true });
  expect(client.baseUrl).toBe("/api");
  expect(await failureOf(client.send(Read()))).toMatchObject({
    kind: "request",
    message: expect.stringContaining("GET /api/read cannot be sent from outside a page"),
  });
  expect((await createClient("/api").api(Read())).error?.message).toContain("/api/read");
  expect(() => new JsonServiceClient("//localhost")).toThrow("is not a URL");
});

test("a client that keeps no cookies takes nothing of one user's session to the next", async () => {
  const { url, requests } = await stub((res, { url }, count) => {
    if (url.includes("GetAccessToken")) return reply(res, { accessToken: "of-ann" });
    if (count === 2) return refuse(res, 401, "Unauthorized");
    return reply(res, { n: 1 }, 200, { "set-cookie": "ss-reftok=ann", "x-cookies": "ss-reftok" });
  });
  let cookie: string | undefined = "ss-reftok=ann";
  const client = new JsonServiceClient(url, { cookies: false, headers: () => ({ cookie }) });
  await client.api(Read());
  await client.api(Read());
  cookie = undefined;
  await client.send(Read());
  const { headers } = requests.at(-1)!;
  expect([headers.cookie, headers.authorization]).toEqual([undefined, undefined]);
});
