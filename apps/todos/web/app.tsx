import { fieldErrors } from "@aerogram/client/mini";
import { mutationOptions } from "@aerogram/client/mini/query";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { CreateTodo } from "../src/messages.js";
import { client } from "./client.js";
import { Download } from "./download.js";
import { Import } from "./import.js";
import { show } from "./live-list.js";
import { TodoForm } from "./todo-form.js";
import { TodoList } from "./todo-list.js";
import { Traffic } from "./traffic.js";

export function App() {
  return (
    <>
      <header>
        <h1>Todos</h1>
        <nav>
          <a href="/todos">As a table</a>
          <a href="/metadata">Explore the API</a>
        </nav>
      </header>
      <main>
        <div>
          <NewTodo />
          <TodoList />
        </div>
        <div>
          <Import />
          <Download />
          <Traffic />
        </div>
      </main>
    </>
  );
}

function NewTodo() {
  const [added, setAdded] = useState(0);
  const create = useMutation({
    ...mutationOptions(client, CreateTodo),
    onSuccess(todo) {
      show([{ type: "saved", todo }]);
      setAdded(added + 1);
    },
  });
  return (
    <section className="card">
      <TodoForm
        key={added}
        label="New todo"
        autoFocus={added > 0}
        errors={fieldErrors(CreateTodo, create.error)}
        onSubmit={({ content = "", tags, due }) => create.mutate({ content, tags, due: due ?? undefined })}
      >
        <button className="primary" disabled={create.isPending}>
          Add
        </button>
      </TodoForm>
    </section>
  );
}
