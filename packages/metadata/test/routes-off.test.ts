import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { expect, test } from "vitest";
import * as z from "zod";
import { metadata } from "../src/index.js";

test("routes that the host has turned off are not described", async () => {
  const request = z.object({ id: z.int() });
  const [Drop, Inner, Ping] = [
    message("Drop", { route: "DELETE /users/{id}", request }),
    message("Inner", { request }),
    message("Ping", { request }),
  ];
  const host = new AppHost({ plugins: [metadata()], predefinedRoutes: (each) => each === Ping });
  for (const each of [Drop, Inner, Ping]) host.handle(each, () => {});
  const read = async (path) => (await host.fetch(`http://localhost${path}`)).text();

  const { paths } = JSON.parse(await read("/openapi.json"));
  expect(Object.keys(paths)).toEqual(["/users/{id}", "/api/Ping", "/api/Ping[]"]);
  expect(await read("/metadata/Drop")).not.toMatch(/api\/Drop|batch/);
  expect(await read("/metadata/Ping")).toMatch(/api\/Ping\[\].*sent in batches/s);
});
