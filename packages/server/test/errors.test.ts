import { ErrorResponse, message, ServiceError } from "@aerogram/contract";
import { fromJson } from "@aerogram/text";
import { expect, test } from "vitest";
import * as z from "zod";
import { invalidRequest } from "../src/index.js";
import { echoHost, testHost } from "./support.js";

function failing(fail, options) {
  const kit = testHost(options);
  kit.host.handle(message("Fail"), fail);
  return kit;
}

test.each([
  [z.string(), undefined, "NotNull"],
  [z.string().min(1), "", "NotEmpty"],
  [z.string().min(3), "a", "MinimumLength"],
  [z.array(z.int()).max(1), [1, 2], "MaximumLength"],
  [z.string().length(2), "a", "Length"],
  [z.int().positive(), 0, "GreaterThan"],
  [z.int().min(1), 0, "GreaterThanOrEqual"],
  [z.int().negative(), 0, "LessThan"],
  [z.int().max(1), 2, "LessThanOrEqual"],
  [z.email(), "a", "Email"],
  [z.string().regex(/b/), "a", "RegularExpression"],
  [z.string().refine(() => false), "a", "Predicate"],
  [z.string().refine(() => false, { params: { errorCode: "Taken" } }), "a", "Taken"],
  [z.int(), "a", "SerializationException"],
])("a failed rule has ServiceStack's code: %#", async (field, value, errorCode) => {
  const { status, error } = await echoHost(z.object({ field })).post("/echo", { field: value });
  expect([status, error.errors]).toMatchObject([400, [{ errorCode, fieldName: "field" }]]);
});

test("all fields are reported, the first one twice, with the schema's own words", async () => {
  const { post } = echoHost(
    z.object({ name: z.string("Who are you?"), items: z.array(z.object({ qty: z.int().min(1, "At least one") })) }),
  );
  expect((await post("/echo", { items: [{ qty: 1 }, { qty: 0 }] })).error).toMatchObject({
    errorCode: "NotNull",
    message: "Who are you?",
    errors: [
      { fieldName: "name", message: "Who are you?" },
      { fieldName: "items[1].qty", message: "At least one" },
    ],
  });
});

test("a refused password is not quoted back", async () => {
  const { text, status } = await echoHost(z.object({ password: z.string().min(12) })).post("/echo", {
    password: "hunter2",
  });
  expect([status, text.includes("hunter2")]).toEqual([400, false]);
});

test("malformed text says where", async () => {
  const { status, error } = await echoHost(z.object({})).post("/echo", '{\n"a": }', {
    "content-type": "application/json",
  });
  expect([status, error.errorCode, error.message]).toEqual([
    400,
    "SerializationException",
    expect.stringContaining("line 2"),
  ]);
});

test.each(["json", "jsv", "csv", "jsonl", "xml"])("a ServiceError arrives whole in %s", async (format) => {
  const errors = [{ errorCode: "Busy", fieldName: "a", message: 'x, "y"' }];
  const thrown = new ServiceError(429, "Slow down", {
    errors,
    meta: { n: "1" },
    responseHeaders: { "Retry-After": "3" },
  });
  const { host, post, log } = failing(() => Promise.reject(thrown));
  const { status, headers, text } = await post(`/${format}/reply/Fail`);
  expect([status, headers["retry-after"], log]).toEqual([429, "3", []]);
  expect(host.contentTypes.get(format).codec(ErrorResponse).decode(text).responseStatus).toEqual(thrown.responseStatus);
});

test("anything else is logged and masked, unless debug is on", async () => {
  const secret = new RangeError("the password is x");
  const quiet = failing(() => Promise.reject(secret));
  expect(await quiet.post("/api/Fail")).toMatchObject({ status: 500, text: expect.not.stringContaining("password") });
  expect(quiet.log).toEqual([{ text: "POST /api/Fail: Fail failed", cause: secret }]);
  const { error } = await failing(() => Promise.reject(secret), { debug: true }).post("/api/Fail");
  expect(error).toMatchObject({ errorCode: "RangeError", message: secret.message, stackTrace: secret.stack });
});

test("a logger that throws does not cost the response", async () => {
  const logger = { error: () => JSON.parse("") };
  expect((await failing(() => Promise.reject(null), { logger }).post("/api/Fail")).status).toBe(500);
});

test("a handler's own TextError is its fault, unless it says otherwise", async () => {
  const read = () => fromJson(z.int(), "x");
  expect((await failing(read).post("/api/Fail")).status).toBe(500);
  const blaming = failing(() =>
    Promise.resolve()
      .then(read)
      .catch((error) => Promise.reject(invalidRequest(error))),
  );
  expect((await blaming.post("/api/Fail")).status).toBe(400);
});

test("a refinement that throws is not quoted", async () => {
  const { post } = echoHost(z.object({ a: z.string().refine(() => JSON.parse("secret")) }));
  expect(await post("/echo", { a: "x" })).toMatchObject({ status: 500, text: expect.not.stringContaining("secret") });
});

test("an error drops the headers that described the response, and keeps the rest", async () => {
  const { post } = failing((_, ctx) => {
    for (const name of ["content-type", "cache-control", "x-trace"]) ctx.setHeader(name, "a/b");
    throw new ServiceError(404, "Gone");
  });
  const { headers, error } = await post("/api/Fail");
  expect([error.message, headers["cache-control"], headers["x-trace"]]).toEqual(["Gone", undefined, "a/b"]);
});
