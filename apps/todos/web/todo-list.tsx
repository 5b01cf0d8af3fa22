import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { type Todo, UpdateTodo } from "../src/messages.js";
import { client } from "./client.js";
import { show, useLiveList } from "./live-list.js";
import { TodoItem } from "./todo-item.js";

const VIEWS = { All: () => true, Open: ({ done }: Todo) => !done, Done: ({ done }: Todo) => done };
const PAGE = 200;

export function TodoList() {
  const [view, setView] = useState<keyof typeof VIEWS>("All");
  const [limit, setLimit] = useState(PAGE);
  const { data: list, error } = useLiveList();
  const completeAll = useMutation({
    // A call for each todo. The client gathers them into one request.
    mutationFn: (open: Todo[]) => Promise.all(open.map(({ id }) => client.send(UpdateTodo({ id, done: true })))),
    onSuccess: (saved) => show(saved.map((todo) => ({ type: "saved", todo }))),
  });
  const todos = [...(list?.todos.values() ?? [])].sort((a, b) => b.id - a.id);
  const open = todos.filter(VIEWS.Open);
  const shown = todos.filter(VIEWS[view]);
  const failure = error ?? completeAll.error;

  return (
    <section className="card list" aria-label="Todos">
      <div className="bar">
        <div className="views">
          {(["All", "Open", "Done"] as const).map((name) => (
            <button key={name} aria-pressed={name === view} onClick={() => setView(name)}>
              {name}
            </button>
          ))}
        </div>
        <p role="status">{list && `${open.length.toLocaleString("en")} open`}</p>
        <button disabled={!open.length || completeAll.isPending} onClick={() => completeAll.mutate(open)}>
          Complete all
        </button>
      </div>
      {failure && (
        <p className="error notice" role="alert">
          {failure.message}
        </p>
      )}
      <ul>
        {shown.slice(0, limit).map((todo) => (
          <TodoItem key={todo.id} todo={todo} attachment={list?.attachments.get(todo.id)} />
        ))}
      </ul>
      {list && !shown.length && <p className="notice">Nothing here.</p>}
      {shown.length > limit && (
        <p className="notice">
          <button onClick={() => setLimit(limit + PAGE)}>Show more</button>
        </p>
      )}
    </section>
  );
}
