// Well-known providers. Their endpoints follow their documentation, and have not been tried against the live services.
import { base64url, decodeJwt } from "jose";
import * as z from "zod";
import { oauth2, oidc, ProviderStatusError } from "./oauth.js";
import type { OAuthClient } from "./oauth-types.js";
import type { BuiltInProvider } from "./types.js";

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined);

const GOOGLE = "accounts.google.com";
const GoogleTokens = z.looseObject({ id_token: z.string() });

/** Signs in with Google, at `/auth/google`. Not tried against the live service. */
export function google(client: OAuthClient): BuiltInProvider {
  return oidc({
    ...client,
    name: "google",
    label: "Google",
    issuer: `https://${GOOGLE}`,
    clientAuth: "post",
    fetch: async (url, init) => {
      const response = await (client.fetch ?? fetch)(url, init);
      return init?.method === "POST" && response.ok ? withFullIssuer(response) : response;
    },
  });
}

/**
 * Google's ID tokens may name their issuer without the scheme, which OpenID Connect does not allow. Such a token can
 * be mended, since it is trusted for coming straight from Google over TLS, and not for its signature.
 */
async function withFullIssuer(response: Response): Promise<Response> {
  const tokens = GoogleTokens.parse(await response.json());
  const claims = decodeJwt(tokens.id_token);
  if (claims.iss !== GOOGLE) return Response.json(tokens);
  const payload = base64url.encode(JSON.stringify({ ...claims, iss: `https://${GOOGLE}` }));
  return Response.json({ ...tokens, id_token: tokens.id_token.split(".").with(1, payload).join(".") });
}

const GitHubUser = z.object({ id: z.int(), login: z.string(), name: text, email: text });
const GitHubEmails = z.array(z.object({ email: z.string(), primary: z.boolean(), verified: z.boolean() }));
const GITHUB_PAGE_SIZE = 30;
const GITHUB_MAX_PAGES = 20;

/** Signs in with GitHub, at `/auth/github`. Not tried against the live service. */
export function github(client: OAuthClient): BuiltInProvider {
  const { scopes = ["user:email"] } = client;
  return oauth2({
    ...client,
    scopes,
    name: "github",
    label: "GitHub",
    issuer: "https://github.com/login/oauth",
    authorizationUrl: "https://github.com/login/oauth/authorize",
    tokenUrl: "https://github.com/login/oauth/access_token",
    clientAuth: "post",
    async profile(get) {
      const { id, login, name, email } = GitHubUser.parse(await get("https://api.github.com/user"));
      // The profile has only the address that is public, and does not say whether it is verified.
      const mayList = scopes.includes("user:email") || scopes.includes("user");
      const primary = mayList ? await primaryGitHubEmail(get) : undefined;
      return {
        id: String(id),
        displayName: name ?? login,
        email: primary?.email ?? email,
        emailVerified: primary?.verified,
      };
    },
  });
}

/** Returns nothing if the list is forbidden, as it is to a GitHub App without that permission. */
async function primaryGitHubEmail(
  get: (url: string) => Promise<unknown>,
): Promise<{ email: string; verified: boolean } | undefined> {
  try {
    for (let page = 1; page <= GITHUB_MAX_PAGES; page++) {
      const emails = GitHubEmails.parse(
        await get(`https://api.github.com/user/emails${page > 1 ? `?page=${page}` : ""}`),
      );
      const primary = emails.find(({ primary }) => primary);
      if (primary || emails.length < GITHUB_PAGE_SIZE) return primary;
    }
  } catch (error) {
    if (!(error instanceof ProviderStatusError) || ![403, 404].includes(error.status)) throw error;
  }
  return undefined;
}

const FacebookUser = z.object({ id: z.string(), name: text, first_name: text, last_name: text, email: text });

/** Signs in with Facebook, at `/auth/facebook`. Its emails count as unverified. Not tried against the live service. */
export function facebook(client: OAuthClient & { /** Default `v24.0`. */ apiVersion?: string }): BuiltInProvider {
  const { scopes = ["public_profile", "email"], apiVersion = "v24.0" } = client;
  const graph = `https://graph.facebook.com/${apiVersion}`;
  return oauth2({
    ...client,
    scopes,
    name: "facebook",
    label: "Facebook",
    authorizationUrl: `https://www.facebook.com/${apiVersion}/dialog/oauth`,
    tokenUrl: `${graph}/oauth/access_token`,
    clientAuth: "post",
    async profile(get) {
      const me = FacebookUser.parse(await get(`${graph}/me?fields=id,name,first_name,last_name,email`));
      return { id: me.id, displayName: me.name, firstName: me.first_name, lastName: me.last_name, email: me.email };
    },
  });
}

const XUser = z.object({ data: z.object({ id: z.string(), name: text }) });

/** Signs in with X, at `/auth/twitter`. It asks for no email. Not tried against the live service. */
export function twitter(client: OAuthClient): BuiltInProvider {
  return oauth2({
    ...client,
    scopes: client.scopes ?? ["users.read", "tweet.read"],
    name: "twitter",
    label: "X",
    authorizationUrl: "https://x.com/i/oauth2/authorize",
    tokenUrl: "https://api.x.com/2/oauth2/token",
    async profile(get) {
      const { data } = XUser.parse(await get("https://api.x.com/2/users/me"));
      return { id: data.id, displayName: data.name };
    },
  });
}
