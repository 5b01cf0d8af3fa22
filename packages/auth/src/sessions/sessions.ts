import type { Context } from "@aerogram/server";
import { fromPlain, type Schema, TextError, toPlain } from "@aerogram/text";
import type { Accounts } from "../accounts/accounts.js";
import { callDependency } from "../common/errors.js";
import { digest } from "../common/secrets.js";
import { type Identity, toUser, type User } from "../common/user.js";
import type { SessionStore } from "../stores/types.js";

/** Who is calling. */
export interface Session<Data = unknown> {
  /** As they are now, not as they were at sign-in. */
  readonly user: User;
  /** The name of the provider that they signed in with. */
  readonly provider: string;
  /** What `onAuthenticated` returned. */
  readonly data: Data;
}

/** What `onAuthenticated` is told. */
export interface Authenticated {
  readonly user: User;
  /** The name of the provider. */
  readonly provider: string;
  /** What an OAuth provider granted. It is not kept, unless you keep it. */
  readonly accessToken: string | undefined;
}

/** A stored session. A change of meaning needs a new `version`; hosts treat an unknown version as signed out. */
interface SessionRecord {
  readonly version: 1;
  readonly provider: string;
  readonly userId: string;
  /** For a user of the repository. */
  readonly stamp: string | undefined;
  /** For any other. */
  readonly user: User | undefined;
  readonly data: unknown;
  readonly expiresAt: number;
  /** All the keys of this sign-in, so that signing out with one ends the others. */
  readonly keys: readonly string[];
}

export interface SessionSettings {
  readonly store: SessionStore;
  readonly accounts: Accounts;
  readonly dataSchema: Schema | undefined;
  readonly onAuthenticated: ((event: Authenticated, ctx: Context) => unknown) | undefined;
  /** The present state of a user from outside the repository. */
  readonly reload: (provider: string, user: User) => Promise<User | undefined>;
}

/** Only digests are stored, so a copy of the store lets nobody in. The kinds keep one secret from serving as the other. */
export function sessionKey(kind: "cookie" | "token", secret: string): string {
  return `${kind}:${digest(secret)}`;
}

/** Makes sessions, keeps them, and brings them up to date when they are used. */
export class Sessions {
  readonly #settings: SessionSettings;

  constructor(settings: SessionSettings) {
    this.#settings = settings;
  }

  /** Builds a session without storing it. */
  async create({ user, provider, accessToken }: Identity, ctx: Context): Promise<Session> {
    const { onAuthenticated, dataSchema } = this.#settings;
    const data = await onAuthenticated?.({ user, provider, accessToken }, ctx);
    return { user, provider, data: dataSchema && fromPlain(dataSchema, toPlain(dataSchema, data)) };
  }

  async save(keys: readonly string[], session: Session, stamp: string | undefined, ttlMs: number): Promise<void> {
    const { dataSchema } = this.#settings;
    const { user, provider, data } = session;
    const record: SessionRecord = {
      version: 1,
      provider,
      userId: user.id,
      stamp,
      user: stamp ? undefined : user,
      data: dataSchema && toPlain(dataSchema, data),
      expiresAt: Date.now() + ttlMs,
      keys,
    };
    await Promise.all(keys.map((key) => this.#callStore((store) => store.set(key, JSON.stringify(record), ttlMs))));
  }

  async resume(key: string): Promise<Session | undefined> {
    const { dataSchema } = this.#settings;
    const record = await this.#read(key);
    const user = record && (await this.#userOf(record));
    if (!user || user.disabled) return undefined;
    try {
      return { user, provider: record.provider, data: dataSchema && fromPlain(dataSchema, record.data) };
    } catch (error) {
      // The application's schema has changed since. Signing in again fills the session anew.
      if (error instanceof TextError) return undefined;
      throw error;
    }
  }

  /** Deletes one key, and leaves the other keys of its sign-in valid. */
  forget(key: string): Promise<void> {
    return this.#callStore((store) => store.delete(key));
  }

  /** Ends the sign-in that a key belongs to. The key itself goes last, so that a failed attempt can be repeated. */
  async end(key: string): Promise<void> {
    const record = await this.#read(key);
    for (const other of record?.keys ?? []) if (other !== key) await this.forget(other);
    await this.forget(key);
  }

  async #read(key: string): Promise<SessionRecord | undefined> {
    const text = await this.#callStore((store) => store.get(key));
    const record = text ? (JSON.parse(text) as SessionRecord) : undefined;
    return record?.version === 1 && record.expiresAt > Date.now() ? record : undefined;
  }

  async #userOf({ user, userId, provider, stamp }: SessionRecord): Promise<User | undefined> {
    if (user) return this.#settings.reload(provider, user);
    const account = await this.#settings.accounts.get(userId);
    return account && account.stamp === stamp ? toUser(account) : undefined;
  }

  #callStore<Result>(ask: (store: SessionStore) => Promise<Result>): Promise<Result> {
    return callDependency("The session store", () => ask(this.#settings.store));
  }
}
