import { message } from "@aerogram/contract";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { AppHost } from "../src/index.js";

const Row = z.object({ id: z.int() });
const Save = message("Save", { request: Row, response: Row });
const [GOOD, MISFIT, FILTERED_OUT, THROWS] = [1, 2, 3, 4];

function save({ id }) {
  if (id === THROWS) throw new Error("The handler failed");
  return { id: id === MISFIT ? "two" : id };
}

function double({ id }) {
  if (id === FILTERED_OUT) throw new Error("The filter failed");
  return { id: id === MISFIT ? id : id * 2 };
}

const later = (step) => async (value) => step(value);

describe.each([
  ["synchronous", save, double],
  ["asynchronous", later(save), later(double)],
])("a batch whose handler and response filter are %s", (_, handler, filter) => {
  async function outcomesInside(outer) {
    const host = new AppHost({ logger: { error() {}, warn() {} } }).filter(Save, "response", filter);
    host
      .with(outer)
      .with((_ctx, next) => next())
      .handle(Save, handler);
    const response = await host.fetch("http://localhost/api/Save[]", {
      method: "POST",
      headers: { "content-type": "application/json", "x-autobatch-mode": "settle" },
      body: JSON.stringify([GOOD, MISFIT, FILTERED_OUT, THROWS].map((id) => ({ id }))),
    });
    return (await response.json()).map(({ status, response }) => response?.id ?? status);
  }

  test("settles next with each item's checked outcome, which catching does not change", async () => {
    const ends = [];
    const outcomes = await outcomesInside(async ({ request }, next) => {
      ends[request.id - 1] = (await Promise.allSettled([next()]))[0].status;
    });
    expect(ends).toEqual(["fulfilled", "rejected", "rejected", "rejected"]);
    expect(outcomes).toEqual([2, 500, 500, 500]);
  });

  test("has the same outcomes if the middleware does not wait for next", async () => {
    expect(await outcomesInside((_ctx, next) => void next())).toEqual([2, 500, 500, 500]);
  });
});
