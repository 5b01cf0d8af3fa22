import { message } from "@aerogram/contract";
import { expect, test, vi } from "vitest";
import { JsonServiceClient } from "../src/index.js";

vi.mock("../src/servicestack/protocol.js", () => Promise.reject(new TypeError("Failed to fetch")));

test("a call fails with a network error if the code for ServiceStack cannot be loaded", async () => {
  const client = new JsonServiceClient("http://localhost", { server: "servicestack", fetch: () => new Response() });
  const { error } = await client.api(message("Ping")());
  expect([error.kind, error.message]).toEqual(["network", expect.stringContaining("could not be loaded")]);
});
