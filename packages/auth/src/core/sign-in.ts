// The start and the end of a session, whichever provider has vouched for the user.
import { ServiceError } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import type { Output } from "@aerogram/text";
import { TOKEN_COOKIE } from "../browser/cookie.js";
import { isPageRequest } from "../browser/redirects.js";
import { newSecret } from "../common/secrets.js";
import type { Identity } from "../common/user.js";
import type { AuthenticateResponse } from "../messages.js";
import { type Session, sessionKey } from "../sessions/sessions.js";
import { replaceSession } from "./caller.js";
import type { AuthCore } from "./types.js";

export type SignInResponse = Output<typeof AuthenticateResponse>;

/** Builds a session without storing it. Only a caller with the right credentials learns that an account is locked. */
export async function createRequestSession(core: AuthCore, identity: Identity, ctx: Context): Promise<Session> {
  if (!identity.user.disabled) return core.sessions.create(identity, ctx);
  throw new ServiceError(401, "This account has been locked", { errorCode: "AuthenticationException" });
}

export async function signIn(
  core: AuthCore,
  identity: Identity,
  ctx: Context,
  remember = false,
): Promise<SignInResponse> {
  const session = await createRequestSession(core, identity, ctx);
  const seconds = remember ? core.rememberSeconds : core.sessionSeconds;
  // A browser that is about to be redirected would never see tokens.
  const tokens = isPageRequest(ctx) ? undefined : core.providers.get("jwt")?.tokens;
  const [cookie, refreshToken] = [newSecret(), newSecret()];
  const [cookieKey, tokenKey] = [sessionKey("cookie", cookie), sessionKey("token", refreshToken)];

  // Against session fixation: the session id from before sign-in stops working.
  const previous = core.cookie.keyOf(ctx);
  if (previous) await core.sessions.forget(previous);
  await core.sessions.save(tokens ? [cookieKey, tokenKey] : [cookieKey], session, identity.stamp, seconds * 1000);
  core.cookie.set(ctx, cookie, remember ? seconds : undefined);
  replaceSession(ctx, session);

  if (!tokens) return toAuthenticateResponse(session);
  const bearerToken = await tokens.issue(tokenKey, session);
  return {
    ...toAuthenticateResponse(session),
    bearerToken,
    refreshToken,
    refreshTokenExpiry: new Date(Date.now() + seconds * 1000),
  };
}

export async function signOut(core: AuthCore, ctx: Context): Promise<void> {
  const tokens = core.providers.get("jwt")?.tokens;
  const headerKey = await tokens?.keyInHeader(ctx);
  const tokenCookieKey = await tokens?.keyInCookie(ctx, { evenIfExpired: true });
  const cookieKeys = [core.cookie.keyOf(ctx), tokenCookieKey];
  // A request from another site comes without the cookies, but its response could still clear them.
  if (!headerKey || cookieKeys.some(Boolean)) core.origins.check(ctx);
  for (const key of [headerKey, ...cookieKeys]) if (key) await core.sessions.end(key);
  core.cookie.clear(ctx);
  if (tokenCookieKey) core.cookie.clear(ctx, TOKEN_COOKIE);
  replaceSession(ctx, undefined);
}

/** Leaves out the session's id: scripts could read it there, which `HttpOnly` is meant to prevent. */
export function toAuthenticateResponse({ user, provider }: Session): SignInResponse {
  const { id, userName, displayName = userName, roles, permissions } = user;
  return {
    userId: id,
    userName,
    displayName,
    roles: [...roles],
    permissions: [...permissions],
    authProvider: provider,
  };
}
