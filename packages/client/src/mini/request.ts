import { type Call, fillRoute, METHOD_OVERRIDE_HEADER, type Route } from "@aerogram/contract";
import { isOptional, type MiniCodec, miniCodec } from "@aerogram/text/core";
import { MAX_URL_LENGTH } from "../http/url.js";

export interface MiniRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Record<string, string> | undefined;
  readonly body: string | undefined;
  /** How many values stand in the path. */
  readonly variables?: number;
}

export interface WrittenCall {
  /** How the call travels by itself. */
  readonly request: MiniRequest;
  /** The whole request, unless it is absent. */
  readonly json: string | undefined;
  readonly responseCodec: MiniCodec | undefined;
}

/** Writes a call. The response's schema is looked at too, so that nothing runs whose result could not be read. */
export function writeMiniCall(baseUrl: string, { message, request }: Call): WrittenCall {
  const { method, response, routes } = message;
  const isLive = (response as { liveEvent?: unknown } | undefined)?.liveEvent;
  if (message.body ?? message.streamedRow ?? isLive) throw new TypeError("its body needs JsonServiceClient");
  const responseCodec = response && miniCodec(response);
  const data = miniCodec(message.request).write(request);
  const json = JSON.stringify(data) as string | undefined;
  const isObject = json?.[0] === "{";
  const fields = isObject ? Object.entries(data as object) : [];
  const params = fields.flatMap(toParam);

  const predefined = `/json/reply/${message.name}`;
  // A host matches the route with the most literal text first, so a value in another's path could be taken for that.
  const { path, rest } = routes
    .toSorted((a, b) => literalLength(b) - literalLength(a))
    .map((route) => route.methods.includes(method) && fillRoute(route, params))
    .find(Boolean) || { path: predefined, rest: params };
  const written = (method: string, path: string, body?: string, headers?: Record<string, string>) => ({
    request: {
      method,
      url: baseUrl + path,
      headers,
      body,
      variables: path === predefined ? 0 : params.length - rest.length,
    },
    json,
    responseCodec,
  });
  if (!json || (method !== "GET" && method !== "DELETE")) return written(method, path, json);

  const withQuery = rest.length ? `${path}?${new URLSearchParams(rest)}` : path;
  // No parameters at all stand for an absent request, where that is allowed.
  const isWhole = isObject && params.length === fields.length && (params.length || !isOptional(message.request));
  return isWhole && (baseUrl + withQuery).length <= MAX_URL_LENGTH
    ? written(method, withQuery)
    : written("POST", predefined, json, { [METHOD_OVERRIDE_HEADER]: method });
}

/** Returns none for a field that would read back as another value. */
function toParam([name, value]: [string, unknown]): [string, string][] {
  const isText = typeof value === "string";
  const text = isText ? value : JSON.stringify(value);
  // A string is itself. All else is JSV, which JSON is too if it has no escape and no null.
  const isChanged = isText ? /^$|\p{Cs}/u : /\\|null/;
  return isChanged.test(text) || /[.[]/.test(name) ? [] : [[name, text]];
}

function literalLength({ path }: Route): number {
  return path.replace(/\{.*?\}/g, "").length;
}
