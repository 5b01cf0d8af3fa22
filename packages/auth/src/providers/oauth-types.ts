import type { OAuthProfile } from "../accounts/linking.js";

/** Your application as an OAuth provider knows it. */
export interface OAuthClient {
  clientId: string;
  clientSecret: string;
  /** Replaces the default scopes. */
  scopes?: readonly string[] | undefined;
  /** The callback that is registered with the provider. Default: `/auth/{name}` on the origin that the browser used. */
  callbackUrl?: string | undefined;
  /** Decides who may sign in, before an account is made. Default: everyone whom the provider knows. */
  allow?: ((profile: OAuthProfile) => boolean | PromiseLike<boolean>) | undefined;
  /** Makes the requests to the provider, say through a proxy. */
  fetch?: typeof fetch | undefined;
}

/** What the options of `oauth2` and `oidc` share. */
export interface OAuthProviderOptions extends OAuthClient {
  /** As in `/auth/{name}`. Accounts are linked by it, so never give it to another provider later. */
  name: string;
  /** On the login page. Default: the name. */
  label?: string | undefined;
  /** How the secret goes to the token endpoint: as Basic authorization, the default, or in the body. */
  clientAuth?: "basic" | "post" | undefined;
  /** Asks the provider to post its callback as a form. A posted callback is understood without this too. */
  responseMode?: "form_post" | undefined;
}
