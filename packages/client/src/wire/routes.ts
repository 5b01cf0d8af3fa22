// The URL of a request: a route that its message declares, or the predefined route that every message has.
import { fillRoute, type MessageInfo, type Method } from "@aerogram/contract";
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
    if (filled && (!best || filled.rest.length < best.rest.length)) best = filled;
  }
  const url = best ? target.baseUrl + best.path : predefinedUrl(target, format, message.name);
  return withQuery(url, target.query, restInQuery ? (best?.rest ?? params) : []);
}

export function predefinedUrl({ baseUrl, oneWay }: RequestTarget, format: ConfiguredFormat, name: string): string {
  return `${baseUrl}/${format.base.name}/${oneWay ? "oneway" : "reply"}/${name}`;
}

export function withQuery(url: string, extra: CallOptions["query"] = {}, params: QueryParams = []): string {
  const query = [...params, ...Object.entries(extra)].map((pair) => pair.map(encodeURIComponent).join("="));
  return query.length ? `${url}${url.includes("?") ? "&" : "?"}${query.join("&")}` : url;
}
