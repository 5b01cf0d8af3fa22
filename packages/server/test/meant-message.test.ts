import { message, messageRange } from "@aerogram/contract";
import { wire } from "@aerogram/text";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { testHost } from "./support.js";

const meaning = (name) => ({ accept: `application/json, ${messageRange(name)}` });
const request = z.object({ name: z.string().optional() });

/** Each message answers with its own name and the value that it was given. */
function hostOf(routes, options) {
  const kit = testHost(options);
  for (const [name, route] of Object.entries(routes))
    kit.host.handle(message(name, { route, request, response: z.string() }), (got) => `${name} ${got.name}`);
  return kit;
}

describe("the message that the caller means is the one that runs", () => {
  const LONG = "Étiquette".repeat(9);
  const { host, send } = hostOf({
    DropLabel: "DELETE /labels/{name}",
    DropEveryLabel: "DELETE /labels/all",
    DropRange: "DELETE /labels/from-{name}",
    DropTree: "DELETE /labels/{name*}",
    DropApi: "DELETE /api/{name}",
    Squatter: "DELETE /api/DropLabel",
    [LONG]: "DELETE /{name}/all",
  });
  host.route("DELETE /labels/page", () => new Response("page"));

  test.each([
    ["DropLabel", "/labels/All", "DropLabel All"],
    ["DropLabel", "/labels/all", "DropLabel all"],
    ["DropLabel", "/labels/all.json", "DropLabel all"],
    ["DropLabel", "/labels/from-a", "DropLabel from-a"],
    ["DropLabel", "/labels/page", "DropLabel page"],
    ["DropLabel", "/api/DropLabel?name=a", "DropLabel a"],
    ["DropTree", "/labels/a", "DropTree a"],
    ["DropApi", "/api/DropEveryLabel", "DropApi DropEveryLabel"],
    ["DropEveryLabel", "/labels/all", "DropEveryLabel undefined"],
    [LONG, "/labels/all", `${LONG} labels`],
  ])("%s at %s", async (name, path, expected) => {
    expect((await send("DELETE", path, undefined, meaning(name))).text).toBe(expected);
  });

  test("the best route wins if no message is named, or one that the path does not lead to", async () => {
    for (const headers of [{}, meaning("Unknown"), meaning("DropApi")])
      expect((await send("DELETE", "/labels/All", undefined, headers)).text).toBe("DropEveryLabel undefined");
  });

  test("a proxy may respace the header", async () => {
    const accept = meaning("DropLabel").accept.replaceAll(";", "; ");
    expect((await send("DELETE", "/labels/all", undefined, { accept })).text).toBe("DropLabel all");
  });
});

describe("X-Handled-Method", () => {
  const { host, get, post } = hostOf({ Find: "GET /find" }, { cors: true });
  const [Move, Guarded] = [message("Move"), message("Guarded")];
  host.handle(Move, (_, ctx) => ctx.redirect("/find")).handle(Guarded, () => {});
  host.filter(Guarded, "request", (_, ctx) => ctx.redirect("/login"));
  const handled = async (answer) => (await answer).headers["x-handled-method"];

  test("marks a handler's redirect, and not a filter's", async () => {
    expect(await handled(post("/api/Move"))).toBe("POST");
    expect(await handled(post("/api/Guarded", {}, meaning("Guarded")))).toBeUndefined();
  });

  test("gives the real verb of any request that reached a handler", async () => {
    expect(await handled(get("/find"))).toBe("GET");
    expect(await handled(post("/find", {}, { ...meaning("Find"), "x-http-method-override": "GET" }))).toBe("POST");
    expect(await handled(post("/api/Find[]", [{}], meaning("Find")))).toBe("POST");
    expect(await handled(post("/api/Find[]", [{ name: [] }]))).toBeUndefined();
  });

  test("can be read by pages of other origins", async () => {
    expect((await get("/find")).headers["access-control-expose-headers"]).toContain("X-Handled-Method");
  });
});

describe("a POST to a query's route", () => {
  const Boat = z.object({ id: z.int(), name: z.string() });
  const response = wire(z.object({ results: z.array(Boat) }), { rows: "results" });
  const { host, post, send } = hostOf({ AddShip: "POST /ships", Plain: "GET /plain" });
  for (const name of ["boats", "ships"])
    host.handle(message(name, { route: `GET /${name}`, request: Boat.partial(), response }), (got) => ({
      results: [{ id: 1, ...got }],
    }));

  test("runs the query, with a document or a form", async () => {
    expect((await post("/boats", { Name: "Tern" })).json).toEqual({ results: [{ id: 1, name: "Tern" }] });
    expect((await post("/boats.json", new URLSearchParams("name=Tern"))).json).toEqual({
      results: [{ id: 1, name: "Tern" }],
    });
  });

  test("is refused if it could have been meant to add a row", async () => {
    for (const body of [{ id: 2, name: "Tern" }, undefined])
      expect(await post("/boats", body)).toMatchObject({ status: 405, headers: { allow: "GET, HEAD" } });
    expect((await post("/boats", { id: 2, name: "Tern" }, { "x-http-method-override": "GET" })).status).toBe(200);
  });

  test("yields to a message that declares POST, and opens nothing else", async () => {
    expect((await post("/ships", { name: "Tern" })).text).toBe("AddShip Tern");
    expect([(await post("/plain", {})).status, (await send("PUT", "/boats", {})).status]).toEqual([405, 405]);
  });
});
