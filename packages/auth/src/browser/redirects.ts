// Tells page loads from API calls: the first get redirects, the second get responses.
import { ServiceError } from "@aerogram/contract";
import type { Context } from "@aerogram/server";

const NAMES_JSON = /^\/(api|json\/(reply|oneway))\/[^/]+\/?$|\.json$/i;
const RETURN_PARAMETERS = ["continue", "returnurl", "redirect"];

/** Whether a person is waiting for a page. A host without an HTML view answers them in JSON, so `format` may not tell. */
export function isPageRequest(ctx: Context): boolean {
  if (ctx.batch) return false;
  if (ctx.format !== "json") return ctx.format === "html";
  return /^text\/html\b/.test(ctx.header("accept") ?? "") && !NAMES_JSON.test(ctx.path) && !ctx.query.has("format");
}

/** A URL as a path on our origin, or nothing if it leads elsewhere. */
export function localPath(ctx: Context, url: string | undefined): string | undefined {
  const base = `${ctx.origin}${ctx.basePath}/`;
  if (!url || !URL.canParse(url, base)) return undefined;
  // The parser reads backslashes, tabs and dot segments as a browser will. Only its result is checked and used.
  const { href } = new URL(url, base);
  const path = href.slice(ctx.origin.length);
  return href.startsWith(`${ctx.origin}/`) && !path.startsWith("//") ? path : undefined;
}

/** Where the caller wants to go next, by the request's own field or else the query. */
export function returnUrlOf(ctx: Context, fromRequest?: string): string | undefined {
  const query = new Map(Array.from(ctx.query, ([name, text]) => [name.toLowerCase(), text]));
  const url = fromRequest || RETURN_PARAMETERS.map((name) => query.get(name)).find(Boolean);
  const path = localPath(ctx, url);
  if (!url || path) return path;
  throw new ServiceError(400, "External Redirects are not permitted", { errorCode: "ExternalRedirect" });
}

/** Redirects a browser to the return URL. Any other caller gets the response, with that URL as `referrerUrl`. */
export function redirectOrRespond<Answer>(ctx: Context, answer: Answer, returnUrl: string | undefined) {
  return isPageRequest(ctx) ? ctx.redirect(returnUrl ?? `${ctx.basePath}/`) : { ...answer, referrerUrl: returnUrl };
}
