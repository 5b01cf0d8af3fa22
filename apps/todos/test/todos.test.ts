import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { request } from "node:http";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { CsvServiceClient, JsonServiceClient } from "@aerogram/client";
import { fromCsv } from "@aerogram/text";
import { fromXlsx } from "@aerogram/text/xlsx";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { freshSqlite } from "../../../packages/sql/test/databases.js";
import { CreateTodo, DeleteTodo, GetHealth, GetTodo, GetTodos, Todo, UpdateTodo } from "../src/messages.js";
import { createHost } from "../src/service.js";
import { openStore } from "../src/store.js";
import { writesSuite } from "./writes.suite.js";

describe("the service", () => {
  async function connect(options = {}) {
    const store = await openStore(":memory:");
    onTestFinished(() => store.close());
    const { fetch } = createHost(store, { logger: { error() {}, warn() {} } });
    return { store, client: new CsvServiceClient("http://localhost", { fetch, retry: 0, ...options }) };
  }

  test("adds, finds, changes and removes todos", async () => {
    const { client } = await connect();
    const due = new Date("2027-01-02T03:04:05Z");
    const bread = await client.send(CreateTodo({ content: " Get bread ", tags: ["home", "a, b"], due }));
    const run = await client.send(CreateTodo({ content: "Run", done: true }));
    expect(bread).toEqual({ id: 1, content: "Get bread", done: false, tags: ["home", "a, b"], due });
    expect(await client.send(GetTodos({ tag: "a, b" }))).toEqual([bread]);
    expect(await client.send(GetTodos({ done: true }))).toEqual([run]);

    expect(await client.send(UpdateTodo({ id: 1, done: true }))).toEqual({ ...bread, done: true });
    expect(await client.send(UpdateTodo({ id: 1, due: null }))).toEqual({ ...bread, done: true, due: undefined });
    await client.send(DeleteTodo({ id: 1 }));
    await expect(client.send(GetTodo({ id: 1 }))).rejects.toMatchObject({ kind: "declared", errorCode: "NotFound" });
  });

  test("coalesced changes succeed or fail one by one", async () => {
    const { client } = await connect({ autoBatch: true });
    await client.sendAll(["a", "b"].map((content) => CreateTodo({ content })));
    const results = await Promise.all([1, 99, 2].map((id) => client.api(UpdateTodo({ id, done: true }))));
    expect(results).toMatchObject([{ ok: true }, { error: { status: 404 } }, { ok: true }]);
    expect(await client.send(GetTodos({ done: true }))).toHaveLength(2);
  });

  writesSuite(freshSqlite);

  test("keeps a write that it cannot publish, and logs that", async () => {
    const store = await openStore(":memory:");
    onTestFinished(() => store.close());
    const redis = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
    await once(redis, "listening");
    onTestFinished(() => void redis.close());
    const logger = { error: vi.fn(), warn() {} };
    const host = createHost(store, { redis: `redis://127.0.0.1:${redis.address().port}`, logger });
    expect(await host.call(CreateTodo({ content: "Run" }))).toMatchObject({ id: 1 });
    expect(logger.error).toHaveBeenCalledWith(expect.stringContaining("not published"), expect.anything());
  });

  test("is healthy only while its database answers", async () => {
    const { client, store } = await connect();
    expect(await client.send(GetHealth())).toEqual({ status: "ok" });
    await store.close();
    await expect(client.send(GetHealth())).rejects.toMatchObject({ status: 503, errorCode: "DatabaseDown" });
  });
});

describe("the program", { timeout: 120_000 }, () => {
  function start(env) {
    const cwd = fileURLToPath(new URL("..", import.meta.url));
    const args = ["--conditions=@aerogram/source", "--import=tsx", "src/main.ts"];
    const child = spawn(process.execPath, args, {
      cwd,
      env: { ...process.env, HOST: "", REDIS_URL: "", PORT: "0", ...env },
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    let output = "";
    const exited = once(child, "close").then(([code]) => ({ code, output }));
    const serving = new Promise((resolve) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (chunk) => {
          const url = /Serving on (\S+) /.exec((output += chunk))?.[1];
          if (url) resolve({ url, output });
        });
      }
    });
    const ready = () => Promise.race([serving, exited.then(() => Promise.reject(new Error(output)))]);
    return { child, exited, ready };
  }

  test("loads the sample once, finishes a request in flight on SIGTERM, and keeps its todos", async () => {
    const folder = mkdtempSync(join(tmpdir(), "todos-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const env = { DATABASE_URL: join(folder, "todos.db") };

    const first = start(env);
    const { url, output } = await first.ready();
    expect(output).toMatch(/Calls +24\n +HTTP requests +1\n +Bytes +[\d,]+ as CSV/);
    const csv = await (await fetch(`${url}/todos.csv`)).text();
    expect(csv).toContain('id,content,done,tags,due\r\n1,Get bread,False,"[home,errands]",\r\n');
    const workbook = await (await fetch(`${url}/todos.xlsx`)).arrayBuffer();
    expect(fromXlsx(z.array(Todo), workbook)).toEqual(fromCsv(z.array(Todo), csv));

    const headers = { "content-type": "application/json", expect: "100-continue" };
    const slow = request(`${url}/todos`, { method: "POST", headers });
    await once(slow, "continue");
    first.child.kill("SIGTERM");
    await expect.poll(() => fetch(`${url}/health`).catch(() => "refused"), { timeout: 5000 }).toBe("refused");
    const [response] = await once(slow.end('{"content":"Last one"}'), "response");
    expect(await json(response)).toMatchObject({ id: 25 });
    expect(await first.exited).toMatchObject({ code: 0 });

    const second = await start(env).ready();
    expect(second.output).toContain("The todos of the last run are kept");
    const todos = await new JsonServiceClient(second.url).send(GetTodos());
    expect([todos.length, todos.at(-1).content]).toEqual([25, "Last one"]);
  });

  test("names a setting that is wrong", async () => {
    const { exited } = start({ PORT: "eighty", DATABASE_URL: ":memory:" });
    expect(await exited).toEqual({ code: 1, output: expect.stringMatching(/could not start: at PORT.*"eighty"/) });
  });
});
