import { toCsv } from "@aerogram/text";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { echoHost } from "./support.js";

const Page = z.object({ page: z.int(), ids: z.array(z.int()).optional() });
const probe = (request) => echoHost(request, { response: undefined });

describe("z.void()", () => {
  test("is no body, null or an empty object, alone and in a batch", async () => {
    const { get, post, seen, host, Echo } = probe(z.void());
    await get("/echo?_=1");
    await post("/echo", {});
    await post("/echo", "null");
    await post("/echo", "<Echo/>", { "content-type": "text/xml" });
    await post("/api/Echo[]", [null, {}]);
    await post("/api/Echo[]", toCsv(z.array(z.void()), [undefined, undefined], { exact: true }), {
      "content-type": "text/csv; profile=exact",
    });
    await post("/api/Echo[]", "[{},{}]", { "content-type": "text/jsv" });
    await post("/echo", "{}", { "content-type": "text/jsv" });
    await host.call({ message: Echo, request: undefined });
    expect(seen).toStrictEqual(Array.from({ length: 12 }));
  });

  test("is nothing else", async () => {
    const { post } = probe(z.void());
    expect([(await post("/echo", { a: 1 })).status, (await post("/echo", "5")).status]).toEqual([400, 400]);
  });
});

test.each([
  [Page.optional(), "", undefined],
  [Page.optional(), "?format=json&_=1", undefined],
  [Page.optional(), "?PAGE=2", { page: 2 }],
  [Page.partial().optional(), "?ids[]=2", { ids: [2] }],
  [Page.default({ page: 7 }), "", { page: 7 }],
  [Page.partial(), "", {}],
  [z.preprocess((given) => ({ page: 3, ...given }), Page), "", { page: 3 }],
  [z.preprocess((given) => given, Page.partial()), "", {}],
  [z.record(z.string(), z.int()).optional(), "?a=1", { a: 1 }],
  [z.map(z.string(), z.int()), "?a=1", new Map([["a", 1]])],
  [z.map(z.string(), z.int()), "", new Map()],
  [z.unknown(), "?a=b", { a: "b" }],
  [z.unknown(), "", undefined],
  [z.array(z.int()).default([1]), "", [1]],
  [z.string().optional(), "?_=1", undefined],
])("a request that may be left out %#", async (request, query, expected) => {
  const { get, seen } = probe(request);
  await get(`/echo${query}`);
  expect(seen).toStrictEqual([expected]);
});

test("an optional request that is sent is validated", async () => {
  const { get, post } = probe(Page.optional());
  expect([(await post("/echo", {})).status, (await get("/echo?ids=1")).status]).toEqual([400, 400]);
});
