import { CsvServiceClient, getCsvFromUrl, getJsonFromUrl, JsonServiceClient, JsvServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { failureOf, stub } from "./stub.js";

const Named = z.object({ name: z.string() });
const GetText = message("GetText", { route: "GET /text", response: z.string() });
const GetOne = message("GetOne", { route: "GET /one", response: Named });
const GetAll = message("GetAll", { route: "GET /all", response: z.array(Named) });

const answering = async (type, body, status = 200) =>
  (await stub((res) => res.writeHead(status, { "content-type": type }).end(body))).url;
const singleBytes = (bytes) => (text) => Buffer.from([...text].map((char) => bytes[char] ?? char.charCodeAt(0)));

describe.each([
  ["charset=iso-8859-1", "café", singleBytes({})],
  ['Charset="Windows-1252"', "€5", singleBytes({ "€": 0x80 })],
  ["x=1;charset=windows-1251", "Юг", singleBytes({ Ю: 0xde, г: 0xe3 })],
  ["charset=utf-16le", "倉庫", (text) => Buffer.from(text, "utf16le")],
  ["charset=UTF-16", "倉庫", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["charset=binary", "café", (text) => Buffer.from(text)],
])("a response with %s", (parameter, name, encode) => {
  const serve = (type, text, status) => answering(`${type}; ${parameter}`, encode(text), status);

  test("is read as text", async () => {
    const url = await serve("text/plain", name);
    expect(await new JsonServiceClient(url).send(GetText())).toBe(name);
    expect(await getCsvFromUrl(url)).toBe(name);
  });

  test.each([
    ["application/json", JsonServiceClient, `[{"name":"${name}"}]`],
    ["application/json", CsvServiceClient, `[{"name":"${name}"}]`],
    ["text/csv", CsvServiceClient, `name\r\n${name}\r\n`],
    ["application/jsv", JsvServiceClient, `[{name:${name}}]`],
  ])("is read as %s, also in a batch", async (type, Client, text) => {
    const client = new Client(await serve(type, text));
    expect(await client.send(GetAll())).toEqual([{ name }]);
    expect(await client.sendAll([GetOne()])).toEqual([{ name }]);
  });

  test.each([
    ["application/json", JsonServiceClient, `[{"name":"${name}"}]`],
    ["text/csv", CsvServiceClient, `name\r\n${name}\r\n`],
  ])("is streamed as %s", async (type, Client, text) => {
    const rows = [];
    for await (const row of new Client(await serve(type, text)).stream(GetAll())) rows.push(row);
    expect(rows).toEqual([{ name }]);
  });

  test("is read from a plain URL", async () => {
    expect(await getJsonFromUrl(await serve("application/json", `"${name}"`))).toBe(name);
  });

  test("is read as an error", async () => {
    const said = await serve("application/json", `{"responseStatus":{"message":"${name}"}}`, 400);
    expect((await failureOf(new JsonServiceClient(said).send(GetOne()))).message).toBe(name);
    const page = await serve("text/html", `<p>${name}`, 400);
    expect((await failureOf(new JsonServiceClient(page).send(GetOne()))).message).toContain(`<p>${name}`);
  });
});

test("text that is not in its charset is refused, not mended", async () => {
  const url = await answering("text/plain", Buffer.from("café", "latin1"));
  expect((await new JsonServiceClient(url).api(GetText())).error.kind).toBe("response");
  expect(await new JsonServiceClient(url, { textOptions: { encoding: "latin1" } }).send(GetText())).toBe("café");
});
