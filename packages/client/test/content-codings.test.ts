import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { JsonServiceClient, NetworkError } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import { Read, stub } from "./stub.js";

const GetNumbers = message("GetNumbers", { route: "GET /numbers", response: z.array(z.int()) });
const numbers = Array.from({ length: 50_000 }, (_, n) => (n * 7919) % 100_003);
const text = JSON.stringify(numbers);

test.each([
  ["GZIP", gzipSync(text)],
  ["x-gzip", gzipSync(text)],
  ["X-GZip", gzipSync(text)],
  ["Br", brotliCompressSync(text)],
  ["Deflate", deflateSync(text)],
  ["deflate", deflateRawSync(text)],
  ["gzip, br", brotliCompressSync(gzipSync(text))],
  [["deflate", "gzip"], gzipSync(deflateSync(text))],
  ["identity, gzip", gzipSync(text)],
  ["identity", text],
  ["UTF-8", text],
])("reads a response whose Content-Encoding is %j, whole and as a stream", async (coding, body) => {
  const { url } = await stub((res) => res.writeHead(200, { "content-encoding": coding }).end(body));
  const client = new JsonServiceClient(url, { retry: 0 });
  expect(await client.send(GetNumbers())).toEqual(numbers);
  const streamed = [];
  for await (const number of client.stream(GetNumbers())) streamed.push(number);
  expect(streamed).toEqual(numbers);
});

test("raw deflate that is cut short fails the call", async () => {
  const body = deflateRawSync(text).subarray(0, -3);
  const { url } = await stub((res) => res.writeHead(200, { "content-encoding": "deflate" }).end(body));
  await expect(new JsonServiceClient(url, { retry: 0 }).send(GetNumbers())).rejects.toThrow(NetworkError);
});

test.each(["gzip", "deflate", "br"])("a redirect labelled %s needs no body", async (coding) => {
  const { url } = await stub((res, _, count) =>
    count === 1 ? res.writeHead(302, { location: "/on", "content-encoding": coding }).end() : res.end('{"n":1}'),
  );
  expect(await new JsonServiceClient(url, { retry: 0 }).send(Read())).toEqual({ n: 1 });
});

test("leaving a compressed stream closes its connection", async () => {
  const { url, requests } = await stub((res) =>
    res.writeHead(200, { "content-encoding": "deflate" }).write(deflateRawSync(text).subarray(0, -3)),
  );
  for await (const _ of new JsonServiceClient(url).stream(GetNumbers())) break;
  await expect(requests[0].closed).resolves.toBeDefined();
});
