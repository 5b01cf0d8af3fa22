import {
  BATCH_MODE_HEADER,
  type Call,
  METHOD_OVERRIDE_HEADER,
  type MessageInfo,
  type Method,
} from "@aerogram/contract";
import type { Field, RowSource, Schema } from "@aerogram/text";
import { listOf, planOf, TextError } from "@aerogram/text/core";
import { jsonLane } from "#codecs";
import { unsentError } from "../errors/call-errors.js";
import { MAX_URL_LENGTH } from "../http/url.js";
import type { OutgoingRequest } from "../types/transport.js";
import { cannotCarry, type ConfiguredFormat } from "./format.js";
import { predefinedUrl, routeUrl, withQuery } from "./routes.js";
import type { ClientMessage, QueryParams, RequestTarget } from "./target.js";

/** Writes one call. A GET or DELETE that does not fit in a URL becomes a POST that names its real verb in a header. */
export function writeCallRequest(target: RequestTarget, call: Call, method: Method): OutgoingRequest {
  const { message, request } = call;
  const { format } = target;
  if (hasBody(call, method)) {
    // A format of rows would write null as an object without fields.
    return (request === null ? format.json : format).orJson((used) => requestWithBody(target, used, call, method));
  }
  const params = wholeRequestAsParams(target, call);
  const url = params && routeUrl(target, format, message, method, params);
  if (url && (url.length <= MAX_URL_LENGTH || request === undefined))
    return { method, url, headers: { accept: format.accept } };

  const tunnelled = predefinedRouteRequest(target, format.json, "POST", message.name, message.request, request);
  tunnelled.headers[METHOD_OVERRIDE_HEADER.toLowerCase()] = method;
  return tunnelled;
}

/** Writes requests to one message as a list, for its batch route. */
export function writeBatchRequest(
  target: RequestTarget,
  { name, request }: MessageInfo,
  requests: readonly unknown[],
  settle?: boolean,
): OutgoingRequest {
  // A row cannot say that there is no request.
  const written = (requests.includes(undefined) ? target.format.json : target.format).orJson((format) =>
    predefinedRouteRequest(target, format, "POST", `${name}[]`, listOf(request), requests),
  );
  if (settle) written.headers[BATCH_MODE_HEADER.toLowerCase()] = "settle";
  return written;
}

export function toInvalidRequestError(name: string, cause: unknown, call?: Call): unknown {
  return cause instanceof TextError ? unsentError(name, cause, call) : cause;
}

export function hasBody({ message, request }: Call, method: Method): boolean {
  if (request === undefined && planOf(message.request).optional) return false;
  return method !== "GET" && (method !== "DELETE" || Boolean(message.body ?? message.streamedRow));
}

/** Returns nothing if parameters would not deliver the request unchanged. */
function wholeRequestAsParams(target: RequestTarget, call: Call<ClientMessage>): QueryParams | undefined {
  const { message, request } = call;
  const params = tryEncode(() => paramsOf(target, call));
  if (params?.length || message.schemalessParams) return params;
  // No parameters at all stand for an absent request where that is allowed, and else for an object without fields.
  return request === null || (request !== undefined && planOf(message.request).optional) ? undefined : params;
}

function requestWithBody(target: RequestTarget, format: ConfiguredFormat, call: Call, method: Method): OutgoingRequest {
  const { message, request } = call;
  const plan = planOf(message.request);
  const fields = plan.kind === "object" ? plan.fields : [];
  const declared = fields.find((field) => field.key === message.body);
  const bodyField = declared ?? (format.rowsOnly && plan.kind === "object" ? plan.rows : undefined);

  if (!bodyField) {
    // The body holds everything, so the URL needs only what the routes name.
    const params = tryEncode(() => routeParams(target, call, fields)) ?? [];
    const body = encodeBody(format, message.request, message.streamedRow, request);
    const url = routeUrl(target, format, message, method, params, false);
    return httpRequest(target, method, url, format.contentType, body);
  }

  const writeUrl = () => routeUrl(target, format, message, method, paramsOf(target, call, [bodyField.key]));
  // A list can also travel inside the whole request, when the other fields do not fit in a URL.
  const hasChoice = bodyField.plan.kind === "array" && !message.streamedRow;
  const url = hasChoice ? tryEncode(writeUrl) : writeUrl();
  if (url === undefined || (hasChoice && url.length > MAX_URL_LENGTH)) {
    return predefinedRouteRequest(target, format.json, method, message.name, message.request, request);
  }
  const value = (request as Record<string, unknown>)[bodyField.key];
  if (bodyField.plan.kind === "bytes" && value instanceof Uint8Array) {
    return httpRequest(target, method, url, "application/octet-stream", value);
  }
  const absent = value === undefined && bodyField.plan.optional;
  const body = absent ? undefined : encodeBody(format, bodyField.plan.schema, message.streamedRow, value);
  return httpRequest(target, method, url, format.contentType, body);
}

export function encodeBody(
  format: ConfiguredFormat,
  schema: Schema,
  row: Schema | undefined,
  value: unknown,
): OutgoingRequest["body"] {
  // A stream does not use the codec, but making it throws if the format cannot carry the schema.
  const codec = format.codec(schema);
  if (!row || Array.isArray(value)) return codec.encode(value);
  if (format.base.writeRows) return format.base.writeRows(row, value as RowSource<unknown>, format.options);
  throw new TextError("Unsupported", [{ code: "Unsupported", message: "the format cannot stream", path: [] }]);
}

function predefinedRouteRequest(
  target: RequestTarget,
  format: ConfiguredFormat,
  method: Method,
  name: string,
  schema: Schema,
  value: unknown,
): OutgoingRequest {
  const url = withQuery(predefinedUrl(target, format, name), target.query);
  return httpRequest(target, method, url, format.contentType, format.codec(schema).encode(value));
}

function httpRequest(
  target: RequestTarget,
  method: Method,
  url: string,
  contentType: string,
  body: OutgoingRequest["body"],
): OutgoingRequest {
  return { method, url, headers: { accept: target.format.accept, "content-type": contentType }, body };
}

export function paramsOf(
  { format }: RequestTarget,
  { message, request }: Call<ClientMessage>,
  omit?: readonly string[],
): QueryParams {
  if (message.schemalessParams) return message.schemalessParams(request as object);
  return jsonLane().toParams(message.request, request, { ...format.json.options, omit });
}

export function routeParams(target: RequestTarget, call: Call, fields: readonly Field[]): QueryParams {
  const variables = call.message.routes.flatMap((route) => route.variables).map((name) => name.toLowerCase());
  if (!variables.length) return [];
  const others = fields.filter((field) => !variables.includes(field.name.toLowerCase())).map((field) => field.key);
  return paramsOf(target, call, others);
}

/** Returns nothing if the format cannot carry the value. */
export function tryEncode<T>(write: () => T): T | undefined {
  try {
    return write();
  } catch (error) {
    if (cannotCarry(error)) return undefined;
    throw error;
  }
}
