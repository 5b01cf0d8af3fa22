// Bearer tokens. Each names its session, which is looked up, so that signing out and a lost role take effect at once.
import { webcrypto } from "node:crypto";
import { ServiceError } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import { errors, type JWTPayload, jwtVerify, SignJWT } from "jose";
import { TOKEN_COOKIE } from "../browser/cookie.js";
import { checkPositiveInteger } from "../common/check-option.js";
import { invalidField, requireField } from "../common/errors.js";
import { onceItSucceeds } from "../common/once.js";
import { looksLikeSecret } from "../common/secrets.js";
import type { AuthCore, InstalledProvider, TokenIssuer } from "../core/types.js";
import { protectSecrets } from "../handlers/protect-secrets.js";
import { GetAccessToken } from "../messages.js";
import { type Session, sessionKey } from "../sessions/sessions.js";
import { type BuiltInProvider, builtInProvider } from "./types.js";

/** Options of `jwt`. */
export interface JwtOptions {
  /** At least 32 random bytes, the same on every host. There is no default. */
  secret: string | Uint8Array;
  /** How long a bearer token lasts. A refresh token lasts as long as its session. Default 900. */
  tokenSeconds?: number | undefined;
  /** The `iss` claim. Default `aerogram`. */
  issuer?: string | undefined;
  /** The `aud` claim. */
  audience?: string | undefined;
}

/** Issues a bearer token and a refresh token at sign-in, and takes the first as a header or a cookie on any request. */
export function jwt(options: JwtOptions): BuiltInProvider {
  const tokens = new SignedTokens(options);
  return builtInProvider("jwt", (core) => installJwt(core, tokens));
}

function installJwt({ sessions }: AuthCore, tokens: SignedTokens): InstalledProvider {
  return {
    challenge: 'Bearer realm="/auth"',
    httpScheme: "bearer",
    tokens,
    async identify(ctx) {
      const token = await tokens.read(bearerTokenOf(ctx));
      if (!token) return undefined;
      if (token.fault) throw tokenError(token.fault);
      const session = token.key === undefined ? undefined : await sessions.resume(token.key);
      if (!session) throw tokenError("Token has been revoked");
      return session;
    },
    setup(host) {
      protectSecrets(host, GetAccessToken);
      // The refresh token stays the same: ServiceStack's clients would not pick up a new one.
      host.handle(GetAccessToken, async ({ refreshToken }) => {
        const secret = requireField("refreshToken", refreshToken);
        if (!looksLikeSecret(secret)) throw invalidField("refreshToken", "Malformed", "This is not a refresh token");
        const key = sessionKey("token", secret);
        const session = await sessions.resume(key);
        if (!session) throw tokenError("Refresh token has expired or been revoked");
        return { accessToken: await tokens.issue(key, session) };
      });
    },
  };
}

function bearerTokenOf(ctx: Context): string | undefined {
  return /^Bearer +(.*)$/i.exec(ctx.header("authorization") ?? "")?.[1];
}

function tokenError(message: string): ServiceError {
  return new ServiceError(401, message, {
    errorCode: "TokenException",
    responseHeaders: { "WWW-Authenticate": 'Bearer error="invalid_token"' },
  });
}

class SignedTokens implements TokenIssuer {
  readonly #signingKey: () => Promise<webcrypto.CryptoKey>;
  readonly #seconds: number;
  readonly #issuer: string;
  readonly #audience: string | undefined;

  constructor(options: JwtOptions | undefined) {
    const { secret = "", tokenSeconds = 900, issuer = "aerogram", audience } = options ?? {};
    const bytes = Buffer.from(secret);
    if (bytes.length < 32) {
      throw new TypeError("jwt needs a secret of at least 32 bytes. Make one with: openssl rand -base64 32");
    }
    this.#signingKey = onceItSucceeds(() =>
      webcrypto.subtle.importKey("raw", bytes, { name: "HMAC", hash: "SHA-256" }, false, ["sign", "verify"]),
    );
    this.#seconds = checkPositiveInteger("tokenSeconds", tokenSeconds);
    this.#issuer = issuer;
    this.#audience = audience;
  }

  async issue(key: string, { user }: Session): Promise<string> {
    const { id, userName, displayName, roles, permissions } = user;
    const claims = { sid: key, preferred_username: userName, name: displayName, roles, perms: permissions };
    return new SignJWT({ ...claims, sub: id, iss: this.#issuer, aud: this.#audience })
      .setProtectedHeader({ alg: "HS256", typ: "JWT" })
      .setIssuedAt()
      .setExpirationTime(`${this.#seconds}s`)
      .sign(await this.#signingKey());
  }

  async keyInHeader(ctx: Context): Promise<string | undefined> {
    return (await this.read(bearerTokenOf(ctx)))?.key;
  }

  async keyInCookie(ctx: Context, { evenIfExpired = false } = {}): Promise<string | undefined> {
    const token = await this.read(ctx.cookies[TOKEN_COOKIE]);
    return token?.fault && !evenIfExpired ? undefined : token?.key;
  }

  /** Returns nothing for a token that is no JWT, which may be meant for another provider. */
  async read(token: string | undefined): Promise<{ key?: string | undefined; fault?: string } | undefined> {
    if (token?.split(".").length !== 3) return undefined;
    const keyIn = ({ sid }: JWTPayload) => (typeof sid === "string" ? sid : undefined);
    const expected = { algorithms: ["HS256"], issuer: this.#issuer, audience: this.#audience, requiredClaims: ["exp"] };
    try {
      return { key: keyIn((await jwtVerify(token, await this.#signingKey(), expected)).payload) };
    } catch (error) {
      // The signature is checked before the claims.
      if (error instanceof errors.JWTExpired) return { key: keyIn(error.payload), fault: "Token has expired" };
      if (error instanceof errors.JOSEError) return { fault: "Token is invalid" };
      throw error;
    }
  }
}
