import { expect, test } from "vitest";
import { JsonServiceClient } from "../src/index.js";
import { Read, reply, stub } from "./stub.js";

test("a redirect that has left the origin stays without cookies, on every later hop", async () => {
  const other = await stub((res, _, count) =>
    res.writeHead(302, { location: count === 1 ? "/further" : `${home.url}/back`, "set-cookie": "planted=1" }).end(),
  );
  const home = await stub((res, _, count) =>
    count === 2
      ? res.writeHead(302, { location: other.url }).end()
      : reply(res, { n: 1 }, 200, { "set-cookie": "id=1" }),
  );
  const client = new JsonServiceClient(home.url, { bearerToken: "token" });
  for (let call = 0; call < 3; call++) await client.send(Read());

  const credentialsOf = ({ requests }) => requests.map(({ headers }) => [headers.authorization, headers.cookie]);
  const none = [undefined, undefined];
  const own = ["Bearer token", "id=1"];
  expect(credentialsOf(other)).toEqual([none, none]);
  expect(credentialsOf(home)).toEqual([["Bearer token", undefined], own, none, own]);
});

test("a redirect from HTTPS to HTTP on the same host takes no credentials along", async () => {
  const seen = [];
  // Nothing is sent: this stands in for the network.
  const fetch = async ({ url, headers }) => {
    seen.push([url, headers.get("authorization")]);
    return seen.length === 1 ? Response.redirect("http://localhost/read") : Response.json({ n: 1 });
  };
  await new JsonServiceClient("https://localhost", { fetch, bearerToken: "token" }).send(Read());
  expect(seen).toEqual([
    ["https://localhost/read", "Bearer token"],
    ["http://localhost/read", null],
  ]);
});
