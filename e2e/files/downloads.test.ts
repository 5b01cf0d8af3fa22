// Responses that are files.
import { CsvServiceClient, JsonServiceClient, postCsvToUrl, postJsonToUrl } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import { file, serveUpload, shown } from "./support.js";

const serveFile = (handler, response = z.file(), settings = {}) =>
  serveUpload({ route: "GET /download", response }, { handler, ...settings });

test.each([
  file("reçu 倉庫 🙂.png", Uint8Array.of(0, 255), "image/png"),
  file('a "b"; filename=c 100%.csv', "a,b", "text/csv"),
  file("page.html", "<!doctype html><p>Hello", "text/html"),
  file("data.json", '{"responseStatus":{}}', "application/json"),
  file("empty.txt", ""),
])("%o reaches each caller as a File", async (doc) => {
  const { Upload, url, host } = await serveFile(() => doc);
  const client = new CsvServiceClient(url, { autoBatch: true });
  const files = [
    await new JsonServiceClient(url).send(Upload()),
    ...(await Promise.all([client.send(Upload()), client.send(Upload())])),
    ...(await client.sendAll([Upload(), Upload()])),
    await host.call(Upload()),
  ];
  expect(await shown(files)).toEqual(Array(6).fill(await shown(doc)));
});

test.each([
  [file("a\r\nSet-Cookie: b/../c.svg", "<svg/>", "image/svg+xml"), "a__Set-Cookie: b_.._c.svg"],
  [file("", "<svg/>", "image/svg+xml"), "Upload"],
  [new Blob(["<svg/>"], { type: "image/svg+xml" }), "Upload"],
])("%o is saved, and never runs as a page", async (doc, name) => {
  const { url } = await serveFile(() => doc);
  const { headers } = await fetch(`${url}/download`, { headers: { accept: "text/html" } });
  expect(Object.fromEntries(headers)).toMatchObject({
    "content-type": "image/svg+xml",
    "content-length": "6",
    "content-disposition": `attachment; filename="${name}"`,
    "content-security-policy": "sandbox",
    "x-content-type-options": "nosniff",
  });
});

test("a handler may name the file, or show it in the page", async () => {
  const { Upload, client, url } = await serveFile((_, ctx) => {
    if (ctx.query.has("inline")) ctx.setHeader("content-disposition", "inline");
    else ctx.filename = "renamed.txt";
    return file();
  });
  expect((await client.send(Upload())).name).toBe("renamed.txt");
  expect((await fetch(`${url}/download?inline`)).headers.get("content-disposition")).toBe("inline");
  expect((await client.send(Upload(), { query: { inline: 1 } })).name).toBe("download");
});

test.each([
  [z.file().optional(), undefined],
  [z.file().nullable(), null],
])("there may be no file (%#)", async (response, nothing) => {
  const { Upload, client, host } = await serveFile(() => nothing, response);
  expect([await client.send(Upload()), await host.call(Upload())]).toEqual([nothing, nothing]);
});

test.each([undefined, "text", { name: "a" }])("a handler that returns %j has failed", async (result) => {
  const { Upload, client, log } = await serveFile(() => result);
  expect((await client.api(Upload())).error.status).toBe(500);
  expect(log[0].message).toContain("must return a File");
});

test("a client checks the file against the schema", async () => {
  const { Upload, client } = await serveFile(() => file(), z.file().mime("image/png"));
  expect((await client.api(Upload())).error).toMatchObject({
    kind: "response",
    message: expect.stringContaining("image/png"),
  });
});

test("a page that answers in place of the service is no download", async () => {
  const fetch = () => new Response("<!doctype html><p>Sign in", { headers: { "content-type": "text/html" } });
  const { error } = await new JsonServiceClient("http://localhost", { fetch }).api(
    message("GetDoc", { response: z.file() })(),
  );
  expect(error.kind).toBe("response");
});

test("a batch of downloads is refused before any runs", async () => {
  const { url, log } = await serveFile(() => Promise.reject(new Error("It ran")));
  const response = await fetch(`${url}/api/Upload[]`, { method: "POST", body: "[{}]" });
  expect([response.status, (await response.json()).responseStatus.errorCode, log]).toEqual([400, "RawResponse", []]);
});

test("a client for ServiceStack takes a download too", async () => {
  const fetch = () =>
    new Response("a", {
      headers: { "content-type": "text/plain", "content-disposition": "attachment;filename=../a.txt" },
    });
  const client = new CsvServiceClient("http://localhost", { server: "servicestack", fetch });
  const doc = await client.send(message("QueryDoc", { method: "GET", response: z.file() })());
  expect(await shown(doc)).toBe("a.txt | text/plain | a");
});

test.each([
  [postCsvToUrl, "text/csv", file("stock.csv", "sku;qty\r\nNUT-4;2\r\n", "application/vnd.ms-excel")],
  [postJsonToUrl, "application/json", new Blob(['{"id":9007199254740993}'])],
])("%o posts a file as it is", async (post, type, body) => {
  const sent = [];
  const fetch = async (given) => (
    sent.push(given.headers.get("content-type"), await given.text()), new Response(null, { status: 204 })
  );
  await post("http://localhost/import", body, { fetch, onUploadProgress: ({ loaded }) => sent.push(loaded) });
  expect(sent).toEqual(expect.arrayContaining([type, await body.text(), body.size]));
});
