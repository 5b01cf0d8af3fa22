// Users whom the application's own code vouches for.
import { consult } from "../common/errors.js";
import { type MaybeUser, toUser, type User } from "../common/user.js";

type Load = (id: string) => MaybeUser | PromiseLike<MaybeUser>;

export async function askFor(
  provider: string,
  ask: () => MaybeUser | PromiseLike<MaybeUser>,
): Promise<User | undefined> {
  const found = await consult<MaybeUser>(`The provider ${provider}`, ask);
  return found ? toUser(found) : undefined;
}

export function reloadWith(provider: string, load: Load | undefined): (user: User) => Promise<User | undefined> {
  return async (user) => (load ? askFor(provider, () => load(user.id)) : user);
}

/** What counts as one account, where we cannot know which spellings the application takes for the same name. */
export function looseName(userName: string): string {
  return userName
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{C}\s]/gu, "");
}
