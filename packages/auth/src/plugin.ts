import type { AppHost, Plugin } from "@aerogram/server";
import type { Schema } from "@aerogram/text";
import type { Users } from "./accounts/types.js";
import { manageUsers } from "./accounts/users.js";
import { SESSION_COOKIE } from "./browser/cookie.js";
import { authorize } from "./core/authorize.js";
import { attachCaller } from "./core/caller.js";
import type { AuthCore } from "./core/types.js";
import { createAuthCore } from "./create-core.js";
import { serveAuthenticate } from "./handlers/authenticate.js";
import { serveRegister } from "./handlers/register.js";
import { serveRoles } from "./handlers/roles.js";
import { hasLoginChoices, serveLogin } from "./login/routes.js";
import type { AuthOptions } from "./options.js";

/** The plugin that `auth` returns. */
export interface AuthPlugin extends Plugin {
  /** Adds, changes and removes the users of the repository. It works before the host has started. */
  readonly users: Users;
  /** The ways to authenticate, as OpenAPI's security schemes. `@aerogram/metadata` reads them. */
  readonly securitySchemes: Readonly<Record<string, object>>;
  /** The path of the built-in login page below the host's own, if it is served. */
  readonly loginPath: string | undefined;
}

/**
 * Signs users in, and guards every message that declares `auth`.
 *
 * @example
 * const host = new AppHost({ plugins: [auth({ providers: [credentials()], database: db })] });
 */
export function auth<Data extends Schema | undefined = undefined, Tables = unknown>(
  options: AuthOptions<Data, Tables>,
): AuthPlugin {
  const core = createAuthCore(options);
  return {
    name: "auth",
    users: manageUsers(core.accounts),
    securitySchemes: securitySchemesOf(core),
    loginPath: !core.loginUrl && hasLoginChoices(core) ? "/login" : undefined,
    setup(host) {
      addAuthFilters(host, core);
      serveAuthenticate(host, core);
      serveRoles(host, core);
      if (options.register) serveRegister(host, core);
      for (const installed of core.providers.values()) installed.setup?.(host);
      serveLogin(host, core);
    },
    async start() {
      for (const store of core.stores) await store.start?.();
    },
    async stop() {
      for (const store of core.stores) await store.stop?.();
    },
  };
}

function addAuthFilters(host: AppHost, core: AuthCore): void {
  // Plain routes pass only the first of these stages, and `host.call` only the second.
  host.filter("receive", (ctx) => attachCaller(core, ctx));
  host.filter("authenticate", (ctx) => attachCaller(core, ctx));
  host.enforceAuth(authorize);

  const [name, { challenge }] = [...core.providers][0]!;
  host.filter("send", (ctx) => {
    if (ctx.status !== 401 || ctx.responseHeader("www-authenticate")) return;
    ctx.setHeader("www-authenticate", challenge ?? `${name} realm="/auth/${name}"`);
  });
}

function securitySchemesOf({ providers }: AuthCore): Record<string, object> {
  const schemes: Record<string, object> = {};
  for (const { verify, label, httpScheme: scheme } of providers.values()) {
    if (verify || label) schemes.session = { type: "apiKey", in: "cookie", name: SESSION_COOKIE };
    if (scheme) schemes[scheme] = { type: "http", scheme };
  }
  return schemes;
}
