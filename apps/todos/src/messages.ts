// The service's contract. The server and every client import this file, and nothing else of each other.
import { eventsOf, message } from "@aerogram/contract";
import * as z from "zod";

export const Todo = z.object({
  id: z.int(),
  content: z.string().trim().min(1, "Say what there is to do").max(500),
  done: z.boolean().default(false),
  tags: z.array(z.string().trim().min(1).max(40)).max(20).default([]),
  due: z.date().optional(),
});
export type Todo = z.output<typeof Todo>;

export const NewTodo = Todo.omit({ id: true });

/** A todo has at most one attachment, which has the todo's id. */
export const Attachment = z.object({ id: z.int(), name: z.string(), size: z.int() });
export type Attachment = z.output<typeof Attachment>;

export const Change = z.discriminatedUnion("type", [
  z.object({ type: z.literal("saved"), todo: Todo }),
  z.object({ type: z.literal("deleted"), id: z.int() }),
  z.object({ type: z.literal("attached"), attachment: Attachment }),
  z.object({ type: z.literal("detached"), id: z.int() }),
]);
export type Change = z.output<typeof Change>;

export const Changes = z.array(Change);

export const GetTodos = message("GetTodos", {
  description: "Lists the todos, oldest first.",
  route: "GET /todos",
  request: z.object({
    tag: z.string().optional(),
    done: z.boolean().optional(),
    filename: z.string().max(100).optional().describe("The name of a CSV download, without its suffix."),
  }),
  response: z.array(Todo),
});

export const GetTodo = message("GetTodo", {
  description: "Gets one todo.",
  route: "GET /todos/{id}",
  request: Todo.pick({ id: true }),
  response: Todo,
  errors: { NotFound: 404 },
});

export const CreateTodo = message("CreateTodo", {
  description: "Adds a todo. A batch of them is one transaction.",
  route: "POST /todos",
  request: NewTodo,
  response: Todo,
});

export const UpdateTodo = message("UpdateTodo", {
  description: "Changes the fields that are sent. A due date of null removes it.",
  route: "PATCH /todos/{id}",
  request: Todo.extend({ content: Todo.shape.content.optional(), due: z.date().nullish() }),
  response: Todo,
  errors: { NotFound: 404 },
  idempotent: true,
});

export const DeleteTodo = message("DeleteTodo", {
  description: "Removes a todo, if it is there, and its attachment.",
  route: "DELETE /todos/{id}",
  request: Todo.pick({ id: true }),
});

export const WatchTodos = message("WatchTodos", {
  description: "Reports changes as they are committed. Those of a batch come together.",
  route: "GET /todos/live",
  response: eventsOf(Changes),
});

export const GetAttachments = message("GetAttachments", {
  description: "Lists the attachments of all todos.",
  route: "GET /attachments",
  response: z.array(Attachment),
});

export const GetAttachment = message("GetAttachment", {
  description: "Downloads a todo's attachment.",
  route: "GET /todos/{id}/attachment",
  request: Todo.pick({ id: true }),
  response: z.file(),
  errors: { NotFound: 404 },
});

export const AttachFile = message("AttachFile", {
  description: "Attaches a file to a todo, in place of any that it has.",
  route: "PUT /todos/{id}/attachment",
  request: z.object({ id: z.int(), file: z.file().max(5_000_000, "Choose a file of 5 MB or less") }),
  response: Attachment,
  errors: { NotFound: 404 },
});

export const DeleteAttachment = message("DeleteAttachment", {
  description: "Removes a todo's attachment, if it has one.",
  route: "DELETE /todos/{id}/attachment",
  request: Todo.pick({ id: true }),
});

export const GetHealth = message("GetHealth", {
  description: "Answers while the database does.",
  route: "GET /health",
  response: z.object({ status: z.literal("ok") }),
  errors: { DatabaseDown: 503 },
});
