// OAuth's authorization code flow. /auth/{name} both redirects to the provider and takes its callback.
import { ServiceError } from "@aerogram/contract";
import type { Context, CookieOptions, Logger } from "@aerogram/server";
import * as client from "openid-client";
import * as z from "zod";
import { findOrCreateOAuthAccount, type OAuthProfile } from "../accounts/linking.js";
import { localPath, returnUrlOf } from "../browser/redirects.js";
import { callDependency } from "../common/errors.js";
import { digest, looksLikeSecret, newSecret } from "../common/secrets.js";
import { type Identity, toUser } from "../common/user.js";
import { signIn } from "../core/sign-in.js";
import type { AuthCore } from "../core/types.js";
import { redirectToLogin } from "../login/routes.js";
import { Authenticate } from "../messages.js";
import { codeIn, isCallback, postedCallback } from "./oauth-callback.js";
import type { OAuthProviderOptions } from "./oauth-types.js";
import { type BuiltInProvider, builtInProvider } from "./types.js";

/** What differs between OAuth 2 and OpenID Connect. */
export interface OAuthProtocol {
  readonly scopes: readonly string[];
  readonly usesNonce: boolean;
  readonly checksIssuer: boolean;
  configure(): Promise<client.Configuration>;
  profile(
    config: client.Configuration,
    tokens: client.TokenEndpointResponse & client.TokenEndpointResponseHelpers,
    nonce: string,
  ): Promise<OAuthProfile>;
}

const FLOW_SECONDS = 600;
/** A browser drops a cookie beyond 4 kB. */
const MAX_RETURN_URL_LENGTH = 1200;

/** Only the id has to be sound: a name that we cannot store is no reason to keep someone out. */
const optional = <Value>(schema: z.ZodType<Value>) => schema.optional().catch(undefined);
const line = z.string().regex(/^[^\p{Cc}\p{Cs}]{1,255}$/u);
const Profile = z.object({
  id: line,
  email: optional(z.email().max(254)),
  emailVerified: optional(z.boolean()),
  displayName: optional(line),
  firstName: optional(line),
  lastName: optional(line),
});

export function oauthProvider(options: OAuthProviderOptions, protocol: OAuthProtocol): BuiltInProvider {
  const { name, label = name } = options;
  return builtInProvider(name, (core) => ({
    label,
    setup(host) {
      const flow = new AuthorizationCodeFlow(core, options, protocol, host.logger);
      host.route(`GET /auth/${name}`, (ctx) => {
        ctx.setHeader("cache-control", "no-store");
        return isCallback(ctx.query) ? flow.handleCallback(ctx, ctx.query) : flow.redirectToProvider(ctx);
      });
      // `Authenticate` has the route for a POST to this path.
      host.filter(Authenticate, "receive", async (ctx) => {
        const callback = ctx.params.provider === name ? await postedCallback(ctx) : undefined;
        return callback && flow.handlePostedCallback(ctx, callback);
      });
    },
  }));
}

/** A cookie ties the callback to the browser that began the flow, so no host stores anything and any can finish it. */
class AuthorizationCodeFlow {
  constructor(
    readonly core: AuthCore,
    readonly options: OAuthProviderOptions,
    readonly protocol: OAuthProtocol,
    readonly logger: Logger,
  ) {}

  async redirectToProvider(ctx: Context): Promise<Response> {
    const { scopes, usesNonce } = this.protocol;
    const returnUrl = returnUrlOf(ctx) ?? "";
    const secret = newSecret();
    const { state, nonce, verifier } = deriveFlowValues(secret);
    const location = client.buildAuthorizationUrl(await this.#configure(), {
      redirect_uri: this.#callbackUrl(ctx).href,
      state,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
      ...(scopes.length > 0 && { scope: scopes.join(" ") }),
      ...(usesNonce && { nonce }),
      ...(this.options.responseMode && { response_mode: this.options.responseMode }),
    });
    const value = secret + (returnUrl.length > MAX_RETURN_URL_LENGTH ? "" : returnUrl);
    ctx.setCookie(this.#cookieName, value, { ...this.#cookieOptions, maxAge: FLOW_SECONDS });
    return ctx.redirect(location);
  }

  /** A browser leaves our cookie out of a POST from another site, but sends it with the GET that this leads to. */
  async handlePostedCallback(ctx: Context, callback: URLSearchParams): Promise<Response> {
    if (ctx.cookies[this.#cookieName]) return this.handleCallback(ctx, callback);
    return ctx.redirect(new URL(`?${callback}`, this.#callbackUrl(ctx)), 303);
  }

  async handleCallback(ctx: Context, callback: URLSearchParams): Promise<Response> {
    const [, secret = "", path] = /^([^/]*)(.*)$/.exec(ctx.cookies[this.#cookieName] ?? "") ?? [];
    const returnUrl = localPath(ctx, path);
    try {
      if (!looksLikeSecret(secret) || callback.get("state") !== deriveFlowValues(secret).state) {
        throw new ServiceError(400, "This browser did not start this sign-in", { errorCode: "InvalidState" });
      }
      ctx.clearCookie(this.#cookieName, this.#cookieOptions);
      const identity = await this.core.throttle.attempt(ctx, undefined, () => this.#identify(ctx, callback, secret));
      await signIn(this.core, identity, ctx);
      return ctx.redirect(returnUrl ?? `${ctx.basePath}/`);
    } catch (error) {
      return redirectToLogin(this.core, ctx, error, returnUrl);
    }
  }

  async #identify(ctx: Context, callback: URLSearchParams, secret: string): Promise<Identity> {
    const { name: provider, allow } = this.options;
    const { profile, accessToken } = await this.#exchange(ctx, callback, secret);
    if (allow && !(await allow(profile))) throw new ServiceError(403, "This account may not sign in here");
    const account = await findOrCreateOAuthAccount(this.core.accounts, provider, profile);
    return { user: toUser(account), provider, stamp: account.stamp, accessToken };
  }

  async #exchange(
    ctx: Context,
    callback: URLSearchParams,
    secret: string,
  ): Promise<{ profile: OAuthProfile; accessToken: string }> {
    if (callback.get("error") === "access_denied")
      throw new ServiceError(403, "Cancelled", { errorCode: "AccessDenied" });
    const { protocol } = this;
    const config = await this.#configure();
    const { nonce, verifier } = deriveFlowValues(secret);
    try {
      // Not `authorizationCodeGrant`, which must be told beforehand whether the ID token will have a nonce.
      const tokens = await client.genericGrantRequest(config, "authorization_code", {
        // Each provider has a callback of its own, which keeps them from being mixed up without `iss` too.
        code: codeIn(callback, protocol.checksIssuer ? config.serverMetadata() : undefined),
        redirect_uri: this.#callbackUrl(ctx).href,
        code_verifier: verifier,
      });
      const profile = Profile.parse(await protocol.profile(config, tokens, nonce));
      const emailVerified = profile.email !== undefined && profile.emailVerified === true;
      return { profile: { ...profile, emailVerified }, accessToken: tokens.access_token };
    } catch (error) {
      this.logger.warn(`Signing in with ${this.options.name} failed: ${reasonOf(error)}`);
      throw new ServiceError(401, "The provider did not confirm the sign-in", { errorCode: "AccessTokenFailed" });
    }
  }

  #configure(): Promise<client.Configuration> {
    return callDependency(`The provider ${this.options.name}`, () => this.protocol.configure());
  }

  #callbackUrl({ origin, basePath }: Context): URL {
    return new URL(this.options.callbackUrl ?? `${origin}${basePath}/auth/${this.options.name}`);
  }

  get #cookieName(): string {
    return `ss-oauth-${this.options.name}`;
  }

  /** Lax whatever the session's cookie is, or it would not come back from the provider. */
  get #cookieOptions(): CookieOptions {
    return { sameSite: "lax", secure: this.core.cookie.secure };
  }
}

/** Derives state, nonce and PKCE verifier from the cookie's secret. The first two do not reveal the third. */
function deriveFlowValues(secret: string) {
  return { state: digest(`state ${secret}`), nonce: digest(`nonce ${secret}`), verifier: digest(`verifier ${secret}`) };
}

/** Messages only, quoted: the errors themselves hold whole responses, tokens included. */
function reasonOf(thrown: unknown): string {
  const { message, error, cause } = (thrown ?? {}) as { message?: string; error?: unknown; cause?: unknown };
  const reasons = [message, error, cause instanceof Error && cause.message];
  return JSON.stringify(
    reasons
      .filter((reason) => typeof reason === "string")
      .join(": ")
      .slice(0, 500),
  );
}
