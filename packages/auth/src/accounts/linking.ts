// Links OAuth profiles to accounts.
import { ServiceError } from "@aerogram/contract";
import type { Account } from "../stores/types.js";
import type { Accounts } from "./accounts.js";
import { emailLogin, oauthLogin, verifiedLogin } from "./logins.js";

/** Who someone is at an OAuth provider. */
export interface OAuthProfile {
  /** The provider's lasting id for them: never a handle or an email, which can pass to someone else. */
  readonly id: string;
  readonly email?: string | undefined;
  /** Whether the provider has proof that they own `email`. Only then can it lead to an account that exists. */
  readonly emailVerified?: boolean | undefined;
  readonly displayName?: string | undefined;
  readonly firstName?: string | undefined;
  readonly lastName?: string | undefined;
}

/** Finds, links or makes the account. */
export async function findOrCreateOAuthAccount(
  accounts: Accounts,
  provider: string,
  profile: OAuthProfile,
): Promise<Account> {
  const link = `${provider}:${profile.id}`;
  try {
    return await resolveAccount(accounts, link, profile);
  } catch (error) {
    // The same person may have arrived twice at once, and has an account by now.
    if (error instanceof ServiceError && error.errorCode === "AlreadyExists")
      return resolveAccount(accounts, link, profile);
    throw error;
  }
}

async function resolveAccount(accounts: Accounts, link: string, profile: OAuthProfile): Promise<Account> {
  const login = oauthLogin(link);
  const known = await accounts.findByLogin(login);
  if (known) return known;

  const { email, emailVerified = false, displayName, firstName, lastName } = profile;
  const logins = [login];
  if (email && emailVerified) {
    // Both must have verified the address, or an attacker could register it first and share the victim's account.
    const owner = await accounts.findByLogin(verifiedLogin(email));
    if (owner) return accounts.change(owner.id, (account) => ({ logins: [...new Set([...account.logins, login])] }));
    logins.push(verifiedLogin(email));
    if (!(await accounts.findByLogin(emailLogin(email)))) logins.push(emailLogin(email));
  }
  // A handle at the provider can be chosen freely, and so could pass for one of our names.
  return accounts.add({ userName: link, logins, email, emailVerified, displayName, firstName, lastName });
}
