import { type RequestOf, ServiceError } from "@aerogram/contract";
import type { AppHost, Context } from "@aerogram/server";
import { redirectOrRespond, isPageRequest, returnUrlOf } from "../browser/redirects.js";
import { requireSession } from "../core/caller.js";
import { toAuthenticateResponse, signIn, signOut } from "../core/sign-in.js";
import type { AuthCore } from "../core/types.js";
import { redirectToLogin } from "../login/routes.js";
import { Authenticate, AuthenticateLogout } from "../messages.js";
import { protectSecrets } from "./protect-secrets.js";

type AuthenticateRequest = RequestOf<typeof Authenticate>;

export function serveAuthenticate(host: AppHost, core: AuthCore): void {
  protectSecrets(host, Authenticate);
  host.handle(Authenticate, async (request, ctx) => {
    const provider = request.provider?.toLowerCase();
    if (provider === "logout") return logOut(core, request, ctx);
    if (!provider && !request.userName && !request.password) return toAuthenticateResponse(await requireSession(ctx));
    return logIn(core, provider === "login" ? "credentials" : provider, request, ctx);
  });

  protectSecrets(host, AuthenticateLogout);
  host.handle(AuthenticateLogout, (request, ctx) => logOut(core, request, ctx));
}

async function logIn(core: AuthCore, provider: string | undefined, request: AuthenticateRequest, ctx: Context) {
  const verify = verifierOf(core, provider);
  // An in-process call has the verb of the request that it is part of, but its fields are not from a URL.
  if (ctx.format && ctx.method !== "POST") {
    throw new ServiceError(405, "Sign in with POST", { responseHeaders: { Allow: "POST" } });
  }
  // Another site must not sign a visitor in to an account of its choosing.
  core.origins.check(ctx);
  const returnUrl = returnUrlOf(ctx, request.continue ?? request.returnUrl);
  try {
    return redirectOrRespond(ctx, await signIn(core, await verify(request, ctx), ctx, request.rememberMe), returnUrl);
  } catch (error) {
    if (!isPageRequest(ctx)) throw error;
    return redirectToLogin(core, ctx, error, returnUrl, request.userName);
  }
}

async function logOut(core: AuthCore, request: AuthenticateRequest, ctx: Context) {
  const returnUrl = returnUrlOf(ctx, request.continue ?? request.returnUrl);
  await signOut(core, ctx);
  return redirectOrRespond(ctx, {}, returnUrl);
}

function verifierOf({ providers }: AuthCore, provider: string | undefined) {
  const defaultProvider = providers.get("credentials") ?? [...providers.values()].find(({ verify }) => verify);
  const installed = provider ? providers.get(provider) : defaultProvider;
  if (installed?.verify) return installed.verify;
  if (!installed) throw new ServiceError(404, `There is no provider named ${provider ?? "credentials"}`);
  const instead = installed.label ? `: open /auth/${provider} in a browser` : "";
  throw new ServiceError(400, `The provider ${provider} does not sign in by this message${instead}`);
}
