import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { expect, test } from "vitest";
import { metadata } from "../src/index.js";

test.each(["/metadata", "/metadata/Ping", "/openapi.json", "/types/typescript", "/types/zod"])(
  "%s behind authorize is kept out of shared caches",
  async (path) => {
    const host = new AppHost({ plugins: [metadata({ authorize: (ctx) => ctx.cookies.staff === "yes" })] });
    host.handle(message("Ping", {}), () => {});
    const answer = await host.fetch(`http://localhost${path}`, { headers: { cookie: "staff=yes" } });
    expect([answer.status, answer.headers.get("cache-control")]).toEqual([200, "private"]);
  },
);
