// The URL of a request: a route that its message declares, or the predefined route that every message has.
import { fillRoute, type MessageInfo, type Method, type Route } from "@aerogram/contract";
import type { CallOptions } from "../types/options.js";
import type { ConfiguredFormat } from "./format.js";
import type { QueryParams, RequestTarget } from "./target.js";

/** Picks the declared route that takes the most parameters, or else the predefined one. */
export function routeUrl(
  target: RequestTarget,
  format: ConfiguredFormat,
  message: MessageInfo,
  method: Method,
  params: QueryParams,
  restInQuery = true,
): string {
  let best: { path: string; rest: QueryParams } | undefined;
  for (const route of target.oneWay ? [] : message.routes) {
    const filled = route.methods.includes(method) && fillRoute(route, params);
    const isBetter = filled && (!best || filled.rest.length < best.rest.length);
    if (isBetter && !message.routes.some((rival) => takesPath(rival, route, method, filled.path))) best = filled;
  }
  const url = best ? target.baseUrl + best.path : predefinedUrl(target, format, message.name);
  return withQuery(url, target.query, restInQuery ? (best?.rest ?? params) : []);
}

/** Whether a host would match `rival` first, as it does `/labels/new` for the label "new", and so lose the value. */
function takesPath(rival: Route, route: Route, method: Method, path: string): boolean {
  if (rival === route || !rival.methods.includes(method)) return false;
  const literalLength = (template: string) => template.replace(/\/?\{.*?\}/g, "").length;
  const pattern = rival.path.replace(/\{.*?(\*?)\}|[^\w/]/g, (part, wildcard?: string) =>
    wildcard === undefined ? `\\${part}` : wildcard ? ".*" : "[^/]+",
  );
  return literalLength(rival.path) > literalLength(route.path) && new RegExp(`^${pattern}$`, "i").test(decodeURI(path));
}

export function predefinedUrl({ baseUrl, oneWay }: RequestTarget, format: ConfiguredFormat, name: string): string {
  return `${baseUrl}/${format.base.name}/${oneWay ? "oneway" : "reply"}/${name}`;
}

export function withQuery(url: string, extra: CallOptions["query"] = {}, params: QueryParams = []): string {
  const query = [...params, ...Object.entries(extra)].map((pair) => pair.map(encodeURIComponent).join("="));
  return query.length ? `${url}${url.includes("?") ? "&" : "?"}${query.join("&")}` : url;
}
