// The login page's routes, and the redirects to it.
import { ServiceError } from "@aerogram/contract";
import type { AppHost, Context } from "@aerogram/server";
import { isPageRequest, localPath, returnUrlOf } from "../browser/redirects.js";
import { CrossOriginError, NotSignedInError } from "../common/errors.js";
import { findSession } from "../core/caller.js";
import type { AuthCore } from "../core/types.js";
import { ICON, STYLE } from "./assets.js";
import { renderLogin } from "./page.js";

/** Carries the name that was typed back to the form. In the URL it would be logged, and it may be a password. */
const TYPED_NAME = "ss-typed";

const PAGE_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "cache-control": "no-store",
  "content-security-policy":
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
  // Under `no-referrer` the form would be posted with `Origin: null`, and refused.
  "referrer-policy": "same-origin",
};

/** Whether a login page would have anything to offer. */
export function hasLoginChoices({ providers }: AuthCore): boolean {
  return [...providers].some(([name, { label }]) => name === "credentials" || label);
}

export function serveLogin(host: AppHost, core: AuthCore): void {
  if (!core.loginUrl && !hasLoginChoices(core)) return;

  host.filter("error", (error, ctx) => {
    const isGet = ctx.method === "GET" || ctx.method === "HEAD";
    // Someone who has followed another site's link to a write can confirm it there.
    const loginWouldHelp = error instanceof NotSignedInError || (error instanceof CrossOriginError && isGet);
    if (!loginWouldHelp || !isPageRequest(ctx)) return undefined;
    return ctx.redirect(loginLocation(core, ctx, localPath(ctx, isGet ? ctx.url.href : ctx.header("referer"))));
  });
  if (!core.loginUrl) serveLoginPage(host, core);
}

function serveLoginPage(host: AppHost, { providers }: AuthCore): void {
  const hasForm = providers.has("credentials");
  const links = [...providers].flatMap(([name, { label }]) => (label ? [{ name, label }] : []));

  host.route("GET /login", async (ctx) => {
    const returnUrl = returnUrlOf(ctx);
    const typedName = ctx.cookies[TYPED_NAME];
    if (typedName) ctx.clearCookie(TYPED_NAME, { path: `${ctx.basePath}/login` });
    const user = (await findSession(ctx))?.user;
    const errorCode = ctx.query.get("error") ?? undefined;
    const page = renderLogin({ basePath: ctx.basePath, hasForm, links, returnUrl, errorCode, typedName, user });
    return new Response(page, { headers: PAGE_HEADERS });
  });
  host.route("GET /login/style.css", () => asset(STYLE, "text/css"));
  host.route("GET /login/icon.svg", () => asset(ICON, "image/svg+xml"));
}

/** Shows a browser why it could not sign in. Server errors are thrown on, so that they are logged. */
export function redirectToLogin(
  core: AuthCore,
  ctx: Context,
  error: unknown,
  returnUrl?: string,
  typedName?: string,
): Response {
  if (!(error instanceof ServiceError) || error.status >= 500) throw error;
  if (!core.loginUrl && typedName && /^\P{Cs}{1,254}$/u.test(typedName)) {
    ctx.setCookie(TYPED_NAME, typedName, { path: `${ctx.basePath}/login`, maxAge: 60, secure: core.cookie.secure });
  }
  return ctx.redirect(loginLocation(core, ctx, returnUrl, error.errorCode));
}

function loginLocation({ loginUrl }: AuthCore, ctx: Context, returnUrl: string | undefined, error?: string): string {
  const page = loginUrl ?? `${ctx.basePath}/login`;
  const query = new URLSearchParams({ ...(returnUrl && { redirect: returnUrl }), ...(error && { error }) });
  return query.size ? `${page}${page.includes("?") ? "&" : "?"}${query.toString()}` : page;
}

function asset(text: string, mediaType: string): Response {
  return new Response(text, {
    headers: { "content-type": `${mediaType}; charset=utf-8`, "cache-control": "max-age=3600" },
  });
}
