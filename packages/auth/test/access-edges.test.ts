import { expect, test } from "vitest";
import { asBasic, PASSWORD, setUp, skip } from "./support.js";

test("a role does not stand in for a permission of the same name, nor a permission for a role", async () => {
  const { plugin, visitor } = await setUp({}, { names: [] });
  await plugin.users.create({ userName: "max", password: PASSWORD, roles: ["CanExport"], permissions: ["Editor"] });
  expect(await visitor().get("/export", asBasic("max"))).toMatchObject({
    status: 403,
    message: "CanExport Permission Required",
  });
  expect(await visitor().post("/edit", {}, asBasic("max"))).toMatchObject({
    status: 403,
    message: "Editor Role Required",
  });
});

test("a session ends on time even in a store that keeps its entry for longer", async () => {
  const entries = new Map();
  const sessions = {
    get: async (key) => entries.get(key),
    set: async (key, value) => void entries.set(key, value),
    delete: async (key) => void entries.delete(key),
    increment: async (_key, _by, ttlMs) => ({ count: 1, ttlMs }),
  };
  const browser = (await setUp({ sessions, sessionSeconds: 3600 })).visitor();
  await browser.signIn();
  const headers = { cookie: browser.cookie };
  skip(3000);
  expect(await browser.status(headers)).toBe(200);
  skip(601);
  expect(await browser.status(headers)).toBe(401);
});
