// Which account someone has who comes from an OAuth provider.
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
export async function accountFor(accounts: Accounts, provider: string, profile: OAuthProfile): Promise<Account> {
  const link = `${provider}:${profile.id}`;
  try {
    return await resolve(accounts, link, profile);
  } catch (error) {
    // The same person may have arrived twice at once, and has an account by now.
    if (error instanceof ServiceError && error.errorCode === "AlreadyExists") return resolve(accounts, link, profile);
    throw error;
  }
}

async function resolve(accounts: Accounts, link: string, profile: OAuthProfile): Promise<Account> {
  const login = oauthLogin(link);
  const known = await accounts.withLogin(login);
  if (known) return known;

  const { email, emailVerified = false, displayName, firstName, lastName } = profile;
  const logins = [login];
  if (email && emailVerified) {
    // Both sides must have proof: otherwise one could register a victim's address, and wait for them to walk in.
    const owner = await accounts.withLogin(verifiedLogin(email));
    if (owner) return accounts.change(owner.id, (account) => ({ logins: [...new Set([...account.logins, login])] }));
    logins.push(verifiedLogin(email));
    if (!(await accounts.withLogin(emailLogin(email)))) logins.push(emailLogin(email));
  }
  // A handle at the provider can be chosen freely, and so could pass for one of our names.
  return accounts.add({ userName: link, logins, email, emailVerified, displayName, firstName, lastName });
}
