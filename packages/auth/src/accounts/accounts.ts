import { randomUUID } from "node:crypto";
import { ServiceError } from "@aerogram/contract";
import { callDependency, invalidField } from "../common/errors.js";
import { newSecret } from "../common/secrets.js";
import type { Account, UserRepository } from "../stores/types.js";
import { isEmailLogin, loginOf, verifiedLogin } from "./logins.js";

/** When several callers change one account at once, one save succeeds and the others try again. */
const MAX_SAVE_ATTEMPTS = 100;

/** What every database can hold and index. PostgreSQL refuses a NUL, which must not look like an outage. */
const STORABLE = /^[^\p{Cc}\p{Cs}]{1,500}$/u;

export type NewAccount = Pick<Account, "userName" | "logins"> & Partial<Account>;

/** Reads and writes whole accounts, safely beside other hosts. */
export class Accounts {
  readonly #repository: UserRepository;

  constructor(repository: UserRepository) {
    this.#repository = repository;
  }

  async get(id: string): Promise<Account | undefined> {
    return STORABLE.test(id) ? this.#callRepository((repository) => repository.get(id)) : undefined;
  }

  async findByLogin(login: string): Promise<Account | undefined> {
    return STORABLE.test(login) ? this.#callRepository((repository) => repository.find(login)) : undefined;
  }

  /** For an email address, the account that verified it comes before one that only registered it. */
  async findByName(userNameOrEmail: string): Promise<Account | undefined> {
    const owner = userNameOrEmail.includes("@") ? await this.findByLogin(verifiedLogin(userNameOrEmail)) : undefined;
    return owner ?? this.findByLogin(loginOf(userNameOrEmail));
  }

  add(given: NewAccount): Promise<Account> {
    const defaults = { emailVerified: false, roles: [], permissions: [], disabled: false };
    return this.#saveWithRetries(async () => ({
      ...defaults,
      ...given,
      id: randomUUID(),
      stamp: newSecret(),
      revision: 1,
    }));
  }

  /** `change` runs again if someone else has changed the account meanwhile. */
  change(id: string, change: (account: Account) => Partial<Account> | Promise<Partial<Account>>): Promise<Account> {
    return this.#saveWithRetries(async () => {
      const account = await this.get(id);
      if (!account) throw new ServiceError(404, `There is no user with the id ${id}`);
      return { ...account, ...(await change(account)), revision: account.revision + 1 };
    });
  }

  remove(id: string): Promise<void> {
    return this.#callRepository((repository) => repository.remove(id));
  }

  async #saveWithRetries(draft: () => Promise<Account>): Promise<Account> {
    for (let round = 0; round < MAX_SAVE_ATTEMPTS; round++) {
      const account = await draft();
      if (await this.#callRepository((repository) => repository.save(account))) return account;
      for (const login of account.logins) {
        const holder = await this.findByLogin(login);
        if (!holder || holder.id === account.id) continue;
        const field = isEmailLogin(login) ? "email" : "userName";
        throw invalidField(field, "AlreadyExists", `A user with this '${field}' already exists`);
      }
    }
    throw new ServiceError(409, "The user is being changed by others. Try again");
  }

  #callRepository<Result>(ask: (repository: UserRepository) => Promise<Result>): Promise<Result> {
    return callDependency("The user repository", () => ask(this.#repository));
  }
}
