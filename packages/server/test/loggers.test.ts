import { Console } from "node:console";
import { Writable } from "node:stream";
import { message } from "@aerogram/contract";
import pino from "pino";
import { describe, expect, test, vi } from "vitest";
import winston from "winston";
import * as z from "zod";
import { testHost } from "./support.js";

const Fail = message("Fail", { route: "GET /fail/{ignore}", response: z.int().transform(String) });

function loseTheCursor() {
  throw new Error("The cursor was lost");
}

describe.each([
  ["console", (stream) => new Console(stream)],
  ["pino", (stream) => pino(stream)],
  ["a child of pino", (stream) => pino(stream).child({ service: "shop" })],
  ["winston", (stream) => winston.createLogger({ transports: [new winston.transports.Stream({ stream })] })],
])("%s", (_, loggerOn) => {
  test.each([
    ["/fail/1", "/fail/1"],
    ["/fail/%c3%a9%d0%b0", "/fail/%C3%A9%D0%B0"],
  ])("logs warnings, and a failure of %s with its stack and its request", async (path, logged) => {
    let text = "";
    const stream = new Writable({ write: (chunk, _, done) => ((text += chunk), done()) });
    const { host, get } = testHost({ logger: loggerOn(stream) });
    host.handle(Fail, loseTheCursor);
    await get(path);
    await vi.waitFor(() => expect(text).toContain(`GET ${logged}: Fail failed`));
    expect(text).toMatch(/one-way steps.*The cursor was lost.*at .*loseTheCursor/s);
  });
});
