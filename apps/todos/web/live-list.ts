import { liveQueryOptions } from "@aerogram/client/mini/query";
import { focusManager, QueryClient, useQuery } from "@tanstack/react-query";
import { useSyncExternalStore } from "react";
import { type Attachment, type Change, GetAttachments, GetTodos, type Todo, WatchTodos } from "../src/messages.js";
import { client, loadFullClient } from "./client.js";

/** Both by the id of the todo. */
interface List {
  todos: ReadonlyMap<number, Todo>;
  attachments: ReadonlyMap<number, Attachment>;
}

export const queryClient = new QueryClient();

const liveList = liveQueryOptions(loadFullClient, WatchTodos(), { load, reduce });
const watchVisibility = (onChange: () => void) => focusManager.subscribe(onChange);

/** The list, as every tab changes it. A hidden tab stops listening, since a browser has six connections for all tabs. */
export function useLiveList() {
  const isVisible = useSyncExternalStore(watchVisibility, () => focusManager.isFocused());
  return useQuery({ ...liveList, enabled: isVisible });
}

/** Shows this tab's own changes, without waiting for their event. */
export function show(changes: Change[]): void {
  queryClient.setQueryData(liveList.queryKey, (list) => list && reduce(list, changes));
}

async function load(): Promise<List> {
  const [todos, attachments] = await Promise.all([client.send(GetTodos()), client.send(GetAttachments())]);
  return { todos: byId(todos), attachments: byId(attachments) };
}

function reduce(list: List, changes: Change[]): List {
  const [todos, attachments] = [new Map(list.todos), new Map(list.attachments)];
  for (const change of changes) {
    if (change.type === "saved") todos.set(change.todo.id, change.todo);
    if (change.type === "deleted") todos.delete(change.id);
    if (change.type === "attached") attachments.set(change.attachment.id, change.attachment);
    if (change.type === "detached") attachments.delete(change.id);
  }
  return { todos, attachments };
}

function byId<Row extends { id: number }>(rows: Row[]): Map<number, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}
