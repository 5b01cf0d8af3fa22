import type { User } from "../common/user.js";

/** A user as a repository keeps them. */
export interface Account extends User {
  /** The keys by which `find` returns this account, such as `name:ann`. No two accounts share one. */
  readonly logins: readonly string[];
  /** An argon2id hash in PHC form. Absent for users who come through OAuth. */
  readonly passwordHash?: string | undefined;
  /** Sessions remember it, so a new one ends them all. */
  readonly stamp: string;
  /** 1 for a new account, and one more with each change. */
  readonly revision: number;
}

/** A store's part in the starting and stopping of its host. */
interface Lifecycle {
  start?(): Promise<void>;
  stop?(): Promise<void>;
}

/** Where accounts are kept. A method that throws makes the call a 503. */
export interface UserRepository extends Lifecycle {
  get(id: string): Promise<Account | undefined>;
  /** The account that has exactly this among its `logins`. */
  find(login: string): Promise<Account | undefined>;
  /**
   * Adds an account of revision 1, or replaces the revision before this one, atomically. It returns `false`, and
   * changes nothing, if another revision is stored or another account has one of the `logins`.
   */
  save(account: Account): Promise<boolean>;
  remove(id: string): Promise<void>;
}

/** Where sessions and rate limits are kept: entries that expire. A method that throws makes the call a 503. */
export interface SessionStore extends Lifecycle {
  get(key: string): Promise<string | undefined>;
  /** Each key is set only once. */
  set(key: string, value: string, ttlMs: number): Promise<void>;
  delete(key: string): Promise<void>;
  /**
   * Adds to a counter atomically, and returns its count and the time that it has left. A counter starts at 0, never
   * goes below, and lasts `ttlMs` from its first use.
   */
  increment(key: string, by: 1 | -1, ttlMs: number): Promise<{ count: number; ttlMs: number }>;
}
