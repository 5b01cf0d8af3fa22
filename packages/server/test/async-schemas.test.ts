import { message, ServiceError, streamOf } from "@aerogram/contract";
import { fromPlain, toPlain } from "@aerogram/text";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { CSV, form, SETTLE, testHost } from "./support.js";

const BUG = new TypeError("The lookup is broken");

function isFree(name) {
  if (name === "bug") throw BUG;
  if (name === "busy") throw new ServiceError(429, "Slow down");
  return name !== "taken";
}

const later = (step) => (value) => new Promise(setImmediate).then(() => step(value));

describe.each([
  ["asynchronous", later],
  ["synchronous", (step) => step],
])("%s refinements and transforms", (_, timing) => {
  function signUpHost() {
    const kit = testHost();
    const [checked, shouted, seen]: string[][] = [[], [], []];
    const name = z
      .string()
      .refine(
        timing((text) => (checked.push(text), isFree(text))),
        "It is taken",
      )
      .transform(timing((text) => (shouted.push(text), `${text}!`)));
    const User = z.object({ name, age: z.int().optional() });
    const SignUp = message("SignUp", { route: ["/users", "POST /users/{age}"], request: User });
    const Import = message("Import", { request: z.object({ name, rows: streamOf(User) }), body: "rows" });
    kit.host.handle(SignUp, (user) => void seen.push(user.name));
    kit.host.handle(message("Raw", { request: z.object({ name, text: z.string() }), body: "text" }), (raw) => {
      seen.push(raw.name);
    });
    kit.host.handle(Import, async (request) => {
      seen.push(request.name);
      for await (const user of request.rows) seen.push(user.name);
    });
    kit.host.contentTypes.register({
      name: "plain",
      mediaType: "text/x-plain",
      codec: (schema, options) => ({
        encode: (value) => Buffer.from(JSON.stringify(toPlain(schema, value))),
        decode: (bytes) => fromPlain(schema, JSON.parse(Buffer.from(bytes)), options),
      }),
    });
    return { ...kit, checked, shouted, seen, SignUp, Import };
  }

  const labelled = (type) => ({ "content-type": type, accept: "application/json" });
  describe.each([
    ["a query", ({ get }, name) => get(`/users?name=${name}`)],
    ["JSON", ({ post }, name) => post("/users", { name })],
    ["JSON with a path", ({ post }, name) => post("/users/3", { name })],
    ["CSV", ({ post }, name) => post("/users", `name\n${name}`, labelled("text/csv"))],
    ["JSV", ({ post }, name) => post("/users", `{name:${name}}`, labelled("text/jsv"))],
    ["XML", ({ post }, name) => post("/users", `<U><Name>${name}</Name></U>`, labelled("text/xml"))],
    ["a custom format", ({ post }, name) => post("/users/3", `{"name":"${name}"}`, labelled("text/x-plain"))],
    ["a form", ({ post }, name) => post("/users", form({ name }))],
    ["a query beside a raw body", ({ post }, name) => post(`/api/Raw?name=${name}`, "text")],
    ["a query beside a stream", ({ post }, name) => post(`/api/Import?name=${name}`, [])],
    ["a batch", ({ post }, name) => post("/api/SignUp[]", [{ name }])],
  ])("in %s", (_, send) => {
    test("run once", async () => {
      const kit = signUpHost();
      await send(kit, "ann");
      expect([kit.checked, kit.shouted, kit.seen]).toEqual([["ann"], ["ann"], ["ann!"]]);
    });

    test("refuse with a field error", async () => {
      const { status, error } = await send(signUpHost(), "taken");
      expect([status, error.errors]).toMatchObject([400, [{ fieldName: "name", message: "It is taken" }]]);
    });

    test("make a logged 500 of a bug, and pass a ServiceError on", async () => {
      const kit = signUpHost();
      expect([(await send(kit, "bug")).error.message, (await send(kit, "busy")).status]).toEqual([
        "Internal Server Error",
        429,
      ]);
      expect([kit.log.map(({ cause }) => cause), kit.seen]).toEqual([[BUG], []]);
    });
  });

  const NAMES = ["ann", "taken", "bug", "bo"];
  const LISTS: [string, (names) => unknown, object][] = [
    ["JSON", (names) => names.map((name) => ({ name })), {}],
    ["CSV", (names) => `name\n${names.join("\n")}\n`, CSV],
    ["JSON Lines", (names) => names.map((name) => `{"name":"${name}"}\n`).join(""), labelled("text/jsonl")],
    ["a custom format", (names) => names.map((name) => ({ name })), labelled("text/x-plain")],
  ];

  test.each(LISTS)("each item of a batch in %s settles alone", async (_, listOf, headers) => {
    const { post, checked, shouted, seen, log } = signUpHost();
    const { json } = await post("/api/SignUp[].json", listOf(NAMES), { ...headers, ...SETTLE });
    expect(json.map(({ status }) => status)).toEqual([204, 400, 500, 204]);
    expect([checked, shouted, seen]).toEqual([NAMES, ["ann", "bo"], ["ann!", "bo!"]]);
    expect(log.map(({ cause }) => cause)).toEqual([BUG]);
  });

  test.each(LISTS)("each row of a stream in %s is checked", async (_, listOf, headers) => {
    const { post, checked, seen } = signUpHost();
    const upload = (...names) => post("/api/Import.json?name=all", listOf(names), headers);
    expect((await upload("ann", "bo")).status).toBe(204);
    expect([checked.toSorted(), seen]).toEqual([
      ["all", "ann", "bo"],
      ["all!", "ann!", "bo!"],
    ]);
    expect([(await upload("ann", "taken")).status, (await upload("bug")).status]).toEqual([400, 500]);
  });

  test("in-process calls run them once", async () => {
    const { host, SignUp, Import, checked, seen } = signUpHost();
    await host.call(SignUp({ name: "ann" }));
    await host.call(Import({ name: "all", rows: [{ name: "bo" }] }));
    expect([checked, seen]).toEqual([
      ["ann", "all", "bo"],
      ["ann!", "all!", "bo!"],
    ]);
    await expect(host.call(SignUp({ name: "taken" }))).rejects.toMatchObject({ status: 400, message: "It is taken" });
    await expect(host.call(SignUp({ name: "bug" }))).rejects.toBe(BUG);
  });
});
