import type { RequestOf } from "@aerogram/contract";
import type { AppHost, Context } from "@aerogram/server";
import type { Schema } from "@aerogram/text";
import type { Accounts } from "../accounts/accounts.js";
import type { SessionCookie } from "../browser/cookie.js";
import type { OriginCheck } from "../browser/origin.js";
import type { Identity, User } from "../common/user.js";
import type { Authenticate } from "../messages.js";
import type { Session, Sessions } from "../sessions/sessions.js";
import type { Throttle } from "../sessions/throttle.js";
import type { SessionStore, UserRepository } from "../stores/types.js";

/** A provider as the plugin uses it. */
export interface InstalledProvider {
  /** Checks an `Authenticate`, and throws if it is wrong. */
  readonly verify?: (request: RequestOf<typeof Authenticate>, ctx: Context) => Promise<Identity>;
  /** Returns nothing for a request without credentials of this kind, and throws for one with wrong ones. */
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
  readonly passwords?: PasswordChecker;
  readonly tokens?: TokenIssuer;
}

export interface PasswordChecker {
  readonly usesRepository: boolean;
  /** Throws unless the password is right. */
  check(userName: string, password: string, ctx: Context): Promise<Identity>;
}

export interface TokenIssuer {
  issue(sessionKey: string, session: Session): Promise<string>;
  /** The key of the session that a request's bearer token belongs to, even if the token has expired. */
  keyInHeader(ctx: Context): Promise<string | undefined>;
  /** The same for the token's cookie. A bad token there counts as none, since it may be another server's. */
  keyInCookie(ctx: Context, options?: { evenIfExpired: boolean }): Promise<string | undefined>;
}

/** What the plugin's parts share. */
export interface AuthCore {
  readonly stores: readonly [UserRepository, SessionStore];
  readonly accounts: Accounts;
  readonly sessions: Sessions;
  readonly throttle: Throttle;
  readonly origins: OriginCheck;
  readonly cookie: SessionCookie;
  /** By their providers' names. */
  readonly providers: ReadonlyMap<string, InstalledProvider>;
  readonly dataSchema: Schema | undefined;
  readonly sessionSeconds: number;
  readonly rememberSeconds: number;
  /** The application's own login page. */
  readonly loginUrl: string | undefined;
}
