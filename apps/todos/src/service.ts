import { topic } from "@aerogram/live";
import { metadata } from "@aerogram/metadata";
import { AppHost, type HostOptions } from "@aerogram/server";
import { xlsx } from "@aerogram/text/xlsx";
import {
  AttachFile,
  Attachment,
  Change,
  Changes,
  CreateTodo,
  DeleteAttachment,
  DeleteTodo,
  GetAttachment,
  GetAttachments,
  GetHealth,
  GetTodo,
  GetTodos,
  Todo,
  UpdateTodo,
  WatchTodos,
} from "./messages.js";
import type { Store } from "./store.js";
import { commitThenPublish } from "./writing.js";

interface ServiceOptions extends HostOptions {
  /** The URL of a Redis, through which several hosts hear of each other's changes. */
  redis?: string | undefined;
}

export function createHost(store: Store, { redis, ...options }: ServiceOptions = {}): AppHost {
  const host = new AppHost(options);
  host.contentTypes.register(xlsx);
  host.plugins.add(
    metadata({ title: "Todos", description: "A small todo service.", exportTypes: { Todo, Attachment, Change } }),
  );

  const committed = topic("todos", Changes, { redis });
  const writing = host.with(
    commitThenPublish(store, committed, (error) => host.logger.error("A change was saved, but not published", error)),
  );

  host.handle(WatchTodos, (_, ctx) => committed.subscribe(ctx));

  host.handle(GetTodos, async ({ tag, done, filename = "todos" }, ctx) => {
    ctx.filename = filename;
    const all = await store.todos.all();
    return all.filter((todo) => (tag === undefined || todo.tags.includes(tag)) && todo.done === (done ?? todo.done));
  });

  host.handle(GetTodo, async ({ id }) => {
    const todo = await store.todos.get(id);
    if (!todo) throw GetTodo.error("NotFound", `There is no todo ${id}`);
    return todo;
  });

  writing.handleBatch(
    CreateTodo,
    async (requests, { todos, changes }) => {
      const added = await todos.insert(requests);
      for (const todo of added) changes.push({ type: "saved", todo });
      return added;
    },
    { atomic: true },
  );

  writing.handleBatch(
    UpdateTodo,
    async (requests, { todos, changes }) => {
      const updated: Todo[] = [];
      for (const { id, ...fields } of requests) {
        const todo = await todos.update(id, fields);
        if (!todo) throw UpdateTodo.error("NotFound", `There is no todo ${id}`);
        updated.push(todo);
        changes.push({ type: "saved", todo });
      }
      return updated;
    },
    { atomic: true },
  );

  writing.handle(DeleteTodo, async ({ id }, { todos, attachments, changes }) => {
    if (await todos.delete(id)) changes.push({ type: "deleted", id });
    await attachments.delete(id);
  });

  host.handle(GetAttachments, () => store.listAttachments());

  host.handle(GetAttachment, async ({ id }) => {
    const stored = await store.attachments.get(id);
    if (!stored) throw GetAttachment.error("NotFound", `Todo ${id} has no attachment`);
    return new File([stored.bytes], stored.name, { type: stored.type });
  });

  writing.handle(AttachFile, async ({ id, file }, { todos, attachments, changes }) => {
    // The lock keeps the todo from being deleted meanwhile.
    const [todo] = await todos.getMany([{ id }], { lock: true });
    if (!todo) throw AttachFile.error("NotFound", `There is no todo ${id}`);
    const attachment = { id, name: file.name, size: file.size };
    await attachments.delete(id);
    await attachments.insert([{ ...attachment, type: file.type, bytes: new Uint8Array(await file.arrayBuffer()) }]);
    changes.push({ type: "attached", attachment });
    return attachment;
  });

  writing.handle(DeleteAttachment, async ({ id }, { attachments, changes }) => {
    if (await attachments.delete(id)) changes.push({ type: "detached", id });
  });

  host.handle(GetHealth, async () => {
    await store.todos.get(0).catch((cause: unknown) => {
      throw GetHealth.error("DatabaseDown", "The database does not answer", { cause });
    });
    return { status: "ok" as const };
  });

  return host;
}
