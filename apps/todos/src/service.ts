import type { RequestOf } from "@aerogram/contract";
import { metadata } from "@aerogram/metadata";
import { AppHost, type HostOptions } from "@aerogram/server";
import type { Table } from "@aerogram/sql";
import { xlsx } from "@aerogram/text/xlsx";
import { CreateTodo, DeleteTodo, GetHealth, GetTodo, GetTodos, Todo, UpdateTodo } from "./messages.js";

type Todos = Table<typeof Todo, "id">;

export function createHost(todos: Todos, options?: HostOptions): AppHost {
  const host = new AppHost(options);
  host.contentTypes.register(xlsx);
  host.plugins.add(metadata({ title: "Todos", description: "A small todo service.", exportTypes: { Todo } }));

  host.handle(GetTodos, async ({ tag, done, filename = "todos" }, ctx) => {
    ctx.filename = filename;
    const all = await todos.all();
    return all.filter((todo) => (tag === undefined || todo.tags.includes(tag)) && todo.done === (done ?? todo.done));
  });

  host.handle(GetTodo, async ({ id }) => {
    const todo = await todos.get(id);
    if (!todo) throw GetTodo.error("NotFound", `There is no todo ${id}`);
    return todo;
  });

  host.handleBatch(CreateTodo, (requests) => todos.insert(requests), { atomic: true });

  host.handleBatch(UpdateTodo, (requests) => todos.transaction((table) => update(table, requests)), { atomic: true });

  host.handle(DeleteTodo, ({ id }) => todos.delete(id));

  host.handle(GetHealth, async () => {
    await todos.get(0).catch((cause: unknown) => {
      throw GetHealth.error("DatabaseDown", "The database does not answer", { cause });
    });
    return { status: "ok" as const };
  });

  return host;
}

async function update(todos: Todos, requests: RequestOf<typeof UpdateTodo>[]): Promise<Todo[]> {
  const updated: Todo[] = [];
  for (const { id, ...changes } of requests) {
    const todo = await todos.update(id, changes);
    if (!todo) throw UpdateTodo.error("NotFound", `There is no todo ${id}`);
    updated.push(todo);
  }
  return updated;
}
