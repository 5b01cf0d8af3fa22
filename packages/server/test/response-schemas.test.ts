import { message, messageRange } from "@aerogram/contract";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { testHost } from "./support.js";

function answering(response, value, options) {
  const kit = testHost(options);
  kit.host.handle(message("Ask", { route: "GET /ask", response }), () => value);
  return kit;
}

describe("null", () => {
  test.each([z.string(), z.instanceof(Uint8Array)])("is marked where a raw body is expected %#", async (raw) => {
    expect(await answering(raw.nullish(), null).get("/ask")).toMatchObject({
      json: null,
      headers: { "x-envelope": "" },
    });
    expect((await answering(raw.nullable(), null).get("/ask")).status).toBe(204);
  });

  test("stands for an absent response in a batch, unless the caller can read outcomes", async () => {
    const { post } = answering(z.int().nullish(), undefined);
    expect((await post("/api/Ask[]", [{}])).json).toEqual([null]);
    expect((await post("/api/Ask[]", [{}], { accept: messageRange("Ask") })).json).toEqual([{ status: 204 }]);
  });

  test.each([
    [z.preprocess((given) => given ?? 0, z.int()), 200],
    [z.coerce.number(), 200],
    [z.int().nullable().default(5), 200],
    [z.int().nullable(), 204],
    [z.int().optional(), 204],
    [z.object({ id: z.int() }), 204],
    [z.string(), 204],
  ])("is written only where no content would read as something else %#", async (response, status) => {
    expect((await answering(response, null).get("/ask")).status).toBe(status);
  });

  test("differs from the text", async () => {
    const { text, headers } = await answering(z.string().nullish(), "null").get("/ask");
    expect([text, headers["x-envelope"]]).toEqual(["null", undefined]);
  });
});

describe("a step that only the reader runs", () => {
  const mask = (card) => `****${card.slice(-4)}`;

  test.each([
    [z.object({ card: z.string().transform(mask) }), "transform of card"],
    [z.array(z.object({ pay: z.object({ card: z.string().overwrite(mask) }) })), "overwrite of pay.card"],
    [z.preprocess(mask, z.string()), "preprocess of the whole"],
  ])("is reported when the message gets its handler %#", (response, place) => {
    expect(answering(response).log).toEqual([{ text: expect.stringMatching(new RegExp(`^Ask: .*${place}`)) }]);
  });

  test("is not a codec, a default or trimming", () => {
    expect(answering(z.object({ on: z.stringbool(), name: z.string().trim().default("") })).log).toEqual([]);
  });

  test("is given its values in JSON, by a caller who takes that", async () => {
    const { get } = answering(z.object({ on: z.preprocess((given) => given === true, z.boolean()) }), { on: true });
    expect((await get("/ask", { accept: "application/jsv, application/json;q=0.5" })).json).toEqual({ on: true });
    expect((await get("/ask.jsv")).text).toMatch(/^\{on:true\}$/i);
  });
});

test("options spell bigints and times as .NET reads them", async () => {
  const response = z.object({ id: z.bigint(), opens: z.iso.time() });
  const value = { id: 9007199254740993n, opens: "13:45:10" };
  const textOptions = { bigintsAsNumbers: true, timesAsDurations: true };
  expect((await answering(response, value).get("/ask")).text).toBe('{"id":"9007199254740993","opens":"13:45:10"}');
  expect((await answering(response, value, { textOptions }).get("/ask")).text).toBe(
    '{"id":9007199254740993,"opens":"PT13H45M10S"}',
  );
});

test("a value that only becomes text when it is read is sent as marked JSON", async () => {
  const { json, headers } = await answering(z.preprocess(String, z.string()), 1.5).get("/ask");
  expect([json, headers["x-envelope"]]).toEqual([1.5, ""]);
});
