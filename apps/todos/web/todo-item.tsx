import { fieldErrors } from "@aerogram/client/mini";
import { mutationOptions } from "@aerogram/client/mini/query";
import { useMutation } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { flushSync } from "react-dom";
import { type Attachment, DeleteTodo, type Todo, UpdateTodo } from "../src/messages.js";
import { TodoAttachment } from "./attachment.js";
import { client } from "./client.js";
import { Icon } from "./icon.js";
import { show } from "./live-list.js";
import { TodoForm } from "./todo-form.js";

// A due date is a day, kept as its midnight in UTC.
const days = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" });

export function TodoItem({ todo, attachment }: { todo: Todo; attachment: Attachment | undefined }) {
  const { id, content, tags, due } = todo;
  const [isEditing, setEditing] = useState(false);
  const editButton = useRef<HTMLButtonElement>(null);
  const update = useMutation({
    ...mutationOptions(client, UpdateTodo),
    onSuccess: (todo) => show([{ type: "saved", todo }]),
  });
  const remove = useMutation({
    ...mutationOptions(client, DeleteTodo),
    onSuccess: () => show([{ type: "deleted", id }]),
  });

  function stopEditing() {
    update.reset();
    flushSync(() => setEditing(false));
    editButton.current?.focus();
  }

  if (isEditing) {
    return (
      <li className="editing" onKeyDown={({ key }) => key === "Escape" && stopEditing()}>
        <TodoForm
          label="Edit todo"
          todo={todo}
          autoFocus
          errors={fieldErrors(UpdateTodo, update.error)}
          onSubmit={(edits) => update.mutate({ id, ...edits }, { onSuccess: stopEditing })}
        >
          <button className="primary" disabled={update.isPending}>
            Save
          </button>
          <button type="button" onClick={stopEditing}>
            Cancel
          </button>
        </TodoForm>
      </li>
    );
  }

  const done = (update.isPending ? update.variables.done : undefined) ?? todo.done;
  const failure = update.error ?? remove.error;
  return (
    <li className={done ? "todo done" : "todo"}>
      <label>
        <input type="checkbox" checked={done} onChange={() => update.mutate({ id, done: !done })} />
        <span>{content}</span>
      </label>
      <div className="details">
        {tags.map((tag, index) => (
          <span className="tag" key={index}>
            {tag}
          </span>
        ))}
        {due && <time dateTime={due.toISOString()}>{days.format(due)}</time>}
      </div>
      <TodoAttachment todo={todo} attachment={attachment} />
      <div className="tools">
        <button ref={editButton} className="tool" aria-label={`Edit ${content}`} onClick={() => setEditing(true)}>
          <Icon name="edit" />
        </button>
        <button className="tool" aria-label={`Delete ${content}`} onClick={() => remove.mutate({ id })}>
          <Icon name="delete" />
        </button>
      </div>
      {failure && (
        <p className="error" role="alert">
          {failure.message}
        </p>
      )}
    </li>
  );
}
