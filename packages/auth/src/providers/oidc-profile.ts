import * as client from "openid-client";
import type { OAuthProfile } from "../accounts/linking.js";

type Claims = Readonly<Record<string, unknown>>;

/** Reads who has signed in from the ID token, and asks the userinfo endpoint for what the token leaves out. */
export async function oidcProfile(
  config: client.Configuration,
  accessToken: string,
  idToken: client.IDToken,
): Promise<OAuthProfile> {
  const sources: Claims[] = [idToken, await userInfoIfNeeded(config, accessToken, idToken)];
  const text = (name: string) => sources.map((claims) => claims[name]).find((value) => typeof value === "string");
  const email = text("email");
  return {
    id: idToken.sub,
    email,
    emailVerified: email !== undefined && sources.some((claims) => verifies(claims, email)),
    displayName: text("name"),
    firstName: text("given_name"),
    lastName: text("family_name"),
  };
}

async function userInfoIfNeeded(
  config: client.Configuration,
  accessToken: string,
  { sub, email, email_verified }: client.IDToken,
): Promise<Claims> {
  if ((email != null && email_verified != null) || !config.serverMetadata().userinfo_endpoint) return {};
  const userInfo = client.fetchUserInfo(config, accessToken, sub);
  // With an email at hand, a failure here only leaves it unverified.
  return email == null ? userInfo : userInfo.catch(() => ({}));
}

/** `email_verified` speaks only of the address beside it. Cognito and Apple send it as text. */
function verifies({ email, email_verified }: Claims, address: string): boolean {
  const isSameAddress = typeof email === "string" && email.toLowerCase() === address.toLowerCase();
  return (
    isSameAddress && (email_verified === true || (typeof email_verified === "string" && /^true$/i.test(email_verified)))
  );
}
