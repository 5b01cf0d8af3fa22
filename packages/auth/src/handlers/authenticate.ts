import { type RequestOf, ServiceError } from "@aerogram/contract";
import type { AppHost, Context } from "@aerogram/server";
import { conclude, isPageRequest, returnUrlOf } from "../browser/pages.js";
import { requireSession } from "../core/caller.js";
import { describe, signIn, signOut } from "../core/sign-in.js";
import type { Core } from "../core/types.js";
import { backToLogin } from "../login/routes.js";
import { Authenticate, AuthenticateLogout } from "../messages.js";
import { handleSecrets } from "./protect-secrets.js";

type Request = RequestOf<typeof Authenticate>;

export function serveAuthenticate(host: AppHost, core: Core): void {
  handleSecrets(host, Authenticate);
  host.handle(Authenticate, async (request, ctx) => {
    const provider = request.provider?.toLowerCase();
    if (provider === "logout") return logOut(core, request, ctx);
    if (!provider && !request.userName && !request.password) return describe(await requireSession(ctx));
    return logIn(core, provider === "login" ? "credentials" : provider, request, ctx);
  });

  handleSecrets(host, AuthenticateLogout);
  host.handle(AuthenticateLogout, (request, ctx) => logOut(core, request, ctx));
}

async function logIn(core: Core, provider: string | undefined, request: Request, ctx: Context) {
  const verify = verifierOf(core, provider);
  // An in-process call has the verb of the request that it is part of, but its members are not from a URL.
  if (ctx.format && ctx.method !== "POST") {
    throw new ServiceError(405, "Sign in with POST", { responseHeaders: { Allow: "POST" } });
  }
  // Another site must not sign a visitor in to an account of its choosing.
  core.origins.check(ctx);
  const returnUrl = returnUrlOf(ctx, request.continue ?? request.returnUrl);
  try {
    return conclude(ctx, await signIn(core, await verify(request, ctx), ctx, request.rememberMe), returnUrl);
  } catch (error) {
    if (!isPageRequest(ctx)) throw error;
    return backToLogin(core, ctx, error, returnUrl, request.userName);
  }
}

async function logOut(core: Core, request: Request, ctx: Context) {
  const returnUrl = returnUrlOf(ctx, request.continue ?? request.returnUrl);
  await signOut(core, ctx);
  return conclude(ctx, {}, returnUrl);
}

function verifierOf({ mechanisms }: Core, provider: string | undefined) {
  const usual = mechanisms.get("credentials") ?? [...mechanisms.values()].find(({ verify }) => verify);
  const mechanism = provider ? mechanisms.get(provider) : usual;
  if (mechanism?.verify) return mechanism.verify;
  if (!mechanism) throw new ServiceError(404, `There is no provider named ${provider ?? "credentials"}`);
  const instead = mechanism.label ? `: open /auth/${provider} in a browser` : "";
  throw new ServiceError(400, `The provider ${provider} does not sign in by this message${instead}`);
}
