import { type Call, fillRoute, METHOD_OVERRIDE_HEADER, type MessageInfo, type Method } from "@aerogram/contract";
import { type Field, listOf, planOf, type RowSource, type Schema, TextError, toParams } from "@aerogram/text";
import { InvalidRequestError } from "../errors/call-errors.js";
import type { HttpRequest } from "../types/transport.js";
import type { CallOptions } from "../types/options.js";
import { cannotCarry, type Dialect } from "./format.js";
import { generatedParams, isGenerated } from "./servicestack-dto.js";

type Params = [name: string, text: string][];

/** Where a request goes, and how. */
export interface Target {
  readonly baseUrl: string;
  readonly dialect: Dialect;
  readonly query?: CallOptions["query"];
  readonly oneWay?: boolean;
}

/** IIS, the strictest of the common servers, refuses a query of more than 2,048 characters. */
const MAX_URL_LENGTH = 2000;

export function writeCall(target: Target, call: Call, method: Method): HttpRequest {
  const { message } = call;
  try {
    if (method !== "GET" && (method !== "DELETE" || message.body || message.streamedRow)) {
      return target.dialect.orJson((dialect) => inBody(target, dialect, call, method));
    }
    const url = unlessUnfit(() => urlOf(target, target.dialect, message, method, paramsOf(target, call)));
    if (url && url.length <= MAX_URL_LENGTH) return { method, url, headers: { accept: target.dialect.accept } };

    const tunnelled = whole(target, target.dialect.json, "POST", message.name, message.request, call.request);
    tunnelled.headers[METHOD_OVERRIDE_HEADER.toLowerCase()] = method;
    return tunnelled;
  } catch (error) {
    throw unwritable(message.name, error);
  }
}

export function writeBatch(target: Target, { name, request }: MessageInfo, requests: readonly unknown[]): HttpRequest {
  try {
    return target.dialect.orJson((dialect) => whole(target, dialect, "POST", `${name}[]`, listOf(request), requests));
  } catch (error) {
    throw unwritable(name, error);
  }
}

export function unwritable(name: string, cause: unknown): unknown {
  if (!(cause instanceof TextError)) return cause;
  return new InvalidRequestError(`${name} cannot be sent: ${cause.message}`, { cause });
}

export function withQuery(url: string, params: Params, more: CallOptions["query"] = {}): string {
  const query = [...params, ...Object.entries(more)].map((pair) => pair.map(encodeURIComponent).join("="));
  return query.length ? `${url}${url.includes("?") ? "&" : "?"}${query.join("&")}` : url;
}

function inBody(target: Target, dialect: Dialect, call: Call, method: Method): HttpRequest {
  const { message, request } = call;
  const plan = planOf(message.request);
  const fields = plan.kind === "object" ? plan.fields : [];
  const declared = fields.find((field) => field.key === message.body);
  const member = declared ?? (dialect.tabular && plan.kind === "object" ? plan.rows : undefined);

  if (!member) {
    // The body holds everything, so the URL needs only what the routes name.
    const params = unlessUnfit(() => routeParams(target, call, fields)) ?? [];
    const body = bodyOf(dialect, message.request, message.streamedRow, request);
    return withBody(target, dialect, method, urlOf(target, dialect, message, method, params, false), body);
  }

  const locate = () => urlOf(target, dialect, message, method, paramsOf(target, call, [member.key]));
  // A list can also travel inside the whole request, when the other members do not fit in a URL.
  const hasChoice = member.plan.kind === "array" && !message.streamedRow;
  const url = hasChoice ? unlessUnfit(locate) : locate();
  if (url === undefined || (hasChoice && url.length > MAX_URL_LENGTH)) {
    return whole(target, dialect.json, method, message.name, message.request, request);
  }
  const value = (request as Record<string, unknown>)[member.key];
  if (member.plan.kind === "bytes" && value instanceof Uint8Array) {
    return {
      method,
      url,
      headers: { accept: target.dialect.accept, "content-type": "application/octet-stream" },
      body: value,
    };
  }
  const absent = value === undefined && member.plan.optional;
  const body = absent ? undefined : bodyOf(dialect, member.plan.schema, message.streamedRow, value);
  return withBody(target, dialect, method, url, body);
}

function bodyOf(dialect: Dialect, schema: Schema, row: Schema | undefined, value: unknown): HttpRequest["body"] {
  // Also for a stream, since this is what refuses a schema that the format cannot carry.
  const codec = dialect.codec(schema);
  if (!row || Array.isArray(value)) return codec.encode(value);
  if (dialect.format.writeRows) return dialect.format.writeRows(row, value as RowSource<unknown>, dialect.options);
  throw new TextError("Unsupported", [{ code: "Unsupported", message: "the format cannot stream", path: [] }]);
}

function whole(target: Target, dialect: Dialect, method: Method, name: string, schema: Schema, value: unknown) {
  const url = withQuery(predefined(target, dialect, name), [], target.query);
  return withBody(target, dialect, method, url, dialect.codec(schema).encode(value));
}

function withBody(
  target: Target,
  dialect: Dialect,
  method: Method,
  url: string,
  body: HttpRequest["body"],
): HttpRequest {
  return { method, url, headers: { accept: target.dialect.accept, "content-type": dialect.contentType }, body };
}

function predefined({ baseUrl, oneWay }: Target, { format }: Dialect, name: string): string {
  return `${baseUrl}/${format.name}/${oneWay ? "oneway" : "reply"}/${name}`;
}

/** The declared route that takes the most parameters, or else the predefined one. */
function urlOf(target: Target, dialect: Dialect, message: MessageInfo, method: Method, params: Params, inQuery = true) {
  let best: { path: string; rest: Params } | undefined;
  for (const route of target.oneWay ? [] : message.routes) {
    const filled = route.methods.includes(method) && fillRoute(route, params);
    if (filled && (!best || filled.rest.length < best.rest.length)) best = filled;
  }
  const url = best ? target.baseUrl + best.path : predefined(target, dialect, message.name);
  return withQuery(url, inQuery ? (best?.rest ?? params) : [], target.query);
}

function paramsOf({ dialect }: Target, { message, request }: Call, omit?: readonly string[]): Params {
  if (isGenerated(message)) return generatedParams(request as object);
  return toParams(message.request, request, { ...dialect.json.options, omit });
}

function routeParams(target: Target, call: Call, fields: readonly Field[]): Params {
  const variables = call.message.routes.flatMap((route) => route.variables).map((name) => name.toLowerCase());
  if (!variables.length) return [];
  const others = fields.filter((field) => !variables.includes(field.name.toLowerCase())).map((field) => field.key);
  return paramsOf(target, call, others);
}

function unlessUnfit<T>(write: () => T): T | undefined {
  try {
    return write();
  } catch (error) {
    if (cannotCarry(error)) return undefined;
    throw error;
  }
}
