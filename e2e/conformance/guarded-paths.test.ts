import { once } from "node:events";
import http from "node:http";
import { JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";

const request = z.object({ id: z.int() });
const DropUser = message("DropUser", { route: "DELETE /admin/users/{id}", request });
const GetUser = message("GetUser", { route: "GET /users/{id}", request, response: z.int() });

async function guarded(predefinedRoutes) {
  const dropped = [];
  const host = new AppHost({ predefinedRoutes, cors: true });
  host.handle(DropUser, ({ id }) => void dropped.push(id)).handle(GetUser, ({ id }) => id);
  const guard = (req, res, next) => (req.get("x-admin") ? next() : res.status(403).end());
  const server = http.createServer(express().use("/admin", guard).use(aerogram(host))).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const status = (method, path) =>
    new Promise((resolve) => http.request(url, { method, path }, (res) => resolve(res.resume().statusCode)).end());
  return { host, url, dropped, status };
}

test.each([false, (each) => each !== DropUser])(
  "auto-batched calls pass a path's guard one by one %#",
  async (option) => {
    const { url, dropped } = await guarded(option);
    const dropBoth = (headers) => {
      const client = new JsonServiceClient(url, { autoBatch: true, headers });
      return Promise.all([1, 2].map((id) => client.api(DropUser({ id }))));
    };
    expect([(await dropBoth({})).map(({ error }) => error.status), dropped]).toEqual([[403, 403], []]);
    await dropBoth({ "x-admin": "yes" });
    expect(dropped).toEqual([1, 2]);
  },
);

test("every predefined route is off, for that message alone", async () => {
  const { host, status, dropped } = await guarded((each) => each !== DropUser);
  for (const path of ["/api/DropUser", "/api/dropuser.csv", "/json/reply/DropUser", "/csv/oneway/DropUser[]"])
    expect([await status("POST", `${path}?id=1`), await status("OPTIONS", path)]).toEqual([405, 204]);
  expect([await status("GET", "/api/GetUser?id=1"), dropped]).toEqual([200, []]);
  expect([host.hasPredefinedRoutes(DropUser), host.hasPredefinedRoutes(GetUser)]).toEqual([false, true]);
  await host.call(DropUser({ id: 3 }));
  expect(dropped).toEqual([3]);
});

test("so is every other spelling of a declared route, which the guard would not know", async () => {
  const { status, dropped } = await guarded(false);
  for (const path of ["//admin/users/1", "/admin//users/1", "/%61dmin/users/1", "/ADMIN/users/1"])
    expect(await status("DELETE", path)).toBeGreaterThanOrEqual(403);
  expect([await status("GET", "/Users/1/"), await status("GET", "/users/1.csv")]).toEqual([200, 200]);
  expect(dropped).toEqual([]);
});
