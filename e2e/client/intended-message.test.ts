import { CsvServiceClient, JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { listen } from "../support/serve.js";

const text = z.string().optional();
const Ran = z.object({ ran: z.string(), a: text, b: text });
const define = (name, route) => message(name, { route, request: z.object({ a: text, b: text }), response: Ran });

async function serve(app) {
  const { url, close } = await listen(app);
  onTestFinished(close);
  return url;
}

async function hostOf(...messages) {
  const host = new AppHost();
  for (const each of messages) host.handle(each, (request) => ({ ran: each.name, ...request }));
  return serve(express().use(aerogram(host)));
}

test.each([
  ["DELETE /labels/{a}", "DELETE /labels/all", { a: "All" }],
  ["GET /labels/{a}", "GET /labels/größe", { a: "Größe" }],
  ["POST /{a}/items", "POST /shop/{b}", { a: "shop" }],
  ["PUT /files/{a*}", "PUT /files/{a}/lock", { a: "x/lock" }],
  ["GET /files/{a*}", "GET /files/{b}", { a: "x" }],
  ["GET /v/{a}", "GET /v/{a}-{b}", { a: "1-2" }],
  ["POST /{a}/{b}", "POST /other", { a: "api", b: "Other" }],
])("a call by %s does not run %s", async (route, rival, request) => {
  const [Meant, Other] = [define("Meant", route), define("Other", rival)];
  const url = await hostOf(Other, Meant);
  for (const Client of [JsonServiceClient, CsvServiceClient]) {
    expect(await new Client(url).send(Meant(request))).toEqual({ ran: "Meant", ...request });
  }
  const headers = async () => ({ Accept: "application/json" });
  expect(await new JsonServiceClient(url, { headers }).send(Meant(request))).toEqual({ ran: "Meant", ...request });
});

test.each([
  ["DELETE /labels/{a}", "DELETE /labels/all", { a: "All" }],
  ["POST /users/{b}/labels/{a}", "POST /users/{b}/labels/all", { a: "all", b: "ann" }],
  ["PUT /files/{a*}", "PUT /files/x/lock", { a: "x/lock" }],
])("a host without %s does not run %s in its place", async (route, rival, request) => {
  const client = new JsonServiceClient(await hostOf(define("Other", rival)));
  await expect(client.send(define("Meant", route)(request))).rejects.toMatchObject({
    status: 404,
    message: "This path leads to Other, which is not the message that was sent",
  });
});

test.each([
  ["DELETE /labels/{a}", "DELETE /labels/{b}", { a: "x" }],
  [["POST /labels/{a}", "POST /labels"], "POST /labels", {}],
  ["POST /{a}/{b}", "POST /{a*}", { a: "x", b: "y" }],
])("a call by %s reaches %s under another name", async (route, served, request) => {
  const client = new JsonServiceClient(await hostOf(define("Renamed", served)));
  expect(await client.send(define("Meant", route)(request))).toMatchObject({ ran: "Renamed" });
});

test("a value that spells another route of its own message still arrives", async () => {
  const Show = define("Show", ["GET /labels/{a}", "GET /labels/new", "GET /labels/größe"]);
  const client = new JsonServiceClient(await hostOf(Show));
  for (const a of ["New", "größe", "other"]) expect(await client.send(Show({ a }))).toEqual({ ran: "Show", a });
});

test.each(["Short", "N".repeat(27), "Lang".repeat(30), "Größe"])(
  "the name %s travels where it needs no preflight",
  async (name) => {
    const Meant = define(name, "GET /labels/{a}");
    const seen = [];
    const host = new AppHost().handle(Meant, () => ({ ran: name }));
    host.handle(define("Other", "GET /labels/all"), () => ({ ran: "Other" }));
    const fetch = (request) => (seen.push([...request.headers]), host.fetch(request));
    expect(await new CsvServiceClient("http://localhost", { fetch }).send(Meant({ a: "all" }))).toEqual({ ran: name });
    expect(seen).toEqual([[["accept", expect.stringMatching(/^[\w ,;=./-]{1,128}$/)]]]);
  },
);

test("a server that knows nothing of this gets the same URL, and negotiates as before", async () => {
  const app = express().get("/labels/:a", (req, res) =>
    res.format({ html: () => res.send("<p>"), json: () => res.json({ ran: req.url }) }),
  );
  const response = await new JsonServiceClient(await serve(app)).send(define("Meant", "GET /labels/{a}")({ a: "All" }));
  expect(response).toEqual({ ran: "/labels/All" });
});
