import type { Context, CookieOptions } from "@aerogram/server";
import type { Schema, Writable } from "@aerogram/text";
import type { Kysely } from "kysely";
import type { BuiltInProvider, CustomProvider } from "./providers/types.js";
import type { Authenticated } from "./sessions/sessions.js";
import type { AttemptLimits } from "./sessions/throttle.js";
import type { SessionStore, UserRepository } from "./stores/types.js";

/** Options of `auth`. */
export interface AuthOptions<Data extends Schema | undefined = undefined, Tables = unknown> {
  /** The ways to prove who one is. The first names the challenge of a 401. */
  providers: readonly (BuiltInProvider | CustomProvider)[];
  /** SQLite or PostgreSQL, for users, sessions and rate limits. Without it they are in memory, and end with the process. */
  database?: Kysely<Tables> | undefined;
  /** Keeps users somewhere other than `database`. */
  users?: UserRepository | undefined;
  /** Keeps sessions and rate limits somewhere other than `database`, such as `redisSessions(url)`. */
  sessions?: SessionStore | undefined;
  /** Serves `Register`, with which anyone can make an account. */
  register?: boolean | undefined;
  /** The schema of `session.data`, which `onAuthenticated` fills. */
  sessionData?: Data;
  /** Runs when a user has proved who they are, before they have a session. It refuses them by throwing. */
  onAuthenticated?: (
    event: Authenticated,
    ctx: Context,
  ) => NoInfer<Data extends Schema ? Writable<Data> | PromiseLike<Writable<Data>> : unknown>;
  /** How long a session lasts from sign-in. Default 14 days. */
  sessionSeconds?: number | undefined;
  /** The same with `rememberMe`, when the cookie also outlasts the browser. Default twice `sessionSeconds`. */
  rememberSeconds?: number | undefined;
  attempts?: AttemptLimits | undefined;
  /** Attributes of the session's cookie. */
  cookie?: Pick<CookieOptions, "domain" | "path" | "sameSite" | "secure"> | undefined;
  /** Other origins, like `https://app.example.com`, whose pages may sign in and write as the user. */
  trustedOrigins?: readonly string[] | undefined;
  /** The path or URL of your own login page. The built-in one is then not served. */
  loginUrl?: string | undefined;
}
