import { openDatabase, openTable, type Table } from "@aerogram/sql";
import * as z from "zod";
import { Attachment, Todo } from "./messages.js";

const StoredFile = Attachment.extend({ type: z.string(), bytes: z.instanceof(Uint8Array) });
const LoadedFile = z.object({ name: z.string() });

interface Tables {
  readonly todos: Table<typeof Todo, "id">;
  readonly attachments: Table<typeof StoredFile, "id">;
}

export interface Store extends Tables {
  /** The sample files that have been loaded, so that a restart does not load them again. */
  readonly loaded: Table<typeof LoadedFile, "name">;
  /** Leaves the files' bytes unread. */
  listAttachments(): Promise<Attachment[]>;
  transaction<Result>(work: (tables: Tables) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

export async function openStore(url: string): Promise<Store> {
  const db = openDatabase<{ attachments: Attachment }>(url);
  const todos = await openTable(db, { name: "todos", row: Todo, key: "id", generated: true });
  const attachments = await openTable(db, { name: "attachments", row: StoredFile, key: "id" });
  return {
    todos,
    attachments,
    loaded: await openTable(db, { name: "loaded_files", row: LoadedFile, key: "name" }),
    listAttachments: () => db.selectFrom("attachments").select(["id", "name", "size"]).orderBy("id").execute(),
    transaction: (work) =>
      db.transaction().execute((trx) => work({ todos: todos.within(trx), attachments: attachments.within(trx) })),
    close: () => db.destroy(),
  };
}
