// The parts that providers and handlers share, put together from the options.
import type { Schema } from "@aerogram/text";
import { Accounts } from "./accounts/accounts.js";
import { SessionCookie } from "./browser/cookie.js";
import { OriginCheck } from "./browser/origin.js";
import { checkPositiveInteger } from "./common/check-option.js";
import type { AuthCore, InstalledProvider } from "./core/types.js";
import type { AuthOptions } from "./options.js";
import { installProvider } from "./providers/install.js";
import { Sessions } from "./sessions/sessions.js";
import { Throttle } from "./sessions/throttle.js";
import { memorySessions, memoryUsers } from "./stores/memory.js";
import { sqlSessions } from "./stores/sql-sessions.js";
import { sqlUsers } from "./stores/sql-users.js";

const DAY = 24 * 60 * 60;

export function createAuthCore<Data extends Schema | undefined, Tables>(options: AuthOptions<Data, Tables>): AuthCore {
  const { database, sessionData: dataSchema, onAuthenticated, sessionSeconds = 14 * DAY } = options;
  const { rememberSeconds = 2 * sessionSeconds } = options;
  if (!options.providers?.length) throw new TypeError("auth needs providers, such as [credentials()]");
  if (dataSchema && !onAuthenticated) throw new TypeError("sessionData needs an onAuthenticated that fills it");

  const repository = options.users ?? (database ? sqlUsers(database) : memoryUsers());
  const store = options.sessions ?? (database ? sqlSessions(database) : memorySessions());
  const accounts = new Accounts(repository);
  const providers = new Map<string, InstalledProvider>();
  const core: AuthCore = {
    stores: [repository, store],
    accounts,
    providers,
    sessions: new Sessions({
      store,
      accounts,
      dataSchema,
      onAuthenticated,
      // Removing a provider ends the sessions that only it vouched for.
      reload: async (provider, user) => providers.get(provider)?.reload?.(user),
    }),
    throttle: new Throttle(store, options.attempts),
    origins: new OriginCheck(options.trustedOrigins),
    cookie: new SessionCookie(options.cookie),
    dataSchema,
    sessionSeconds: checkPositiveInteger("sessionSeconds", sessionSeconds),
    rememberSeconds: checkPositiveInteger("rememberSeconds", rememberSeconds),
    loginUrl: options.loginUrl,
  };

  for (const provider of options.providers) {
    const installed = installProvider(provider, core);
    if (providers.has(provider.name)) throw new TypeError(`Two providers are named "${provider.name}"`);
    providers.set(provider.name, installed);
  }
  return core;
}
