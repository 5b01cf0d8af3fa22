// How to run the examples that host a service, and what they must do.
import { message } from "@aerogram/contract";
import { AppHost } from "@aerogram/server";
import { expect, vi } from "vitest";
import * as z from "zod";
import { answer, withJson, YAML } from "./calls.js";

const GetRows = message("GetRows", { route: "GET /rows", response: z.array(z.object({ n: z.int() })) });
const serveRows = (host) => host.handle(GetRows, () => [{ n: 1 }]);

async function describesItself({ run }) {
  const { host } = await run();
  serveRows(host);
  expect(await (await host.fetch("/openapi.json")).json()).toMatchObject({
    info: { title: "Todos" },
    paths: { "/rows": {} },
  });
}

export const HOST_EXAMPLES = {
  "docs/metadata.md/line-4.ts": describesItself,
  "packages/metadata/README.md/line-7.ts": describesItself,

  async "docs/metadata.md/line-98.ts"({ run, host }) {
    host.plugins.add((await run({ isStaff: async (ctx) => ctx.header("staff") === "yes" })).plugin);
    const opensFor = async (staff) => (await host.fetch("/openapi.json", { headers: { staff } })).ok;
    expect([await opensFor("yes"), await opensFor("no")]).toEqual([true, false]);
  },

  async "docs/errors.md/line-6.ts"({ run }) {
    const { host, Reserve } = await run();
    await host.call(Reserve({ seat: "1A" }));
    await expect(host.call(Reserve({ seat: "1A" }))).rejects.toMatchObject({ status: 409, errorCode: "Taken" });
    await expect(host.call(Reserve({ seat: "9Z" }))).rejects.toMatchObject({ status: 404, errorCode: "NotFound" });
    host.handle(GetRows, () => Promise.reject(new DOMException("Too slow", "TimeoutError")));
    const { status, headers } = await host.fetch("/rows");
    expect([status, headers.get("retry-after")]).toEqual([503, "5"]);
  },

  async "docs/hosting.md/line-76.ts"({ run, origins }) {
    await run({ greetAll: async (names) => names.map((name) => ({ result: `${name} of ${names.length}` })) });
    const batch = await fetch(
      `${origins[3000]}/json/reply/Hello[]`,
      withJson("POST", [{ name: "Ann" }, { name: "Bo" }]),
    );
    expect(await batch.json()).toEqual([{ result: "Ann of 2" }, { result: "Bo of 2" }]);
  },

  async "docs/hosting.md/line-99.ts"({ run, origins }) {
    const { GET } = await run();
    const greeting = [200, '{"result":"Hello, Ann!"}'];
    expect(await answer(GET(new Request("http://localhost/v1/hello/Ann")))).toEqual(greeting);
    expect(await answer(fetch(`${origins[3000]}/hello/Ann`))).toEqual(greeting);
  },

  async "docs/messages.md/line-94.ts"({ run }) {
    const handle = vi.spyOn(AppHost.prototype, "handle");
    const { todos } = await run();
    todos.set(1, { id: 1, content: "a", done: true, due: new Date() });
    await handle.mock.contexts.at(-1).fetch("/todos/1", withJson("PATCH", { due: null }));
    expect(todos.get(1)).toEqual({ id: 1, content: "a", done: true, due: null });
  },

  async "docs/messages.md/line-117.ts"({ run }) {
    const rows = [];
    const { host } = await run({
      insert: async (row) => rows.push(row),
      async *scan() {
        yield* rows;
      },
    });
    const body = "id,content,done,due\r\n1,a,True,2024-06-27\r\n2,b,False,\r\n";
    expect(
      await answer(
        host.fetch("/import", {
          method: "POST",
          body,
          headers: { "content-type": "text/csv", accept: "application/json" },
        }),
      ),
    ).toEqual([200, "2"]);
    expect(await answer(host.fetch("/export.csv"))).toEqual([200, body]);
  },

  async "docs/plugins.md/line-6.ts"({ run }) {
    const { host } = await run();
    serveRows(host);
    const download = await host.fetch("/rows.csv");
    expect(download.headers.get("server-timing")).toMatch(/^app;dur=\d/);
    expect(Buffer.from(await download.arrayBuffer()).toString()).toBe("\ufeffn\r\n1\r\n");
    expect(await answer(host.fetch("/health"))).toEqual([200, "ok"]);
    expect((await host.fetch("/rows.xml")).status).toBe(404);
  },

  async "docs/plugins.md/line-77.ts"({ run }) {
    const { host } = await run({ YAML });
    serveRows(host);
    expect(await answer(host.fetch("/rows.yaml"))).toEqual([200, '# yaml\n[{"n":1}]']);
  },

  async "packages/contract/README.md/line-6.ts"({ run, host }) {
    host.handle((await run()).GetTodo, ({ id }) => ({ id, content: "a" }));
    expect(await answer(host.fetch("/todos/7"))).toEqual([200, '{"id":7,"content":"a"}']);
  },

  async "packages/express/README.md/line-6.ts"({ run, origins }) {
    serveRows((await run()).host);
    expect(await answer(fetch(`${origins[3000]}/v1/rows`))).toEqual([200, '[{"n":1}]']);
  },

  async "packages/server/README.md/line-6.ts"({ run, printed }) {
    await run();
    expect(printed).toEqual(["n\r\n2\r\n3\r\n"]);
  },
};
