// How to run the examples that call a service, and what they must do.
import { writeFileSync } from "node:fs";
import { autoQuery } from "@aerogram/autoquery";
import { message, streamOf } from "@aerogram/contract";
import { expect } from "vitest";
import * as z from "zod";

const Todo = z.object({ id: z.int(), content: z.string().min(1) });
const CreateTodo = message("CreateTodo", {
  route: "POST /todos",
  request: Todo.omit({ id: true }),
  response: Todo,
  errors: { Duplicate: 409 },
});
const GetTodos = message("GetTodos", { route: "GET /todos", response: z.array(Todo) });
const ImportTodos = message("ImportTodos", { route: "POST /import", request: streamOf(Todo) });
const BREAD = { id: 1, content: "Get bread" };

/** Gives a check the todo service that the examples call, and the rows that reach its two hosts. */
function withTodos(check, { unique = false } = {}) {
  return (stage) => {
    const [todos, imported] = [[], []];
    stage.host.handle(GetTodos, () => todos);
    stage.host.handle(CreateTodo, ({ content }) => {
      if (unique && todos.some((todo) => todo.content === content)) throw CreateTodo.error("Duplicate", "It is there");
      todos.push({ id: todos.length + 1, content });
      return todos.at(-1);
    });
    stage.secondHost.handle(ImportTodos, async (rows) => {
      for await (const row of rows) imported.push(row);
    });
    return check({ ...stage, todos, imported });
  };
}

const tooSmall = expect.stringContaining("Too small");

export const CLIENT_EXAMPLES = {
  async "README.md/client.ts"({ run, load, printed, origins }) {
    await load("server.ts");
    const { todo } = await run();
    expect(printed).toEqual([todo.due.toDateString()]);
    const lines = (await (await fetch(`${origins[3000]}/todos.csv`)).text()).split("\r\n");
    expect(lines.slice(0, 2)).toEqual(["id,content,tags,due", expect.stringMatching(/^1,Get bread,"\[\]",\d{4}-/)]);
    expect(lines.slice(2)).toEqual([
      '2,Call Ann,"[home]",',
      '3,Pay rent,"[home]",',
      '4,Call Ann,"[home]",',
      '5,Pay rent,"[home]",',
      "",
    ]);
  },

  async "packages/client/README.md/line-6.ts"({ run, host, requests }) {
    const [request, response] = [z.object({ name: z.string() }), z.object({ result: z.string() })];
    host.handle(message("Hello", { request, response }), ({ name }) => ({ result: `Hi, ${name}` }));
    expect((await run()).greetings).toEqual([{ result: "Hi, Ann" }, { result: "Hi, Bo" }]);
    expect(requests).toHaveLength(1);
  },

  async "docs/autoquery.md/line-26.ts"({ run, load, host }) {
    const rows = [
      { sku: "TL-100", name: "Hammer", price: 18.5, note: "old" },
      { sku: "TL-101", name: "Saw", price: 19 },
      { sku: "TL-102", name: "Drill", price: 129 },
    ];
    host.plugins.add(autoQuery((await load("products.ts")).Products, rows));
    const { page } = await run();
    expect(page).toMatchObject({ total: 2 });
    expect(page.results).toEqual([
      { sku: "TL-101", price: 19 },
      { sku: "TL-100", price: 18.5 },
    ]);
    expect(rows[0]).toEqual({ sku: "TL-100", name: "Hammer", price: 18.5 });
  },

  "docs/batching.md/line-29.ts": withTodos(async ({ run, requests }) => {
    expect((await run()).outcomes).toMatchObject([{ value: BREAD }, { reason: { status: 400 } }, { value: { id: 2 } }]);
    expect(requests).toHaveLength(1);
  }),

  "docs/batching.md/line-59.ts": withTodos(async ({ run, printed }) => {
    await run();
    expect(printed).toEqual(["{ index: 1, completed: 0 }", "1", tooSmall, "2"]);
  }),

  "docs/batching.md/line-89.ts": withTodos(
    async ({ run, printed, todos }) => {
      writeFileSync("todos.csv", "content\nGet bread\nGet bread\nPay rent\n");
      await run();
      expect(todos).toEqual([BREAD, { id: 2, content: "Pay rent" }]);
      expect(printed).toEqual(expect.arrayContaining(["3 1", expect.stringContaining("It is there")]));
    },
    { unique: true },
  ),

  "docs/clients.md/line-60.ts": withTodos(
    async ({ run, printed, todos, requests }) => {
      await run();
      expect(printed).toEqual([expect.stringMatching(/^content .*Too small/)]);
      expect([todos, requests.length]).toEqual([[BREAD], 3]);
    },
    { unique: true },
  ),

  async "docs/clients.md/line-106.ts"({ run, origins }) {
    const { client } = await run({ url: origins[3000], password: "p", bearerToken: "b", refreshToken: "r" });
    expect([client.bearerToken, client.refreshToken]).toEqual([undefined, "r"]);
  },

  "docs/clients.md/line-127.ts": withTodos(async ({ run, printed, imported }) => {
    await run();
    expect([printed, imported]).toEqual([["Get bread"], [BREAD]]);
  }),

  "docs/clients.md/line-150.ts": withTodos(async ({ run, requests }) => {
    expect(await (await (await run()).host.fetch("/todos")).json()).toEqual([BREAD]);
    expect(requests, "only the imported file's call uses the network").toEqual(["POST /todos"]);
  }),

  "docs/clients.md/line-165.ts": withTodos(async ({ run, todos }) => {
    const { cache, todos: fetched } = await run();
    expect([fetched, todos.length]).toEqual([[BREAD], 2]);
    expect(
      cache
        .getQueryCache()
        .getAll()
        .map(({ state }) => state.isInvalidated),
    ).toEqual([true]);
    cache.clear();
  }),

  "docs/clients.md/line-190.ts": withTodos(async ({ run, imported }) => {
    const results = {
      text: "id,content\r\n1,Get bread\r\n",
      todos: [BREAD],
      parsed: [BREAD],
      saved: { ...BREAD, id: 2 },
    };
    expect({ ...(await run()) }).toEqual(results);
    expect(imported).toEqual([BREAD, BREAD]);
  }),
};
