import { getEventListeners } from "node:events";
import {
  AbortError,
  CsvServiceClient,
  HttpError,
  InvalidResponseError,
  isErrorOf,
  JsonServiceClient,
  NetworkError,
  TimeoutError,
} from "@aerogram/client";
import { message, ServiceError } from "@aerogram/contract";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { echo, failureOf, Notify, Read, refuse, reply, Store, stub, Write } from "./stub.js";

const quickly = { retry: { delayMs: 1 } };

describe("an HTTP error", () => {
  test("carries the server's status and the request that it answers", async () => {
    const { url } = await stub((res) => refuse(res, 409, "Odd", { "x-trace": "t1" }));
    const error = await failureOf(new JsonServiceClient(url).send(Write({ n: 1 })));
    expect(error).toBeInstanceOf(ServiceError);
    expect(error).toMatchObject({ kind: "declared", status: 409, errorCode: "Odd", message: "Odd!", method: "POST" });
    expect([error.url, error.headers.get("X-Trace")]).toEqual([`${url}/json/reply/Write`, "t1"]);
    expect([isErrorOf(Write, error), isErrorOf(Write, error, "Odd"), isErrorOf(Read, error)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test.each([JsonServiceClient, CsvServiceClient])("html-error: shows a proxy's page in brief (%o)", async (Client) => {
    const page = `<html>\n  <h1>Bad gateway</h1>${"<p>padding</p>".repeat(100)}`;
    const { url } = await stub((res) => res.writeHead(502, { "content-type": "text/html" }).end(page));
    const error = await failureOf(new Client(url).send(Write({ n: 1 })));
    expect(error).toMatchObject({ kind: "http", status: 502, errorCode: "BadGateway" });
    expect(error.message).toContain("answered 502 Bad Gateway (text/html): <html> <h1>Bad gateway</h1>");
    expect(error.message.length).toBeLessThan(350);
  });

  test("is a value for api, which rethrows only what is no failure of the call", async () => {
    const { url } = await stub((res, req, count) => (count === 1 ? echo(res, req) : refuse(res, 409, "Odd")));
    const client = new JsonServiceClient(url);
    expect(await client.api(Write({ n: 2 }))).toEqual({ ok: true, response: { n: 2 } });
    expect(await client.api(Write({ n: 1 }))).toEqual({ ok: false, error: expect.any(HttpError) });
    const onRequest = () => Promise.reject(new RangeError("bug"));
    await expect(client.api(Write({ n: 1 }), { onRequest })).rejects.toThrow(RangeError);
  });
});

describe("a successful status", () => {
  test.each([204, 200])("no-body: with no body (%i) is undefined", async (status) => {
    const { url } = await stub((res) => res.writeHead(status, { "content-type": "application/json" }).end());
    expect(await new JsonServiceClient(url).send(Notify({ n: 1 }))).toBeUndefined();
  });

  test.each([
    ["application/json", '{"n":"many"}', /at n.*"many"/],
    ["application/json", "", /unexpected body/],
    ["text/html", "<h1>Sign in</h1>", /\(text\/html\): <h1>Sign in<\/h1>$/],
  ])("with a body that is not the response fails: %s %s", async (type, body, says) => {
    const { url } = await stub((res) => res.writeHead(200, { "content-type": type }).end(body));
    const error = await failureOf(new JsonServiceClient(url).send(Read()));
    expect(error).toBeInstanceOf(InvalidResponseError);
    expect(error.message).toMatch(says);
  });

  test("with a page is no success, even for a call without a response", async () => {
    const { url } = await stub((res) => res.writeHead(200, { "content-type": "text/html" }).end("<h1>Sign in</h1>"));
    const client = new CsvServiceClient(url);
    const List = message("List", { response: z.array(z.object({ n: z.int().optional() })) });
    await expect(client.send(Notify({ n: 1 }))).rejects.toThrow(InvalidResponseError);
    await expect(client.sendAll([Notify({ n: 1 })])).rejects.toThrow(InvalidResponseError);
    await expect(client.stream(List()).next()).rejects.toThrow(InvalidResponseError);
  });
});

describe("a call that gets no answer", () => {
  test("is a NetworkError when nothing listens, or the body breaks off", async () => {
    const closed = await stub(() => {});
    closed.close();
    const refused = await failureOf(
      new JsonServiceClient(closed.url).send(Write({ n: 1 }), { query: { key: "secret" } }),
    );
    expect(refused).toBeInstanceOf(NetworkError);
    expect(refused.message).toMatch(/^POST http:.*\/Write failed: .*ECONNREFUSED/);

    const { url } = await stub((res) => res.write('{"n":', () => res.destroy()));
    await expect(new JsonServiceClient(url).send(Write({ n: 1 }))).rejects.toThrow(NetworkError);
  });

  test.each([false, true])("is a TimeoutError, which closes the connection (body begun: %s)", async (begun) => {
    const { url, requests } = await stub((res) => begun && res.write("{"));
    const error = await failureOf(new JsonServiceClient(url, { timeoutMs: 1000 }).send(Read()));
    expect(error).toBeInstanceOf(TimeoutError);
    expect(error.message).toBe("Read took more than 1000 ms");
    await requests[0].closed;
  });

  test("is an AbortError with the signal's reason, and is not sent if already aborted", async () => {
    const controller = new AbortController();
    const { url, requests } = await stub(() => controller.abort("left the page"));
    const send = () => failureOf(new JsonServiceClient(url).send(Read(), { signal: controller.signal }));
    for (const error of [await send(), await send()]) {
      expect(error).toBeInstanceOf(AbortError);
      expect(error.cause).toBe("left the page");
    }
    expect(requests).toHaveLength(1);
  });

  test.each([false, true])("signal-reuse: leaves no listener behind (autoBatch: %s)", async (autoBatch) => {
    const { url } = await stub((res, req, count) => (count === 1 ? echo(res, req) : refuse(res, 409, "Odd")));
    const client = new JsonServiceClient(url, { autoBatch });
    const { signal } = new AbortController();
    for (let round = 0; round < 2; round++) {
      const calls = Array.from({ length: 20 }, (_, n) => client.send(Write({ n }), { signal }));
      expect(getEventListeners(signal, "abort")).toHaveLength(1);
      await Promise.allSettled(calls);
      expect(getEventListeners(signal, "abort")).toEqual([]);
    }
  });
});

describe("retries", () => {
  test("repeat an idempotent call after a transient status or a broken connection", async () => {
    const { url, requests } = await stub((res, req, count) => {
      if (count === 1) refuse(res, 503, "Busy");
      else if (count === 2) res.destroy();
      else echo(res, req);
    });
    expect(await new JsonServiceClient(url, quickly).send(Store({ n: 1 }))).toEqual({ n: 1 });
    expect(requests.map(({ body }) => body)).toEqual(Array(3).fill('{"n":1}'));
  });

  test.each([
    ["stop at the limit", (client) => client.send(Read()), 503, 3],
    ["follow a call's own limit", (client) => client.send(Read(), { retry: 0 }), 503, 1],
    ["never repeat a POST", (client) => client.send(Write({ n: 1 })), 503, 1],
    ["never repeat an idempotent message sent by POST", (client) => client.post(Store({ n: 1 })), 503, 1],
    ["never repeat a batch of POSTs", (client) => client.sendAll([Write({ n: 1 })]), 503, 1],
    ["repeat a batch of idempotent calls", (client) => client.sendAll([Store({ n: 1 })]), 503, 3],
    ["leave other statuses alone", (client) => client.send(Read()), 500, 1],
  ])("%s", async (_, call, status, count) => {
    const { url, requests } = await stub((res) => refuse(res, status, "No"));
    await expect(call(new JsonServiceClient(url, quickly))).rejects.toMatchObject({ status });
    expect(requests).toHaveLength(count);
  });

  test("wait as Retry-After says, in place of the backoff", async () => {
    const { url } = await stub((res, _, count) =>
      count === 1 ? refuse(res, 429, "Slow", { "retry-after": "0" }) : reply(res, { n: 1 }),
    );
    const client = new JsonServiceClient(url, { retry: { delayMs: 1e9, maxDelayMs: 1e9 }, timeoutMs: 10_000 });
    expect(await client.send(Read())).toEqual({ n: 1 });
  });

  test.each(["3600", new Date(Date.now() + 3_600_000).toUTCString()])(
    "give up on a far Retry-After (%#)",
    async (after) => {
      const { url, requests } = await stub((res) => refuse(res, 429, "Slow", { "retry-after": after }));
      await expect(new JsonServiceClient(url, quickly).send(Read())).rejects.toMatchObject({ status: 429 });
      expect(requests).toHaveLength(1);
    },
  );

  test("count towards the timeout", async () => {
    const { url, requests } = await stub((res) => refuse(res, 503, "Busy"));
    const client = new JsonServiceClient(url, { timeoutMs: 1000, retry: { delayMs: 20_000 } });
    await expect(client.send(Read())).rejects.toThrow(TimeoutError);
    expect(requests).toHaveLength(1);
  });
});
