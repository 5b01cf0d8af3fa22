// The tables, and their history. A step that has been released never changes: add another.
import { type Migration, migrate } from "@aerogram/sql";
import type { Kysely } from "kysely";
import { onceItSucceeds } from "../common/once.js";

export interface UserRow {
  id: string;
  user_name: string;
  display_name: string | null;
  first_name: string | null;
  last_name: string | null;
  email: string | null;
  email_verified: number;
  /** These three are JSON lists. */
  roles: string;
  permissions: string;
  logins: string;
  disabled: number;
  password_hash: string | null;
  stamp: string;
  revision: number;
}

export interface AuthTables {
  auth_users: UserRow;
  auth_logins: { login: string; user_id: string };
  auth_sessions: { key: string; value: string; expires_at: number };
  auth_attempts: { key: string; count: number; expires_at: number };
}

const MIGRATIONS: Record<"auth.users" | "auth.sessions", Migration<AuthTables>[]> = {
  "auth.users": [
    async ({ schema }) => {
      await schema
        .createTable("auth_users")
        .addColumn("id", "text", (column) => column.primaryKey())
        .addColumn("user_name", "text", (column) => column.notNull())
        .addColumn("display_name", "text")
        .addColumn("first_name", "text")
        .addColumn("last_name", "text")
        .addColumn("email", "text")
        .addColumn("email_verified", "integer", (column) => column.notNull())
        .addColumn("roles", "text", (column) => column.notNull())
        .addColumn("permissions", "text", (column) => column.notNull())
        .addColumn("logins", "text", (column) => column.notNull())
        .addColumn("disabled", "integer", (column) => column.notNull())
        .addColumn("password_hash", "text")
        .addColumn("stamp", "text", (column) => column.notNull())
        .addColumn("revision", "integer", (column) => column.notNull())
        .execute();
      await schema
        .createTable("auth_logins")
        .addColumn("login", "text", (column) => column.primaryKey())
        .addColumn("user_id", "text", (column) => column.notNull().references("auth_users.id").onDelete("cascade"))
        .execute();
      await schema.createIndex("auth_logins_user_id").on("auth_logins").column("user_id").execute();
    },
  ],
  "auth.sessions": [
    async ({ schema }) => {
      for (const [table, name, type] of [
        ["auth_sessions", "value", "text"],
        ["auth_attempts", "count", "integer"],
      ] as const) {
        await schema
          .createTable(table)
          .addColumn("key", "text", (column) => column.primaryKey())
          .addColumn(name, type, (column) => column.notNull())
          .addColumn("expires_at", "bigint", (column) => column.notNull())
          .execute();
        await schema.createIndex(`${table}_expires_at`).on(table).column("expires_at").execute();
      }
    },
  ],
};

/** Returns the database once one store's tables are up to date, so that the store works before its host has started. */
export function lazyMigratedDatabase<Tables>(
  given: Kysely<Tables>,
  name: keyof typeof MIGRATIONS,
): () => Promise<Kysely<AuthTables>> {
  // The application's plugins could rename our columns.
  const db = given.withoutPlugins() as unknown as Kysely<AuthTables>;
  return onceItSucceeds(async () => {
    await migrate(db, name, MIGRATIONS[name]);
    return db;
  });
}
