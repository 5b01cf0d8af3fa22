// A `z.file()` behind multer.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import express from "express";
import multer from "multer";
import { afterAll, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { JsonServiceClient } from "../../client/src/index.js";
import { aerogram } from "../src/index.js";

const Attach = message("Attach", {
  request: z.object({ note: z.string().optional(), docs: z.array(z.file().max(5)) }),
  response: z.array(z.string().optional()),
});
const dest = mkdtempSync(join(tmpdir(), "aerogram-multer-"));
afterAll(() => rmSync(dest, { recursive: true }));

async function clientBehind(parser) {
  const host = new AppHost().handle(Attach, async ({ note, docs }) => [
    note,
    ...(await Promise.all(docs.map(async (doc) => `${doc.name} ${doc.type} ${await doc.text()}`))),
  ]);
  const server = express().use(parser, aerogram(host)).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return new JsonServiceClient(`http://127.0.0.1:${server.address().port}`);
}

const docs = [
  new File(["one"], "reçu 倉庫.txt", { type: "text/plain" }),
  new File(["two"], "b.png", { type: "image/png" }),
];

test.each([{}, { dest }])("gets its files from multer(%j), and checks them", async (options) => {
  const client = await clientBehind(multer(options).any());
  for (const note of ["text", ""])
    expect(await client.send(Attach({ note, docs }))).toEqual([
      note,
      "reçu 倉庫.txt text/plain one",
      "b.png image/png two",
    ]);
  const { error } = await client.api(Attach({ docs: [new File(["too long"], "c.txt")] }));
  expect(error.errors).toMatchObject([{ fieldName: "docs[0]", errorCode: "MaximumLength" }]);
});

test("is refused if multer has sent the files elsewhere", async () => {
  const storage = {
    _handleFile: (_, file, done) => file.stream.resume().on("end", () => done(null, {})),
    _removeFile() {},
  };
  const client = await clientBehind(multer({ storage }).any());
  expect((await client.api(Attach({ docs }))).error.errorCode).toBe("BodyAlreadyParsed");
});
