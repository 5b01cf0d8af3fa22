// How to run the examples about signing in, and what they must do.
import { auth, credentials, jwt, requireSession } from "@aerogram/auth";
import { JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { expect, vi } from "vitest";
import * as z from "zod";
import { answer, withJson } from "./calls.js";

const password = "a long password";
const Me = message("Me", { route: "GET /me", auth: true, response: z.string() });

function guard(host, plugin, guarded = Me) {
  host.plugins.add(plugin);
  const callers = [];
  host.handle(guarded, async (_, ctx) => {
    callers.push((await requireSession(ctx)).user.userName);
    return callers.at(-1);
  });
  return callers;
}

async function greetsWhoRegisters({ run }) {
  const { host } = await run();
  expect((await host.fetch("/hello")).status).toBe(401);
  const registered = await host.fetch("/register", withJson("POST", { userName: "ann", password, autoLogin: true }));
  const cookie = registered.headers.get("set-cookie").split(";")[0];
  expect(await answer(host.fetch("/hello", { headers: { cookie } }))).toEqual([
    200,
    expect.stringContaining("Hello, ann"),
  ]);
}

export const AUTH_EXAMPLES = {
  "docs/auth.md/line-16.ts": greetsWhoRegisters,
  "packages/auth/README.md/line-7.ts": greetsWhoRegisters,

  async "docs/auth.md/line-31.ts"({ run, load, host }) {
    const callers = guard(
      host,
      auth({ providers: [credentials()], register: true }),
      (await load("messages.ts")).Hello,
    );
    await run({ password });
    expect(callers).toEqual(["ann"]);
  },

  async "docs/auth.md/line-96.ts"({ run }) {
    const security = auth({ providers: [credentials()] });
    await run({ security, password });
    expect(await security.users.find("root")).toMatchObject({ roles: ["Admin"] });
  },

  async "docs/auth.md/line-127.ts"({ run, host }) {
    const check = async (userName, given) => (given === password ? { id: 1, userName } : undefined);
    const callers = guard(host, (await run({ legacy: { check } })).made);
    const send = (given) =>
      new JsonServiceClient("http://localhost", { fetch: host.fetch, userName: "old", password: given }).send(Me());
    await send(password);
    await expect(send("wrong")).rejects.toMatchObject({ status: 401 });
    expect(callers).toEqual(["old"]);
  },

  async "docs/auth.md/line-152.ts"({ run, host, origins }) {
    const security = auth({ providers: [credentials(), jwt({ secret: "s".repeat(32) })] });
    guard(host, security);
    await security.users.create({ userName: "ann", password });
    const { client } = await run({ url: origins[3000], userName: "ann", password });
    client.bearerToken = undefined;
    expect(await client.send(Me())).toBe("ann");
  },

  async "docs/auth.md/line-168.ts"({ run, host }) {
    guard(host, (await run({ clientId: "id", clientSecret: "secret" })).made);
    const page = await (await host.fetch("/login", { headers: { accept: "text/html" } })).text();
    for (const text of ["/auth/github", "/auth/corp", "Company account"]) expect(page).toContain(text);
  },

  async "docs/auth.md/line-208.ts"({ run, host }) {
    const { apiKeys } = await run({ ownerOf: async (key) => ({ id: 1, userName: key }) });
    const callers = guard(host, auth({ providers: [apiKeys] }));
    await host.fetch("/me", { headers: { "x-api-key": "robot" } });
    expect([callers, (await host.fetch("/me")).status]).toEqual([["robot"], 401]);
  },

  async "docs/auth.md/line-227.ts"({ run }) {
    const handle = vi.spyOn(AppHost.prototype, "handle");
    const { security } = await run({ tenantOf: async () => "acme" });
    const host = handle.mock.contexts.at(-1);
    await security.users.create({ userName: "ann", password });
    const signedIn = await host.fetch("/auth", withJson("POST", { userName: "ann", password }));
    const cookie = signedIn.headers.get("set-cookie").split(";")[0];
    expect(await (await host.fetch("/hello", { headers: { cookie } })).text()).toMatch(/acme, since \d{4}-/);
  },

  // It starts without reaching Redis. postgres.services.ts has sessions there.
  async "docs/many-hosts.md/line-13.ts"({ run, origins }) {
    await run({ env: { DATABASE_URL: ":memory:", REDIS_URL: origins[3000].replace("http", "redis") } });
    expect((await fetch(`${origins[3001]}/auth`)).status).toBe(401);
  },

  async "docs/plugins.md/line-50.ts"({ run, host }) {
    const { apiKeys } = await run({ grantsOf: async (key) => key && { roles: [key], permissions: [] } });
    host.plugins.add(apiKeys);
    host.handle(message("Purge", { route: "GET /purge", auth: { roles: ["Admin"] }, response: z.int() }), () => 1);
    const statusFor = async (key) => (await host.fetch("/purge", { headers: { "x-api-key": key } })).status;
    expect(await Promise.all(["", "Guest", "Admin"].map(statusFor))).toEqual([401, 403, 200]);
  },
};
