import { JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { expect, test } from "vitest";
import { failureOf, Read, refuse, reply, stub } from "./stub.js";

const SignIn = message("SignIn");
const SignOut = message("SignOut");
const namesOf = (requests) => requests.map(({ url }) => url.split("/").at(-1));

/** Sets token cookies, and refuses a refresh without a token with a 400, as ServiceStack does. */
const site = (signOutHeaders) =>
  stub((res, { url }) => {
    if (url.endsWith("SignIn")) reply(res, {}, 200, { "x-cookies": "ss-tok,ss-reftok" });
    else if (url.endsWith("SignOut")) reply(res, {}, 200, signOutHeaders);
    else if (url.endsWith("GetAccessToken")) refuse(res, 400, "ArgumentNullException");
    else res.writeHead(401).end();
  });

async function signedOut(url, options = {}) {
  const client = new JsonServiceClient(url, options);
  await client.send(SignIn());
  await client.send(SignOut());
  return client;
}

test("once the refresh cookie has been cleared, a 401 starts no refresh", async () => {
  const gone = "=; expires=Thu, 01 Jan 2015 00:00:00 GMT; path=/";
  const { url, requests } = await site({ "set-cookie": [`ss-tok${gone}`, `ss-reftok${gone}`] });
  expect((await failureOf((await signedOut(url)).send(Read()))).status).toBe(401);
  expect(namesOf(requests)).toEqual(["SignIn", "SignOut", "read"]);
});

test.each([false, true])(
  "where cookies cannot be seen, the 401 stands and one refresh is tried (autoBatch: %s)",
  async (autoBatch) => {
    const { url, requests } = await site({});
    const client = await signedOut(url, { autoBatch });
    const errors = await Promise.all([client.send(Read()), client.send(Read())].map(failureOf));
    errors.push(await failureOf(client.send(Read())));
    expect(errors.map(({ status }) => status)).toEqual([401, 401, 401]);
    expect(namesOf(requests).filter((name) => name === "GetAccessToken")).toHaveLength(1);
  },
);

test("a refresh token that the server cannot read leaves the 401 too", async () => {
  const { url } = await site({});
  expect((await failureOf(new JsonServiceClient(url, { refreshToken: "junk" }).send(Read()))).status).toBe(401);
});
