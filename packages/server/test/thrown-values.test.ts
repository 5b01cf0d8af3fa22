import { expect, test } from "vitest";
import { GetTodos, testHost } from "./support.js";

test.each([["the password is hunter2"], [{ status: 400, message: "the password is hunter2" }]])(
  "a thrown %j is logged and masked, as an Error is",
  async (thrown) => {
    const { host, get, log } = testHost();
    host.handle(GetTodos, () => Promise.reject(thrown));
    const { status, text, error } = await get("/todos");
    expect([status, error.message]).toEqual([500, "Internal Server Error"]);
    expect(text).not.toContain("hunter2");
    expect(log).toMatchObject([{ cause: thrown }]);
  },
);
