// What a client that follows the OpenAPI document puts in a URL is what the handler gets.
import { message } from "@aerogram/contract";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import createClient from "openapi-fetch";
import { expect, test } from "vitest";
import * as z from "zod";

/** Sends a value by the parameter that the document types like it, and returns what arrives. */
async function roundTrip(schema, value) {
  const request = z.object({ given: schema });
  const host = new AppHost({ plugins: [metadata()] });
  host.handle(message("Find", { route: "GET /find", request, response: request }), (received) => received);
  const document = await (await host.fetch("http://localhost/openapi.json")).json();
  const { name } = document.paths["/find"].get.parameters.find(
    (parameter) => (parameter.schema?.type === "array") === Array.isArray(value),
  );
  const client = createClient({ baseUrl: "http://localhost", fetch: host.fetch });
  const { data, error } = await client.GET("/find", { params: { query: { [name]: value } } });
  return { name, received: data?.given ?? error };
}

const TEXTS = ["Smith, Jo", "[draft]", '"quoted"', "{a:1}", " padded ", "null", "a&b=c"];

test.each([...TEXTS.map((text) => [[text]]), [TEXTS]])("the list %j arrives as it was sent", async (list) => {
  expect(await roundTrip(z.array(z.string()), list)).toEqual({ name: "given[]", received: list });
  expect((await roundTrip(z.array(z.enum(TEXTS)).optional(), list)).received).toEqual(list);
});

test.each(TEXTS)("the text %j arrives as it was sent", async (text) => {
  expect(await roundTrip(z.string(), text)).toEqual({ name: "given", received: text });
});

test("lists of numbers and ids keep their own name, and JSV can send an empty list", async () => {
  const id = "3f2b8c1e-5a4d-4e6f-9b7a-0c1d2e3f4a5b";
  expect(await roundTrip(z.array(z.number()), [1.5])).toEqual({ name: "given", received: [1.5] });
  expect(await roundTrip(z.array(z.uuid()), [id, id])).toEqual({ name: "given", received: [id, id] });
  expect(await roundTrip(z.array(z.string()), "[]")).toEqual({ name: "given", received: [] });
});

test("text at the end of a path is told how to keep a format's suffix", async () => {
  const request = z.object({ folder: z.string(), name: z.string().describe("The file.") });
  const host = new AppHost({ plugins: [metadata()] });
  host.handle(message("Open", { route: "GET /{folder}/{name}", request, response: request }), (received) => received);
  const { paths } = await (await host.fetch("http://localhost/openapi.json")).json();
  const [folder, name] = paths["/{folder}/{name}"].get.parameters;
  expect([folder.description, name.description]).toEqual([
    undefined,
    expect.stringMatching(/^The file\. .*add \.json/),
  ]);
  expect(await (await host.fetch("http://localhost/a.csv/b.csv.json")).json()).toEqual({
    folder: "a.csv",
    name: "b.csv",
  });
});
