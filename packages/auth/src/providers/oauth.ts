// How to talk to the two kinds of provider. The authorization code flow, which they share, is in oauth-flow.ts.
import * as client from "openid-client";
import type { OAuthProfile } from "../accounts/linking.js";
import { onceItSucceeds } from "../common/once.js";
import { oauthProvider } from "./oauth-flow.js";
import { oidcProfile } from "./oidc-profile.js";
import type { OAuthProviderOptions } from "./oauth-types.js";
import type { BuiltInProvider } from "./types.js";

/** Options of `oidc`. */
export interface OidcOptions extends OAuthProviderOptions {
  /** The provider's issuer URL, under which its discovery document is found. */
  issuer: string;
  /** Refuses an ID token without a nonce, which some providers leave out. A wrong nonce is always refused. */
  requireNonce?: boolean | undefined;
}

/** Options of `oauth2`. */
export interface OAuth2Options extends OAuthProviderOptions {
  authorizationUrl: string;
  tokenUrl: string;
  /** What the provider calls itself in a callback's `iss`, and in an ID token if it sends one. */
  issuer?: string | undefined;
  /** Finds out who has signed in. `get` reads JSON from one of the provider's URLs with their access token. */
  profile: (get: (url: string) => Promise<unknown>) => OAuthProfile | PromiseLike<OAuthProfile>;
}

const TIMEOUT_SECONDS = 10;

/** What `get` throws when the provider answers with an error status. */
export class ProviderStatusError extends Error {
  constructor(
    url: string,
    readonly status: number,
  ) {
    super(`${url} answered ${status}`);
  }
}

/** Signs in at an OpenID Connect provider, by the code flow with state, nonce and PKCE. */
export function oidc(options: OidcOptions): BuiltInProvider {
  const { issuer, clientId, scopes = ["email", "profile"] } = options;
  const authentication = authenticationOf(options);
  const discovery = {
    execute: isLocal(options, [issuer]) ? [client.allowInsecureRequests] : [],
    timeout: TIMEOUT_SECONDS,
    [client.customFetch]: options.fetch as client.CustomFetch | undefined,
  };
  return oauthProvider(options, {
    scopes: [...new Set(["openid", ...scopes])],
    usesNonce: true,
    checksIssuer: true,
    configure: onceItSucceeds(() => client.discovery(new URL(issuer), clientId, {}, authentication, discovery)),
    async profile(config, tokens, nonce) {
      const claims = tokens.claims();
      if (!claims) throw new Error("there is no ID token");
      if (claims.nonce !== nonce && (claims.nonce || options.requireNonce)) {
        throw new Error("the ID token does not have this sign-in's nonce");
      }
      return oidcProfile(config, tokens.access_token, claims);
    },
  });
}

/** Signs in at a plain OAuth 2 provider, by the code flow with state and PKCE. */
export function oauth2(options: OAuth2Options): BuiltInProvider {
  const { authorizationUrl, tokenUrl, issuer, clientId, scopes = [] } = options;
  const authentication = authenticationOf(options);
  const local = isLocal(options, [authorizationUrl, tokenUrl]);
  const server = {
    issuer: issuer ?? new URL(authorizationUrl).origin,
    authorization_endpoint: authorizationUrl,
    token_endpoint: tokenUrl,
  };
  const config = new client.Configuration(server, clientId, {}, authentication);
  config.timeout = TIMEOUT_SECONDS;
  if (options.fetch) config[client.customFetch] = options.fetch as client.CustomFetch;
  if (local) client.allowInsecureRequests(config);

  return oauthProvider(options, {
    scopes,
    usesNonce: false,
    checksIssuer: issuer !== undefined,
    configure: async () => config,
    profile: async (_, tokens) =>
      options.profile(async (url) => {
        const headers = new Headers({ accept: "application/json" });
        const response = await client.fetchProtectedResource(
          config,
          tokens.access_token,
          new URL(url),
          "GET",
          null,
          headers,
        );
        if (response.ok) return response.json() as Promise<unknown>;
        await response.body?.cancel();
        throw new ProviderStatusError(url, response.status);
      }),
  });
}

function authenticationOf({ name, clientId, clientSecret, clientAuth }: OAuthProviderOptions): client.ClientAuth {
  if (!clientId || !clientSecret) throw new TypeError(`The provider ${name} needs a clientId and a clientSecret`);
  if (clientAuth === "post") return client.ClientSecretPost(clientSecret);
  // openid-client would escape - and _ too, which a provider that does not unescape takes for another secret.
  const pair = btoa(`${encodeURIComponent(clientId)}:${encodeURIComponent(clientSecret)}`);
  return (_server, _client, _body, headers) => headers.set("authorization", `Basic ${pair}`);
}

/** Plain HTTP would show the client's secret and the user's tokens, so it is for a provider on this machine only. */
function isLocal({ name }: OAuthProviderOptions, urls: readonly string[]): boolean {
  const insecure = urls.filter((url) => !URL.canParse(url) || new URL(url).protocol !== "https:");
  const remote = insecure.filter((url) => !/^http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$)/.test(url));
  if (remote.length) throw new TypeError(`The provider ${name} needs an https:// URL, not "${remote[0]}"`);
  return insecure.length > 0;
}
