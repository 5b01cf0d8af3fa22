// The two providers that take a name and a password.
import type { Context } from "@aerogram/server";
import { verifyPassword } from "../accounts/hashing.js";
import { loginOf } from "../accounts/logins.js";
import { invalidCredentials, requireField } from "../common/errors.js";
import { digest } from "../common/secrets.js";
import { type Identity, type MaybeUser, toUser } from "../common/user.js";
import { createRequestSession } from "../core/sign-in.js";
import type { AuthCore, PasswordChecker } from "../core/types.js";
import { isBatchItem } from "../sessions/throttle.js";
import { askProviderForUser, foldUserName, userReloader } from "./external.js";
import { type BuiltInProvider, builtInProvider } from "./types.js";

/** Options of `credentials` and `basic`. */
export interface PasswordOptions {
  /** Checks a password against users of your own, instead of the repository's. It returns the user, or nothing. */
  verify?: (userName: string, password: string) => MaybeUser | PromiseLike<MaybeUser>;
  /** Returns such a user as they are now, on each request. Without it a session keeps the roles that it began with. */
  load?: (id: string) => MaybeUser | PromiseLike<MaybeUser>;
}

/** Longer than any real name or password. */
const MAX_CREDENTIAL_LENGTH = 1024;

/** Signs in with a name or email and a password, posted to `/auth/credentials` by a program or the login form. */
export function credentials(options: PasswordOptions = {}): BuiltInProvider {
  return builtInProvider("credentials", (core) => {
    const passwords = createPasswordChecker(core, "credentials", options);
    return {
      passwords,
      reload: options.verify && userReloader("credentials", options.load),
      verify: async ({ userName, password }, ctx) =>
        passwords.check(requireField("userName", userName), requireField("password", password), ctx),
    };
  });
}

/** Takes `Authorization: Basic` on any request. Without a `verify` of its own, it checks passwords as `credentials` does. */
export function basic(options: PasswordOptions = {}): BuiltInProvider {
  return builtInProvider("basic", (core) => {
    const own = createPasswordChecker(core, "basic", options);
    const passwords = () => (options.verify ? own : (core.providers.get("credentials")?.passwords ?? own));
    return {
      challenge: 'Basic realm="/auth/basic", charset="UTF-8"',
      httpScheme: "basic",
      get passwords() {
        return passwords();
      },
      reload: options.verify && userReloader("basic", options.load),
      async verify(request, ctx) {
        const [userName, password] = readBasic(ctx) ?? [request.userName, request.password];
        return passwords().check(requireField("userName", userName), requireField("password", password), ctx);
      },
      async identify(ctx) {
        const pair = readBasic(ctx);
        if (!pair) return undefined;
        // A browser that has answered one challenge repeats the header unasked, as it does a cookie.
        core.origins.checkIfWrite(ctx);
        return createRequestSession(core, { ...(await passwords().check(...pair, ctx)), provider: "basic" }, ctx);
      },
    };
  });
}

function readBasic(ctx: Context): [userName: string, password: string] | undefined {
  const [, encoded] = /^Basic +(.*)$/i.exec(ctx.header("authorization") ?? "") ?? [];
  if (encoded === undefined) return undefined;
  const [userName = "", ...rest] = Buffer.from(encoded, "base64").toString().split(":");
  return [userName, rest.join(":")];
}

function createPasswordChecker(core: AuthCore, provider: string, { verify, load }: PasswordOptions): PasswordChecker {
  if (load && !verify) throw new TypeError(`${provider} takes \`load\` only together with \`verify\``);
  const inFlight = new Map<string, Promise<Identity | undefined>>();

  async function attempt(userName: string, password: string, ctx: Context): Promise<Identity | undefined> {
    if (verify) {
      const check = () => askProviderForUser(provider, () => verify(userName, password));
      const user = await core.throttle.attempt(ctx, `typed:${foldUserName(userName)}`, check);
      return user && { user, provider };
    }
    const login = loginOf(userName.trim());
    const account = await core.accounts.findByLogin(login);
    // A name that nobody has is counted and hashed like any other.
    const isRight = await core.throttle.attempt(ctx, account ? `id:${account.id}` : login, () =>
      verifyPassword(password, account?.passwordHash),
    );
    return account && isRight ? { user: toUser(account), provider, stamp: account.stamp } : undefined;
  }

  /** Many calls at once with the right password share one attempt, or they would use up the limit. Failures count singly. */
  async function sharedAttempt(userName: string, password: string, ctx: Context): Promise<Identity | undefined> {
    const key = digest(JSON.stringify([ctx.clientAddress, userName, password]));
    const earlier = inFlight.get(key);
    if (earlier) return (await earlier.catch(() => undefined)) ?? attempt(userName, password, ctx);
    const result = attempt(userName, password, ctx).finally(() => inFlight.delete(key));
    inFlight.set(key, result);
    return result;
  }

  return {
    usesRepository: !verify,
    async check(userName, password, ctx) {
      // Some directories take an empty password for an anonymous sign-in, which succeeds.
      const isPlausible = [userName, password].every(({ length }) => length > 0 && length <= MAX_CREDENTIAL_LENGTH);
      const identity = isPlausible && (await (isBatchItem(ctx) ? attempt : sharedAttempt)(userName, password, ctx));
      if (!identity) throw invalidCredentials();
      return identity;
    },
  };
}
