import type { Schema } from "@aerogram/text";
import { asPatch, isOptional } from "@aerogram/text/core";
import * as z from "zod/mini";
import { ServiceError, type ServiceErrorOptions } from "./error.js";
import { METHODS, parseRoute } from "./route.js";
import type { AnyRoutes, CheckedDefinition } from "./route-check.js";
import { streamedRowOf } from "./stream.js";
import type { EmptyRequest, Message, MessageDefinition, MessageInfo, PatchDefinition, PatchRequest } from "./types.js";

/** Defines a partial update: fields that were not sent are absent, whatever their defaults. */
export function message<
  Request extends Schema,
  Response extends Schema | undefined = undefined,
  Code extends string = never,
  const Routes extends AnyRoutes = AnyRoutes,
>(
  name: string,
  definition: PatchDefinition & CheckedDefinition<Request, Response, Code, Routes>,
): Message<PatchRequest<Request>, NoInfer<Response>, NoInfer<Code>>;
/**
 * Defines a message: a service on a host, a typed call on a client, and a row in a batch.
 *
 * @example
 * const GetTodo = message("GetTodo", { route: "GET /todos/{id}", request: z.object({ id: z.int() }), response: Todo });
 * await client.send(GetTodo({ id: 1 }));
 */
export function message<
  Request extends Schema = EmptyRequest,
  Response extends Schema | undefined = undefined,
  Code extends string = never,
  const Routes extends AnyRoutes = AnyRoutes,
>(
  name: string,
  definition?: CheckedDefinition<Request, Response, Code, Routes>,
): Message<NoInfer<Request>, NoInfer<Response>, NoInfer<Code>>;
export function message(name: string, given: object = {}): MessageInfo {
  const definition: MessageDefinition = given;
  if (!/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(name)) {
    throw new TypeError(`"${name}" cannot name a message: use letters, digits, _ and -, starting with a letter`);
  }
  const { auth, body, description, errors = {}, response, tags = [] } = definition;
  const fallback = definition.method && [definition.method];
  const routes = [definition.route ?? []].flat().map((route) => parseRoute(route, fallback));
  const named = routes.flatMap((route) => route.methods);
  const method =
    definition.method ??
    routes.find((route) => route.methods.length === 1)?.methods[0] ??
    (named.includes("POST") ? "POST" : (named[0] ?? "POST"));
  const patch = definition.patch ?? method === "PATCH";
  const declared = definition.request ?? z.object({});

  // The key names the function. Redefining its name would make V8 slow at reading any of its properties.
  const { [name]: call } = { [name]: (request: unknown = omittedRequest(declared)) => ({ message: self, request }) };
  const self: MessageInfo = Object.assign(call!, {
    request: patch ? asPatch(declared) : declared,
    response,
    routes,
    method,
    methods: METHODS.filter((verb) => verb === method || named.includes(verb)),
    errors,
    errorCodes: Object.keys(errors),
    auth: auth ? { roles: [], permissions: [], ...definedOnly(auth) } : undefined,
    body,
    streamedRow: streamedRowOf(declared, body),
    patch,
    idempotent: definition.idempotent ?? (method !== "POST" && method !== "PATCH"),
    description,
    tags,
    error: (errorCode: string, text = errorCode, options?: ServiceErrorOptions) =>
      new ServiceError(errors[errorCode] ?? 500, text, { ...options, errorCode }),
  });
  return self;
}

/** What a call without an argument sends: nothing if the schema allows that, and else an object without fields. */
function omittedRequest(schema: Schema): object | undefined {
  try {
    return isOptional(schema) ? undefined : {};
  } catch {
    // What is no zod schema is reported when it is sent.
    return {};
  }
}

function definedOnly(auth: true | object): object {
  return Object.fromEntries(Object.entries(auth).filter(([, value]) => value !== undefined));
}
