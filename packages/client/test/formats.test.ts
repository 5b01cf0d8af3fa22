import { ServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { csv, jsonl } from "@aerogram/text";
import { expect, test } from "vitest";
import * as z from "zod";
import { stub } from "./stub.js";

const List = message("List", { response: z.array(z.object({ n: z.int() })) });

test.each([
  ["the built-in CSV", csv, "text/csv; profile=exact"],
  ["a copy of CSV", { ...csv }, "text/csv; profile=exact"],
  ["a copy of JSON Lines", { ...jsonl }, jsonl.mediaType],
  [
    "a format that declares rowsOnly",
    { ...jsonl, name: "lines", mediaType: "text/lines", rowsOnly: true },
    "text/lines",
  ],
])("with %s, an empty body is an empty list", async (_, format, contentType) => {
  const { url, requests } = await stub((res) => res.writeHead(200, { "content-type": format.mediaType }).end());
  expect(await new ServiceClient(url, { format }).send(List())).toEqual([]);
  expect(requests[0].headers.accept).toBe(`${contentType}, application/json;q=0.5`);
});

test("a format derived from CSV streams as JSON, not through CSV's row reader", async () => {
  const { url, requests } = await stub((res) =>
    res.writeHead(200, { "content-type": "application/json" }).end('[{"n":1}]'),
  );
  const format = { ...csv, name: "tsv", mediaType: "text/tab-separated-values" };
  const rows = [];
  for await (const row of new ServiceClient(url, { format }).stream(List())) rows.push(row);
  expect([rows, requests[0].headers.accept]).toEqual([[{ n: 1 }], "application/json"]);
});
