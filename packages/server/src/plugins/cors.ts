import {
  BATCH_COMPLETED_HEADER,
  BATCH_MODE_HEADER,
  ENVELOPE_HEADER,
  HANDLED_METHOD_HEADER,
  IDEMPOTENCY_EXPIRES_HEADER,
  IDEMPOTENCY_REPLAYED_HEADER,
} from "@aerogram/contract";
import type { Context } from "../types/context.js";
import type { Plugin } from "./plugin.js";

/** Which pages of other origins may call a host. */
export interface CorsOptions {
  /** Origins such as `https://app.example.com`, or a test for them. Default: any. */
  origins?: readonly string[] | ((origin: string) => boolean);
  /** Lets those pages send cookies. It needs `origins`. */
  credentials?: boolean;
  /** The request headers allowed. Default: those that the page asks for. */
  allowHeaders?: readonly string[];
  /** Response headers that pages may read, beside those of the protocol. */
  exposeHeaders?: readonly string[];
  /** For how many seconds a browser may keep a preflight's answer. Default 600. */
  maxAge?: number;
}

const PROTOCOL_HEADERS = [
  BATCH_COMPLETED_HEADER,
  BATCH_MODE_HEADER,
  ENVELOPE_HEADER,
  HANDLED_METHOD_HEADER,
  IDEMPOTENCY_EXPIRES_HEADER,
  IDEMPOTENCY_REPLAYED_HEADER,
  "Content-Disposition",
  "Retry-After",
  "X-Cookies",
];

export function cors({ origins, credentials, allowHeaders, exposeHeaders = [], maxAge = 600 }: CorsOptions): Plugin {
  if (credentials && !origins)
    throw new TypeError("cors.credentials needs cors.origins, or any site could act as your users");
  const misspelt = typeof origins === "object" && origins.find((origin) => !/^[a-z][\w+.-]*:\/\/[^/*]+$/.test(origin));
  if (misspelt) throw new TypeError(`cors.origins takes origins like https://app.example.com, not "${misspelt}"`);
  const allows = typeof origins === "object" ? (origin: string) => origins.includes(origin) : origins;
  const exposed = [...PROTOCOL_HEADERS, ...exposeHeaders].join(", ");

  function setHeaders(ctx: Context): void {
    const origin = ctx.header("origin");
    if (allows) ctx.setHeader("vary", "Origin");
    if (allows && (origin === undefined || !allows(origin))) return;
    ctx.setHeader("access-control-allow-origin", allows ? origin : "*");
    if (credentials) ctx.setHeader("access-control-allow-credentials", "true");
    if (ctx.method !== "OPTIONS") return ctx.setHeader("access-control-expose-headers", exposed);
    ctx.setHeader("vary", "Access-Control-Request-Headers");
    ctx.setHeader("access-control-allow-methods", "GET, HEAD, POST, PUT, PATCH, DELETE");
    ctx.setHeader(
      "access-control-allow-headers",
      allowHeaders?.join(", ") ?? ctx.header("access-control-request-headers"),
    );
    ctx.setHeader("access-control-max-age", String(maxAge));
  }

  return { name: "cors", setup: (host) => void host.filter("receive", setHeaders) };
}
