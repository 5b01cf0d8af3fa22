// Finds what answers a verb and a path.
import { type Route, ServiceError } from "@aerogram/contract";
import type { ContentTypeOrView } from "../types/content-type.js";
import type { RouteHandler } from "../types/handlers.js";
import type { HostState } from "./host-state.js";
import type { MeantMessage } from "./meant-message.js";
import { HostOperation } from "./operation.js";
import { decodeLeniently, type RouteMatch, type RouteSearch } from "./router.js";

/** What a request asks for. With neither an operation nor a page, it is an OPTIONS or a refusal. */
export class ResolvedRoute {
  operation: HostOperation | undefined;
  page: RouteHandler | undefined;
  /** Still percent-encoded. */
  params: RouteMatch<unknown>["params"] = [];
  /** The format that the path's suffix names. */
  suffix: ContentTypeOrView | undefined;
  /** The format that `/{format}/reply/` names. */
  prefix: ContentTypeOrView | undefined;
  predefined = false;
  batch = false;
  /** Whether the caller will not read the response. */
  oneWay = false;
  /** The verbs that the path takes, when the request has another. With an operation, it is a POST to a query. */
  allow: string | undefined;
  refusal: ServiceError | undefined;

  constructor(value?: HostOperation | RouteHandler) {
    if (value instanceof HostOperation) this.operation = value;
    else this.page = value;
  }
}

/** A path like `/api/Name.csv` or `/csv/reply/Name[]`, taken apart. */
interface PredefinedPath {
  readonly name: string;
  readonly batch: boolean;
  readonly oneWay: boolean;
  readonly prefix: ContentTypeOrView | undefined;
  readonly suffix: ContentTypeOrView | undefined;
}

const PREDEFINED = /^\/(?:api|([^/]+)\/(?:reply|(oneway)))\/([^/.]+)(?:\.([^/.]+))?\/?$/i;
/** An empty segment, or an escaped letter, digit, hyphen, dot, underscore or tilde, which need no escaping. */
const RESPELLED = /\/\/|%(?:2[de]|3\d|[46][1-9a-f]|[57][\da]|5f|7e)/i;
const WRITING_VERBS = ["POST", "PUT", "PATCH", "DELETE"];

/** Returns nothing for a path that is not the host's. The message that the caller means beats any other. */
export function resolveRoute(
  host: HostState,
  method: string,
  path: string,
  meant: MeantMessage | undefined,
): ResolvedRoute | undefined {
  const best = resolveBestRoute(host, method, path);
  if (!meant || !best || best.operation?.token === meant.token) return best;
  return resolveMeantRoute(host, method, path, meant.token) ?? refuseSpelledRoute(best, method, meant) ?? best;
}

/**
 * Refuses a write that matches another message's route only because a value spells a part of it. A route with room
 * for every value is the same one under another name, and a read may be where a redirect has led.
 */
function refuseSpelledRoute(best: ResolvedRoute, method: string, meant: MeantMessage): ResolvedRoute | undefined {
  const other = best.operation?.message;
  if (!other || best.predefined || verbOf(method) === "GET" || best.params.length >= meant.variables) return undefined;
  if (other.routes.some(({ path }) => path.endsWith("*}"))) return undefined;
  const route = new ResolvedRoute();
  route.refusal = new ServiceError(404, `This path leads to ${other.name}, which is not the message that was sent`);
  return route;
}

function resolveBestRoute(host: HostState, method: string, path: string): ResolvedRoute | undefined {
  const exact = host.router.exact(verbOf(method), path);
  if (exact) return new ResolvedRoute(exact);

  const predefined = parsePredefined(host, path);
  const operation = predefined && host.operations.get(predefined.name.toLowerCase());
  const allowed: string[] = [];
  const onOtherVerb = (value: unknown, other: Route) => {
    // A page, or a route that catches every path, leaves the other verbs to the rest of the app.
    if (value instanceof HostOperation && !/^\/\{[^/]*\*\}$/.test(other.path)) allowed.push(...other.methods);
  };
  // A message named Todos must not hide a declared /api/todos.csv, nor /api/{name} the predefined routes.
  const declared = resolveDeclared(host, method, path, { onOtherVerb });
  if (declared && !(operation?.hasPredefinedRoutes && declared.params.length)) return declared;
  if (operation) return resolvePredefined(predefined, operation, method);
  if (!allowed.length) return predefined && unknownOperation(predefined, method);
  const query = method === "POST" ? resolvePostedQuery(host, path) : undefined;
  if (query) query.allow = allowHeaderOf(allowed);
  return query ?? methodNotAllowed(new ResolvedRoute(), method, allowed);
}

function resolveMeantRoute(host: HostState, method: string, path: string, token: string): ResolvedRoute | undefined {
  const only = (value: unknown): value is HostOperation => value instanceof HostOperation && value.token === token;
  const predefined = parsePredefined(host, path);
  const operation = predefined && host.operations.get(predefined.name.toLowerCase());
  if (predefined && only(operation) && operation.hasPredefinedRoutes)
    return resolvePredefined(predefined, operation, method);
  return resolveDeclared(host, method, path, { only });
}

/** ServiceStack's queries take any verb, and its clients post those that are too long for a URL. */
function resolvePostedQuery(host: HostState, path: string): ResolvedRoute | undefined {
  const route = resolveDeclared(host, "GET", path, {});
  return route?.operation?.queriedKeys ? route : undefined;
}

function verbOf(method: string): string {
  return method === "HEAD" ? "GET" : method;
}

function resolveDeclared(
  host: HostState,
  method: string,
  path: string,
  search: RouteSearch<unknown>,
): ResolvedRoute | undefined {
  const verb = verbOf(method);
  const whole = host.router.match(verb, path, search);
  const dot = whole?.ending === "fixed" ? -1 : path.lastIndexOf(".");
  const suffix = dot < 0 ? undefined : host.formats.named(path.slice(dot + 1));
  const bare = suffix && host.router.match(verb, path.slice(0, dot), search);
  // A wildcard keeps the suffix in its value, and a page has no formats.
  const match = bare?.value instanceof HostOperation && bare.ending !== "wildcard" ? bare : whole;
  if (!match) return undefined;
  // Middleware on its path would not know these other spellings of it.
  if (match.value instanceof HostOperation && !match.value.hasPredefinedRoutes && RESPELLED.test(path))
    return undefined;
  const route = new ResolvedRoute(match.value);
  route.params = match.params;
  if (route.operation) route.suffix = suffix;
  return route;
}

function parsePredefined({ formats }: HostState, path: string): PredefinedPath | undefined {
  const parts = PREDEFINED.exec(path);
  if (!parts) return undefined;
  const [, prefixName, oneWay, encodedName = "", suffixName] = parts;
  const prefix = prefixName === undefined ? undefined : formats.named(prefixName);
  const suffix = suffixName === undefined ? undefined : formats.named(suffixName);
  if ((prefixName && !prefix) || (suffixName && !suffix)) return undefined;
  const name = decodeLeniently(encodedName);
  const batch = name.endsWith("[]");
  return { name: batch ? name.slice(0, -2) : name, batch, oneWay: oneWay !== undefined, prefix, suffix };
}

function predefinedRoute({ prefix, suffix }: PredefinedPath): ResolvedRoute {
  const route = new ResolvedRoute();
  route.predefined = true;
  route.prefix = prefix;
  route.suffix = suffix;
  return route;
}

function resolvePredefined(path: PredefinedPath, operation: HostOperation, method: string): ResolvedRoute {
  const route = predefinedRoute(path);
  route.batch = path.batch;
  if (!operation.hasPredefinedRoutes) return turnedOff(route, operation, method);
  const reads = operation.message.methods.includes("GET");
  const verbs = path.batch ? ["POST"] : reads ? ["GET", ...WRITING_VERBS] : WRITING_VERBS;
  if (!verbs.includes(verbOf(method))) return methodNotAllowed(route, method, verbs);
  if ((path.batch || path.oneWay) && operation.liveEvent) return needsSubscriber(route, operation);
  route.operation = operation;
  route.oneWay = path.oneWay;
  return route;
}

function needsSubscriber(route: ResolvedRoute, { message }: HostOperation): ResolvedRoute {
  const text = `${message.name} is a live message, so it cannot be sent in a batch or one way`;
  route.refusal = new ServiceError(400, text, { errorCode: "LiveMessage" });
  return route;
}

/** A 405 is what makes clients send the calls of a batch one by one. The preflight must pass for a page to see it. */
function turnedOff(route: ResolvedRoute, { message }: HostOperation, method: string): ResolvedRoute {
  route.allow = "OPTIONS";
  if (method === "OPTIONS") return route;
  const text = `${message.name} is served only on the routes that it declares, and not in batches`;
  route.refusal = new ServiceError(405, text, { errorCode: "PredefinedRoutesOff" });
  return route;
}

function unknownOperation(path: PredefinedPath, method: string): ResolvedRoute | undefined {
  // /api/health belongs to the rest of the app, whereas /api/GetHealth was meant for a message.
  if (!path.prefix && !path.batch && !/^\p{Lu}/u.test(path.name)) return undefined;
  const route = predefinedRoute(path);
  if (method !== "OPTIONS") route.refusal = new ServiceError(404, `There is no operation named ${path.name}`);
  return route;
}

function methodNotAllowed(route: ResolvedRoute, method: string, verbs: readonly string[]): ResolvedRoute {
  route.allow = allowHeaderOf(verbs);
  if (method !== "OPTIONS") route.refusal = new ServiceError(405, `This path takes ${route.allow}, not ${method}`);
  return route;
}

function allowHeaderOf(verbs: readonly string[]): string {
  return [...new Set(verbs)].flatMap((verb) => (verb === "GET" ? ["GET", "HEAD"] : verb)).join(", ");
}
