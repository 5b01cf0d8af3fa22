// The keys by which accounts are found. They are stored, so their spelling never changes.

/** Names and addresses are ASCII, so nothing else is folded: the Kelvin sign must not become a `k`. */
export const toAsciiLowerCase = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

export const nameLogin = (userName: string): string => `name:${toAsciiLowerCase(userName)}`;

/** Whoever claimed the address first. It says nothing of who owns it. */
export const emailLogin = (email: string): string => `email:${toAsciiLowerCase(email)}`;

/** Whoever has proved to own the address. */
export const verifiedLogin = (email: string): string => `verified:${toAsciiLowerCase(email)}`;

/** `link` is a provider's name and its id for the user, like `github:583231`. Ids may differ by case alone. */
export const oauthLogin = (link: string): string => `oauth:${link}`;

/** The login that a name stands for. Registered names have neither `@` nor `:`, so the three kinds cannot collide. */
export function loginOf(userName: string): string {
  if (userName.includes(":")) return oauthLogin(userName);
  return userName.includes("@") ? emailLogin(userName) : nameLogin(userName);
}

export function emailLogins(email: string | undefined, verified: boolean): string[] {
  if (!email) return [];
  return verified ? [emailLogin(email), verifiedLogin(email)] : [emailLogin(email)];
}

export const isEmailLogin = (login: string): boolean => /^(email|verified):/.test(login);
