// Users that the application's own callbacks return, rather than the repository.
import { callDependency } from "../common/errors.js";
import { type MaybeUser, toUser, type User } from "../common/user.js";

type Load = (id: string) => MaybeUser | PromiseLike<MaybeUser>;

export async function askProviderForUser(
  provider: string,
  ask: () => MaybeUser | PromiseLike<MaybeUser>,
): Promise<User | undefined> {
  const found = await callDependency<MaybeUser>(`The provider ${provider}`, ask);
  return found ? toUser(found) : undefined;
}

export function userReloader(provider: string, load: Load | undefined): (user: User) => Promise<User | undefined> {
  return async (user) => (load ? askProviderForUser(provider, () => load(user.id)) : user);
}

/** The key for rate limits. It folds widely, since the application may take many spellings for the same name. */
export function foldUserName(userName: string): string {
  return userName
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{C}\s]/gu, "");
}
