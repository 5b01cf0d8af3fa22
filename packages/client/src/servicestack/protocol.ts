// Calls to a current ServiceStack server. `/api/Name.ext` is the one route that works in both of its routing modes.
import { type Call, type MessageInfo, type Method, METHOD_OVERRIDE_HEADER } from "@aerogram/contract";
import { listOf, planOf, type Schema } from "@aerogram/text";
import { MAX_URL_LENGTH } from "../http/url.js";
import type { OutgoingRequest } from "../types/transport.js";
import type { CallRequest, Protocol } from "../wire/protocol.js";
import { hasPlan } from "../wire/format.js";
import { encodeBody, hasBody, paramsOf, tryEncode } from "../wire/request.js";
import { withQuery } from "../wire/routes.js";
import type { QueryParams, RequestTarget } from "../wire/target.js";
import { withAccessToken } from "./access-token.js";
import { filterParams, isAutoQuery, mayBeAutoQuery, selectedResponse } from "./autoquery.js";
import { type ApiBody, encodeRequest, keepsResponse, QUOTED_DATE } from "./formats.js";
import { splitResets } from "./patch.js";
import { encodeUpload, splitFiles, takesFiles } from "./uploads.js";

/** The server's own messages, which it cannot read from CSV. */
const BUILT_IN = /^(Authenticate(Logout)?|GetAccessToken|ConvertSessionToToken|Register|(Un)?AssignRoles)$/;
/** In a URL these change the answer, even where the request has a field of that name. */
const ANSWER_PARAMS = /^(format|callback|jsconfig)$/i;

export const serviceStackProtocol: Protocol = {
  writeCall(target, call, verb) {
    const { message } = call;
    // There is no one-way route, so the call goes to a handler like any other.
    const method = target.oneWay && !message.methods.includes(verb) ? message.method : verb;
    if (BUILT_IN.test(message.name)) target = inJson(target);
    // A file comes back in no format.
    if (!hasPlan(message.response))
      call = { ...call, message: { ...message, name: message.name, response: undefined } };
    return takesFiles(message) ? writeWithFiles(target, call, method) : writeWithoutFiles(target, call, method);
  },

  canBatch: (message, requests) =>
    hasPlan(message.response) &&
    !(takesFiles(message) || mayBeAutoQuery(message)) &&
    requests.every((request) => request != null && !splitResets({ message, request })),

  writeBatch(target, message, requests) {
    const { name, request, response, method } = message;
    const hasListResults = response && "item" in planOf(response);
    if (BUILT_IN.test(name) || (hasListResults && target.format.rowsOnly)) target = inJson(target);
    const written = apiRequestWithBody(target, { name: `${name}[]`, response }, "POST", listOf(request), requests);
    return withOverride(written, method);
  },

  responseOf: selectedResponse,

  completeResponse: withAccessToken,

  signsOut: ({ message, request }) =>
    message.name === "AuthenticateLogout" ||
    (message.name === "Authenticate" &&
      Object.entries(request ?? {}).some(([key, value]) => /^provider$/i.test(key) && /^logout$/i.test(String(value)))),
};

type ApiEndpoint = Pick<MessageInfo, "name" | "response">;

function writeWithoutFiles(target: RequestTarget, call: Call, method: Method): CallRequest {
  const { message, request } = call;
  if (isAutoQuery(message) && (method === "GET" || method === "POST" || message.method === "GET")) {
    return writeQuery(target, call, method, filterParams(target, call));
  }
  if (hasBody(call, method)) {
    if (message.body !== undefined) return writeBodyField(target, call, method, message.body);
    const patch = splitResets(call);
    if (patch) target = { ...target, query: { ...target.query, reset: patch.resets.join() } };
    return message.streamedRow
      ? apiRequest(target, message, method, [], jsonBody(target, message.request, message.streamedRow, request))
      : apiRequestWithBody(target, message, method, message.request, patch?.rest ?? request);
  }

  const params = tryEncode(() => paramsOf(target, call));
  if (!params?.every(arrivesUnchanged)) return tunnel(target, call, method);
  if (method === "GET" && mayBeAutoQuery(message)) return writeQuery(target, call, method, params);
  const written = apiRequest(target, message, method, params);
  return written.url.length <= MAX_URL_LENGTH || request === undefined ? written : tunnel(target, call, method);
}

/** An empty parameter, for one, arrives as null. */
function arrivesUnchanged([name, text]: QueryParams[number]): boolean {
  return text !== "" && !ANSWER_PARAMS.test(name) && !QUOTED_DATE.test(text);
}

/** Filters that the server's class does not declare count only in a URL, or in a form that is posted as such. */
function writeQuery(target: RequestTarget, call: Call, method: Method, params: QueryParams): CallRequest {
  const written = apiRequest(target, call.message, method, params);
  if (method === "GET" && written.url.length <= MAX_URL_LENGTH) return written;
  const bytes = new TextEncoder().encode(withQuery("", target.query, params).slice(1));
  const form = { contentType: "application/x-www-form-urlencoded", bytes };
  const posted = apiRequest({ ...target, query: undefined }, call.message, "POST", [], form);
  // AutoQuery takes every verb, so a 405 shows a service that only looks like it.
  return method === "GET" ? { ...posted, alternative: tunnel(target, call, method) } : posted;
}

/** A POST that names its real verb in a header. */
function tunnel(target: RequestTarget, { message, request }: Call, method: Method): OutgoingRequest {
  return withOverride(apiRequestWithBody(inJson(target), message, "POST", message.request, request), method);
}

function writeBodyField(target: RequestTarget, call: Call, method: Method, key: string): OutgoingRequest {
  const { message, request } = call;
  const plan = planOf(message.request);
  const { schema } = (plan.kind === "object" && plan.fields.find((field) => field.key === key)?.plan) || plan;
  const value = (request as Record<string, unknown>)[key];
  const body =
    value instanceof Uint8Array
      ? { contentType: "application/octet-stream", bytes: value }
      : jsonBody(target, schema, message.streamedRow, value);
  return apiRequest(target, message, method, paramsOf(target, call, [key]), body);
}

function writeWithFiles(target: RequestTarget, call: Call, method: Method): CallRequest {
  const { files, rest } = splitFiles(call);
  if (!files.length) return writeWithoutFiles(target, rest, method);
  const body = encodeUpload(paramsOf(target, rest), files);
  return apiRequest(target, call.message, method === "GET" ? "POST" : method, [], body);
}

/** Rows that are yet to come may hold anything, so they go as JSON. */
function jsonBody(
  { format: { json } }: RequestTarget,
  schema: Schema,
  row: Schema | undefined,
  value: unknown,
): ApiBody {
  return { format: json, contentType: json.contentType, bytes: encodeBody(json, schema, row, value) };
}

function apiRequestWithBody(
  target: RequestTarget,
  endpoint: ApiEndpoint,
  method: Method,
  schema: Schema,
  value: unknown,
): OutgoingRequest {
  const needsFormatParam = !keepsResponse(target.format, endpoint.response);
  return apiRequest(target, endpoint, method, [], encodeRequest(target.format, schema, value, needsFormatParam));
}

/** The suffix sets the format both ways, and `?format=` then changes that of the answer. */
function apiRequest(
  { baseUrl, format, query }: RequestTarget,
  { name, response }: ApiEndpoint,
  method: Method,
  params: QueryParams,
  body?: ApiBody,
): OutgoingRequest {
  const answer = keepsResponse(format, response) ? (body?.format ?? format) : format.json;
  const suffix = body?.format ?? answer;
  if (suffix !== answer) params = [...params, ["format", answer.base.name]];
  const url = withQuery(`${baseUrl}/api/${name}.${suffix.base.name}`, query, params);
  const headers = { accept: answer.accept, ...(body && { "content-type": body.contentType }) };
  return { method, url, headers, body: body?.bytes };
}

function withOverride(request: OutgoingRequest, method: Method): OutgoingRequest {
  if (method !== request.method) request.headers[METHOD_OVERRIDE_HEADER.toLowerCase()] = method;
  return request;
}

function inJson(target: RequestTarget): RequestTarget {
  return { ...target, format: target.format.json };
}
