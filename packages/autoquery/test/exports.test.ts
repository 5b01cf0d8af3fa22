import { AppHost } from "@aerogram/server";
import { csv } from "@aerogram/text";
import { expect, test } from "vitest";
import * as z from "zod";
import { autoQuery, resource } from "../src/index.js";

const Items = resource("Item", z.object({ id: z.int() }), { route: "/items" });

test.for([
  ["a format of one's own that declares rowsOnly", { ...csv, name: "rows", mediaType: "text/x-rows", rowsOnly: true }],
  ["a replacement of CSV that declares nothing", { ...csv }],
])("%s exports every row, while JSON gets a page", async ([, format]) => {
  const rows = [{ id: 1 }, { id: 2 }, { id: 3 }];
  const host = new AppHost({ limits: { pageRows: 2 }, plugins: [autoQuery(Items, rows)] });
  host.contentTypes.register(format);
  const get = (name) => host.fetch(new Request(`http://localhost/items.${name}`));

  expect(await (await get(format.name)).text()).toBe("id\r\n1\r\n2\r\n3\r\n");
  expect((await (await get("json")).json()).results).toEqual(rows.slice(0, 2));
});
