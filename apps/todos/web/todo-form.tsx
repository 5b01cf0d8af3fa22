import { type InputHTMLAttributes, type ReactNode, useId } from "react";
import type { Todo } from "../src/messages.js";

/** The fields whose inputs were changed. */
interface Edits {
  content?: string;
  tags?: string[];
  due?: Date | null;
}

interface Props {
  label: string;
  todo?: Todo;
  autoFocus: boolean;
  /** From `fieldErrors`. */
  errors: ReadonlyMap<string, string>;
  onSubmit: (edits: Edits) => void;
  /** The buttons. */
  children: ReactNode;
}

/** It checks nothing: the host does, by the message's schema, and says which field is at fault. */
export function TodoForm({ label, todo, autoFocus, errors, onSubmit, children }: Props) {
  const initial = {
    content: todo?.content ?? "",
    tags: todo?.tags.map(quoted).join(", ") ?? "",
    due: todo?.due?.toISOString().slice(0, 10) ?? "",
  };
  const field = (name: keyof Edits) => ({
    name,
    defaultValue: initial[name],
    // A tag's error has a path like `tags.2`.
    fault: [...errors].find(([path]) => path.split(".")[0] === name)?.[1],
  });

  function submit(form: HTMLFormElement) {
    const { content, tags, due } = Object.fromEntries(new FormData(form)) as typeof initial;
    onSubmit({
      ...(content !== initial.content && { content }),
      ...(tags !== initial.tags && { tags: splitTags(tags) }),
      ...(due !== initial.due && { due: due ? new Date(due) : null }),
    });
  }

  return (
    <form
      className="todo-form"
      aria-label={label}
      onSubmit={(event) => {
        event.preventDefault();
        submit(event.currentTarget);
      }}
    >
      <Field {...field("content")} aria-label="What to do" placeholder="What is there to do?" autoFocus={autoFocus} />
      <Field {...field("tags")} aria-label="Tags" placeholder="Tags: home, work" />
      <Field {...field("due")} aria-label="Due" type="date" max="9999-12-31" />
      <div className="buttons">{children}</div>
      {errors.has("root") && (
        <p className="error" role="alert">
          {errors.get("root")}
        </p>
      )}
    </form>
  );
}

function Field({ fault, ...input }: InputHTMLAttributes<HTMLInputElement> & { fault: string | undefined }) {
  const id = useId();
  return (
    <div className={input.name}>
      <input {...input} autoComplete="off" aria-invalid={fault !== undefined} aria-describedby={fault && id} />
      {fault && (
        <p className="error" id={id} role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}

/** A tag with a comma in it is quoted, as in CSV. */
function quoted(tag: string): string {
  return /[",]/.test(tag) ? `"${tag.replaceAll('"', '""')}"` : tag;
}

function splitTags(text: string): string[] {
  const tags = text.matchAll(/"((?:[^"]|"")*)"(?=\s*(?:,|$))|[^,\s][^,]*/g);
  return Array.from(tags, ([plain, inner]) => inner?.replaceAll('""', '"') ?? plain);
}
