import { gzipSync } from "node:zlib";
import { messageRange } from "@aerogram/contract";
import { expect, test } from "vitest";
import { TODOS, todoHost } from "./support.js";

const { get, post } = todoHost();

test.each([
  ["application/json;q=0, */*", "text/csv"],
  ["*/*, APPLICATION/JSON; Q=0.0", "text/csv"],
  ["application/json;q=0", "text/csv"],
  ["application/json;q=0, text/*;q=0, */*", "application/jsv"],
  ["application/*;q=0, text/csv;q=0, */*", "text/jsonl"],
  ["text/html, application/json;q=0, */*;q=0.8", "text/csv"],
  ["application/json, application/*;q=0", "application/json"],
  ["text/json, */*;q=0", "application/json"],
  ["text/csv;q=0", "application/json"],
  ["text/csv;profile=exact;q=0, text/csv", "text/csv; charset=utf-8"],
  [`*/*, ${messageRange("GetTodos")}`, "application/json"],
  ["image/png", "application/json"],
])("Accept: %s gets %s", async (accept, expected) => {
  expect((await get("/todos", { accept })).headers["content-type"].slice(0, expected.length)).toBe(expected);
});

test("the body's format is not chosen if the caller refuses it", async () => {
  const headers = { "content-type": "application/jsv", accept: "application/jsv;q=0, */*" };
  expect((await post("/todos", "{id:1,content:a}", headers)).json).toEqual({ id: 1, content: "a", tags: [] });
});

test.each(["GZIP", "x-gzip", "X-Gzip", " gzip "])("a body's content coding may be spelled '%s'", async (coding) => {
  const headers = { "content-type": "application/json", "content-encoding": coding };
  expect((await post("/todos", gzipSync(JSON.stringify(TODOS[0])), headers)).json).toEqual(TODOS[0]);
});
