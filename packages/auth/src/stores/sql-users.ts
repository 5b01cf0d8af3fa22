import { isDuplicate } from "@aerogram/sql";
import type { Kysely } from "kysely";
import { type AuthTables, lazyMigratedDatabase, type UserRow } from "./tables.js";
import type { Account, UserRepository } from "./types.js";

export function sqlUsers<Tables>(database: Kysely<Tables>): UserRepository {
  const open = lazyMigratedDatabase(database, "auth.users");
  const users = async () => (await open()).selectFrom("auth_users").selectAll("auth_users");

  return {
    async start() {
      await open();
    },
    get: async (id) => toAccount(await (await users()).where("id", "=", id).executeTakeFirst()),
    async find(login) {
      const query = (await users()).innerJoin("auth_logins", "user_id", "id").where("login", "=", login);
      return toAccount(await query.executeTakeFirst());
    },
    async save(account) {
      try {
        return await (await open()).transaction().execute((trx) => saveAccount(trx, account));
      } catch (error) {
        if (isDuplicate(error)) return false;
        throw error;
      }
    },
    async remove(id) {
      // SQLite cascades only on connections that have asked for it.
      await (await open()).transaction().execute(async (trx) => {
        await trx.deleteFrom("auth_users").where("id", "=", id).execute();
        await trx.deleteFrom("auth_logins").where("user_id", "=", id).execute();
      });
    },
  };
}

async function saveAccount(trx: Kysely<AuthTables>, account: Account): Promise<boolean> {
  const { id, revision, logins } = account;
  if (revision === 1) {
    await trx.insertInto("auth_users").values(toRow(account)).execute();
  } else {
    const { id: _, ...changes } = toRow(account);
    const update = trx.updateTable("auth_users").set(changes).where("id", "=", id);
    const { numUpdatedRows } = await update.where("revision", "=", revision - 1).executeTakeFirstOrThrow();
    if (!numUpdatedRows) return false;
    await trx.deleteFrom("auth_logins").where("user_id", "=", id).execute();
  }
  // In one order, so that two accounts that want the same logins cannot deadlock.
  const rows = logins.toSorted().map((login) => ({ login, user_id: id }));
  await trx.insertInto("auth_logins").values(rows).execute();
  return true;
}

function toRow(account: Account): UserRow {
  return {
    id: account.id,
    user_name: account.userName,
    display_name: account.displayName ?? null,
    first_name: account.firstName ?? null,
    last_name: account.lastName ?? null,
    email: account.email ?? null,
    email_verified: Number(account.emailVerified),
    roles: JSON.stringify(account.roles),
    permissions: JSON.stringify(account.permissions),
    logins: JSON.stringify(account.logins),
    disabled: Number(account.disabled),
    password_hash: account.passwordHash ?? null,
    stamp: account.stamp,
    revision: account.revision,
  };
}

function toAccount(row: UserRow | undefined): Account | undefined {
  const list = (text: string) => JSON.parse(text) as string[];
  return (
    row && {
      id: row.id,
      userName: row.user_name,
      displayName: row.display_name ?? undefined,
      firstName: row.first_name ?? undefined,
      lastName: row.last_name ?? undefined,
      email: row.email ?? undefined,
      emailVerified: Boolean(row.email_verified),
      roles: list(row.roles),
      permissions: list(row.permissions),
      logins: list(row.logins),
      disabled: Boolean(row.disabled),
      passwordHash: row.password_hash ?? undefined,
      stamp: row.stamp,
      revision: row.revision,
    }
  );
}
