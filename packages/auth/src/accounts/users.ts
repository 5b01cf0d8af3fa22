// Validates and applies changes to users, for applications and for `Register`.
import { invalidRequest } from "@aerogram/server";
import { fromPlain, TextError } from "@aerogram/text";
import * as z from "zod";
import { requireField } from "../common/errors.js";
import { newSecret } from "../common/secrets.js";
import { toUser } from "../common/user.js";
import type { Account } from "../stores/types.js";
import type { Accounts } from "./accounts.js";
import { hashPassword, verifyPassword } from "./hashing.js";
import { emailLogins, isEmailLogin, loginOf, toAsciiLowerCase } from "./logins.js";
import type { NewUser, UserChanges, Users } from "./types.js";

const line = z
  .string()
  .max(200)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, "Expected one line of text");
const names = z.array(line.min(1)).max(1000);

const UserChangesSchema = z
  .object({
    password: z.string().min(8, "A password has at least 8 characters").max(1024),
    email: z.email().max(254),
    emailVerified: z.boolean(),
    displayName: line,
    firstName: line,
    lastName: line,
    roles: names,
    permissions: names,
    disabled: z.boolean(),
  })
  .partial();

const NewUserSchema = UserChangesSchema.extend({
  userName: z
    .string()
    .regex(/^(?:[a-z\d][._-]?){3,36}$/i, "A user name is 3 to 36 letters and digits, with single . _ or - between them")
    .optional(),
});

export function manageUsers(accounts: Accounts): Users {
  const asUser = (account: Account | undefined) => account && toUser(account);
  return {
    create: async (user) => toUser(await createAccount(accounts, user)),
    get: async (id) => asUser(await accounts.get(id)),
    find: async (name) => asUser(await accounts.findByName(name)),
    update: async (id, changes) => toUser(await accounts.change(id, (account) => accountChangesFor(account, changes))),
    async signOut(id) {
      await accounts.change(id, () => ({ stamp: newSecret() }));
    },
    remove: (id) => accounts.remove(id),
  };
}

export async function createAccount(accounts: Accounts, user: NewUser): Promise<Account> {
  const { password, ...fields } = validate(NewUserSchema, user);
  const userName = requireField("userName", fields.userName ?? fields.email);
  const logins = new Set([loginOf(userName), ...emailLogins(fields.email, fields.emailVerified ?? false)]);
  return accounts.add({
    ...fields,
    userName,
    logins: [...logins],
    passwordHash: password && (await hashPassword(password)),
  });
}

/** The fields that `changes` alters in an account. */
export async function accountChangesFor(account: Account, changes: UserChanges): Promise<Partial<Account>> {
  const { password, ...fields } = validate(UserChangesSchema, changes);
  // Setting the password that the user has, as a program may at each start, signs nobody out.
  const isNewPassword = password !== undefined && !(await verifyPassword(password, account.passwordHash));
  return {
    ...fields,
    ...emailChangesFor(account, fields),
    ...(isNewPassword && { passwordHash: await hashPassword(password) }),
    ...((isNewPassword || fields.disabled) && { stamp: newSecret() }),
  };
}

function emailChangesFor(account: Account, { email = account.email, emailVerified }: UserChanges): Partial<Account> {
  const isSame = toAsciiLowerCase(email ?? "") === toAsciiLowerCase(account.email ?? "");
  emailVerified ??= isSame && account.emailVerified;
  if (!email || (isSame && emailVerified === account.emailVerified)) return {};
  return {
    emailVerified,
    userName: loginOf(account.userName) === loginOf(account.email ?? "") ? email : account.userName,
    logins: [...account.logins.filter((login) => !isEmailLogin(login)), ...emailLogins(email, emailVerified)],
  };
}

function validate<S extends z.ZodType>(schema: S, given: object): z.output<S> {
  try {
    return fromPlain(schema, Object.fromEntries(Object.entries(given).filter(([, value]) => value != null)));
  } catch (error) {
    throw error instanceof TextError ? invalidRequest(error) : error;
  }
}
