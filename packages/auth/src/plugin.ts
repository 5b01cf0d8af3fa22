import type { AppHost, Plugin } from "@aerogram/server";
import type { Schema } from "@aerogram/text";
import type { Users } from "./accounts/types.js";
import { manageUsers } from "./accounts/users.js";
import { SESSION_COOKIE } from "./browser/cookie.js";
import { guard } from "./core/authorize.js";
import { attachCaller } from "./core/caller.js";
import type { Core } from "./core/types.js";
import { createCore } from "./create-core.js";
import { serveAuthenticate } from "./handlers/authenticate.js";
import { serveRegister } from "./handlers/register.js";
import { serveRoles } from "./handlers/roles.js";
import { hasLoginChoices, serveBrowsers } from "./login/routes.js";
import type { AuthOptions } from "./options.js";

/** The plugin that `auth` gives. */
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
  const core = createCore(options);
  return {
    name: "auth",
    users: manageUsers(core.accounts),
    securitySchemes: securitySchemesOf(core),
    loginPath: !core.loginUrl && hasLoginChoices(core) ? "/login" : undefined,
    setup(host) {
      protect(host, core);
      serveAuthenticate(host, core);
      serveRoles(host, core);
      if (options.register) serveRegister(host, core);
      for (const mechanism of core.mechanisms.values()) mechanism.setup?.(host);
      serveBrowsers(host, core);
    },
    async start() {
      for (const store of core.stores) await store.start?.();
    },
    async stop() {
      for (const store of core.stores) await store.stop?.();
    },
  };
}

function protect(host: AppHost, core: Core): void {
  // Plain routes pass only the first of these stages, and `host.call` only the second.
  host.filter("receive", (ctx) => attachCaller(core, ctx));
  host.filter("authenticate", (ctx) => attachCaller(core, ctx));
  host.enforceAuth(guard);

  const [name, { challenge }] = [...core.mechanisms][0]!;
  host.filter("send", (ctx) => {
    if (ctx.status !== 401 || ctx.responseHeader("www-authenticate")) return;
    ctx.setHeader("www-authenticate", challenge ?? `${name} realm="/auth/${name}"`);
  });
}

function securitySchemesOf({ mechanisms }: Core): Record<string, object> {
  const schemes: Record<string, object> = {};
  for (const { verify, label, httpScheme: scheme } of mechanisms.values()) {
    if (verify || label) schemes.session = { type: "apiKey", in: "cookie", name: SESSION_COOKIE };
    if (scheme) schemes[scheme] = { type: "http", scheme };
  }
  return schemes;
}
