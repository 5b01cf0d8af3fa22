import type { RequestOf } from "@aerogram/contract";
import type { AppHost, Context } from "@aerogram/server";
import type { Schema } from "@aerogram/text";
import type { Accounts } from "../accounts/accounts.js";
import type { SessionCookie } from "../browser/cookie.js";
import type { OriginCheck } from "../browser/origin.js";
import type { Identity, MaybeUser, User } from "../common/user.js";
import type { Authenticate } from "../messages.js";
import type { Session, Sessions } from "../sessions/sessions.js";
import type { Throttle } from "../sessions/throttle.js";
import type { SessionStore, UserRepository } from "../stores/types.js";

/** A way of your own to prove who one is. A method that throws anything but a `ServiceError` makes the call a 503. */
export interface CustomProvider {
  /** Lower-case letters, digits and `-`, as in `/auth/{name}`. */
  readonly name: string;
  /** Checks an `Authenticate` for this provider. The user gets a session; failures are rate-limited. */
  signIn?(request: RequestOf<typeof Authenticate>, ctx: Context): MaybeUser | PromiseLike<MaybeUser>;
  /** Recognises the caller of one request, say by a key in a header. Giving nothing leaves it to the other providers. */
  identify?(ctx: Context): MaybeUser | PromiseLike<MaybeUser>;
  /** Gives a signed-in user as they are now, on each request. Without it a session keeps the roles that it began with. */
  load?(id: string): MaybeUser | PromiseLike<MaybeUser>;
}

const INSTALL = Symbol("install");

/** One of the providers of this package. What it holds is private. */
export interface BuiltInProvider {
  readonly name: string;
  readonly [INSTALL]: unknown;
}

type Install = (core: Core) => Mechanism;

export function builtIn(name: string, install: Install): BuiltInProvider {
  return { name, [INSTALL]: install };
}

/** The function given to `builtIn`, or nothing for a custom provider. */
export function installerOf(provider: BuiltInProvider | CustomProvider): Install | undefined {
  return INSTALL in provider ? (provider[INSTALL] as Install) : undefined;
}

/** A provider as the plugin uses it. */
export interface Mechanism {
  /** Checks an `Authenticate`, and throws if it is wrong. */
  readonly verify?: (request: RequestOf<typeof Authenticate>, ctx: Context) => Promise<Identity>;
  /** Gives nothing for a request without credentials of this kind, and throws for one with wrong ones. */
  readonly identify?: (ctx: Context) => Promise<Session | undefined>;
  /** The present state of a user from outside the repository, or nothing if they are gone. */
  readonly reload?: (user: User) => Promise<User | undefined>;
  readonly setup?: (host: AppHost) => void;
  /** For `WWW-Authenticate`. */
  readonly challenge?: string;
  /** The scheme of `Authorization` that `identify` reads. */
  readonly httpScheme?: "basic" | "bearer";
  /** Present if browsers sign in by opening `/auth/{name}`. */
  readonly label?: string;
  readonly passwords?: Passwords;
  readonly tokens?: Tokens;
}

export interface Passwords {
  readonly usesRepository: boolean;
  /** Throws unless the password is right. */
  check(userName: string, password: string, ctx: Context): Promise<Identity>;
}

export interface Tokens {
  issue(sessionKey: string, session: Session): Promise<string>;
  /** The key of the session that a request's bearer token belongs to, even if the token has expired. */
  keyOf(ctx: Context): Promise<string | undefined>;
}

/** What the plugin's parts share. */
export interface Core {
  readonly stores: readonly [UserRepository, SessionStore];
  readonly accounts: Accounts;
  readonly sessions: Sessions;
  readonly throttle: Throttle;
  readonly origins: OriginCheck;
  readonly cookie: SessionCookie;
  /** By their providers' names. */
  readonly mechanisms: ReadonlyMap<string, Mechanism>;
  readonly dataSchema: Schema | undefined;
  readonly sessionSeconds: number;
  readonly rememberSeconds: number;
  /** The application's own login page. */
  readonly loginUrl: string | undefined;
}
