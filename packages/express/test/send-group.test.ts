import { AsyncLocalStorage } from "node:async_hooks";
import net from "node:net";
import { message } from "@aerogram/contract";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { aerogram, expressRequest } from "../src/index.js";
import { listen, quietHost, SETUPS } from "./support.js";

const Row = z.object({ id: z.int() });
const Echo = message("Echo", { route: "POST /echo", request: Row, response: Row });
const IDS = [1, 2, 3, 4, 5, 6];

/** Sends a request for each id in one packet, so that the server reads all in one turn. Returns the ids answered. */
async function sendTogether(url) {
  const requests = IDS.map((id) => {
    const headers = `Host: here\r\nX-Id: ${id}\r\nConnection: ${id === IDS.at(-1) ? "close" : "keep-alive"}`;
    return `POST /echo HTTP/1.1\r\n${headers}\r\nContent-Length: 8\r\n\r\n{"id":${id}}`;
  });
  const socket = net.connect(new URL(url).port, "127.0.0.1");
  socket.write(requests.join(""));
  const received = Buffer.concat(await socket.toArray()).toString();
  return Array.from(received.matchAll(/"id":(\d)/g), ([, id]) => Number(id));
}

afterEach(() => vi.useRealTimers());

describe.each([SETUPS[1], SETUPS[2]])("requests that arrive together, on %s", (_, express, serverOf) => {
  test("are each answered in the asynchronous context of their own middleware", async () => {
    const storage = new AsyncLocalStorage();
    const seen = [];
    const app = express().use((req, res, next) => {
      const writeHead = res.writeHead.bind(res);
      res.writeHead = (...args) => (seen.push([Number(req.get("x-id")), storage.getStore()]), writeHead(...args));
      storage.run(Number(req.get("x-id")), next);
    });
    app.use(aerogram(quietHost().host.handle(Echo, (row) => row)));

    expect(await sendTogether(await listen(serverOf(app)))).toEqual(IDS);
    expect(new Map(seen)).toEqual(new Map(IDS.map((id) => [id, id])));
  });

  test("do not wait for a whole queue of slow handlers", async () => {
    const responses = [];
    const unsent = [];
    const host = quietHost().host.handle(Echo, (row, ctx) => {
      unsent.push(responses.filter((res) => !res.headersSent).length);
      responses.push(expressRequest(ctx).res);
      if (row.id > 2) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      return row;
    });

    expect(await sendTogether(await listen(serverOf(express().use(aerogram(host)))))).toEqual(IDS);
    expect(Math.max(...unsent)).toBeLessThanOrEqual(1);
  });

  test("are answered under fake timers", async () => {
    const url = await listen(serverOf(express().use(aerogram(quietHost().host.handle(Echo, (row) => row)))));
    vi.useFakeTimers();

    expect(await sendTogether(url)).toEqual(IDS);
  });
});
