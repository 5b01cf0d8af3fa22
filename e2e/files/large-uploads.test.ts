// What holds while the bytes of an upload arrive: limits, temporary files, and who may send at all.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { json } from "node:stream/consumers";
import { eventsOf, ServiceError } from "@aerogram/contract";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { file, MiB, serveUpload, watchTemporaryFiles } from "./support.js";

const request = z.object({ doc: z.file() });
const bytesOf = (size) => Buffer.alloc(size, "0123456789\r\n--aerogram-");
const large = file("large.bin", bytesOf(10 * MiB), "application/x-large");
const hashOf = async (blob) =>
  createHash("sha256")
    .update(Buffer.from(await blob.arrayBuffer()))
    .digest("hex");
const headOf = (name, isFile = true) =>
  `--B\r\nContent-Disposition: form-data; name="${name}"${isFile ? '; filename="a"' : ""}\r\n\r\n`;
const FORM = { "content-type": "multipart/form-data; boundary=B" };

/** Sends the start of a form, and never its end. */
function beginUpload(url, ...pieces) {
  const sending = httpRequest(`${url}/upload`, { method: "POST", headers: FORM }).on("error", () => {});
  for (const piece of pieces) sending.write(piece);
  const answer = async () => {
    const [response] = await once(sending, "response");
    const { responseStatus } = await json(response);
    sending.destroy();
    return { status: response.statusCode, ...responseStatus };
  };
  return { sending, answer };
}

describe("before the body has ended", () => {
  test.each([
    ["doc", z.object({ doc: z.file().max(1000) }), "doc"],
    ["docs[]", z.object({ docs: z.array(z.file().max(1000)).optional() }), "docs[0]"],
    ["Lines[2][doc]", z.object({ lines: z.array(z.object({ doc: z.file().max(1000) })) }), "lines[2].doc"],
    ["doc", z.object({ doc: z.union([z.string(), z.file().max(5), z.file().max(1000)]) }), "doc"],
  ])("a max refuses %s", async (name, request, fieldName) => {
    const { url } = await serveUpload({ request });
    const { status, errors } = await beginUpload(url, headOf(name), bytesOf(100_000)).answer();
    const message = "Too big: expected file to have <=1000 bytes";
    expect([status, errors]).toEqual([400, [{ errorCode: "MaximumLength", fieldName, message }]]);
  });

  test.each([
    ["UploadTooLarge", { uploadBytes: MiB }, headOf("doc")],
    ["BodyTooLarge", { bodyBytes: MiB }, headOf("note", false)],
    ["BodyTooLarge", { bodyBytes: MiB }, headOf("undeclared")],
    ["TooManyFields", { formFields: 2 }, `${headOf("doc")}\r\n`.repeat(3)],
  ])("the limit %s holds", async (errorCode, limits, head) => {
    const { url } = await serveUpload({ request }, { options: { limits } });
    expect(await beginUpload(url, head, bytesOf(2 * MiB)).answer()).toMatchObject({ status: 413, errorCode });
  });

  test("a caller who may not call is refused", async () => {
    const { url, host } = await serveUpload({ request });
    host.filter("authorize", () => Promise.reject(new ServiceError(401, "Sign in")));
    expect((await beginUpload(url, headOf("doc")).answer()).status).toBe(401);
  });

  test("our client hears of a max, and stops sending", async () => {
    const { Upload, client } = await serveUpload({ request: z.object({ doc: z.file().max(1000, "Too heavy") }) });
    const doc = new File(Array(100).fill(large), "huge.bin");
    let sent = 0;
    const { error } = await client.api(Upload({ doc }), { onUploadProgress: ({ loaded }) => (sent = loaded) });
    expect([error.status, error.message]).toEqual([400, "Too heavy"]);
    expect(sent).toBeLessThan(doc.size / 2);
  });

  test("uploads share the disk", async () => {
    const list = watchTemporaryFiles();
    const { url, post } = await serveUpload({ request }, { options: { limits: { spooledBytes: 12 * MiB } } });
    const { sending } = beginUpload(url, headOf("doc"), bytesOf(10 * MiB));
    await vi.waitFor(() => expect(list()).toHaveLength(1), 10_000);
    expect(await post({ doc: large })).toMatchObject({ status: 503, error: { errorCode: "UploadStorageFull" } });
    sending.destroy();
    await vi.waitFor(() => expect(list()).toEqual([]), 10_000);
  });
});

describe("a large file", () => {
  test("is on disk while its handler runs, and gone with the answer", async () => {
    const list = watchTemporaryFiles();
    const handler = async ({ docs }) => [list().length, ...(await Promise.all(docs.map(hashOf)))].join();
    const definition = { request: z.object({ docs: z.array(z.file()) }), response: z.string() };
    const { Upload, client } = await serveUpload(definition, { handler, options: { limits: { bodyBytes: MiB } } });
    const docs = [file(), large, file("b.txt", "other"), large];
    expect(await client.send(Upload({ docs }))).toBe([1, ...(await Promise.all(docs.map(hashOf)))].join());
    expect(list()).toEqual([]);
  });

  test.each([
    ["fails", request, 500],
    ["is invalid", request.extend({ id: z.int() }), 400],
    ["passes its max", z.object({ doc: z.file().max(9.5 * MiB) }), 400],
  ])("is removed if its call %s", async (_, request, status) => {
    const list = watchTemporaryFiles();
    const { post } = await serveUpload({ request }, { handler: () => Promise.reject(new Error("Broken")) });
    expect([(await post({ doc: large })).status, list()]).toEqual([status, []]);
  });

  test("lasts until a response that reads it is over", async () => {
    const list = watchTemporaryFiles();
    const { Upload, client, host } = await serveUpload({ request, response: z.file() }, { handler: ({ doc }) => doc });
    expect(await hashOf(await client.send(Upload({ doc: large })))).toBe(await hashOf(large));
    await vi.waitFor(() => expect(list()).toEqual([]), 10_000);

    const body = new FormData();
    body.append("doc", large);
    const response = await host.fetch("/upload", { method: "POST", body });
    expect(list()).toHaveLength(1);
    await response.body.cancel();
    await vi.waitFor(() => expect(list()).toEqual([]), 10_000);
  });

  test("lasts until the events of a live message are over, and none of them is lost", async () => {
    const list = watchTemporaryFiles();
    async function* handler({ doc }) {
      yield "received";
      yield await hashOf(doc);
    }
    const { Upload, client } = await serveUpload({ request, response: eventsOf(z.string()) }, { handler });
    const events = [];
    for await (const event of client.subscribe(Upload({ doc: large }), { reconnect: false })) events.push(event);
    expect(events).toEqual(["received", await hashOf(large)]);
    await vi.waitFor(() => expect(list()).toEqual([]), 10_000);
  });

  test("stays in memory, within bodyBytes, where there is no disk", async () => {
    watchTemporaryFiles();
    for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, `${process.env[name]}/missing`);
    const handler = ({ doc }) => hashOf(doc);
    const options = { limits: { bodyBytes: 12 * MiB } };
    const { Upload, client } = await serveUpload({ request, response: z.string() }, { handler, options });
    expect(await client.send(Upload({ doc: large }))).toBe(await hashOf(large));
    const { error } = await client.api(Upload({ doc: new File([large, large], "twice.bin") }));
    expect([error.status, error.errorCode]).toEqual([413, "BodyTooLarge"]);
  });
});

test("the JSON of a form refers to no more files than the form may have fields", async () => {
  const { post } = await serveUpload(
    { request: z.object({ docs: z.array(z.file()) }) },
    { options: { limits: { formFields: 3 } } },
  );
  const send = (count) => post({ $json: JSON.stringify({ docs: Array(count).fill("docs#0") }), "docs#0": file() });
  expect([(await send(3)).status, (await send(4)).error.errorCode]).toEqual([204, "TooManyFields"]);
});

test("a file arrives whole wherever the body is cut", async () => {
  const { host, seen } = await serveUpload({ request: z.object({ docs: z.array(z.file()) }) });
  const content = "\r\n--\r\r\n-\r\n--b\r\n\r\n--C\r";
  const form = Buffer.from(`${`${headOf("docs")}${content}\r\n`.repeat(2)}--B--\r\n`);
  for (let size = 1; size <= 90; size++) {
    const pieces = Array.from({ length: Math.ceil(form.length / size) }, (_, at) =>
      form.subarray(at * size, (at + 1) * size),
    );
    await host.fetch("/upload", { method: "POST", headers: FORM, body: ReadableStream.from(pieces), duplex: "half" });
  }
  expect(seen).toEqual(Array(90).fill({ docs: Array(2).fill(`a | text/plain | ${content}`) }));
});

test.each(["no parts", `${headOf("doc")}cut`, `${headOf("note", false)}cut`])(
  "the form %j is malformed",
  async (body) => {
    const { host } = await serveUpload({ request });
    const response = await host.fetch("/upload", { method: "POST", headers: FORM, body });
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining("malformed")]);
  },
);
