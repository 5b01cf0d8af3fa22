// The steps of a request: route, choose the format, authorize, read, filter, handle, write.
import { ServiceError } from "@aerogram/contract";
import { CallContext } from "../call/call-context.js";
import { runErrorFilters } from "../call/error-filters.js";
import { Exchange, type RequestLine } from "../call/exchange.js";
import { toPublicError } from "../call/public-error.js";
import { isResponse } from "../call/raw-result.js";
import { makeRoomForResponse } from "../call/response-room.js";
import { readRequest } from "../read/request.js";
import type { FilterChains } from "../registry/filters.js";
import type { HostState } from "../registry/host-state.js";
import { meantMessageIn } from "../registry/meant-message.js";
import type { HostOperation } from "../registry/operation.js";
import { resolveRoute } from "../registry/resolve-route.js";
import { type Awaitable, andThen, isPromise } from "../types/awaitable.js";
import type { MessageContext } from "../types/context.js";
import { cancelPayload, type Payload } from "../types/payload.js";
import type { HostRequest, HostResponse } from "../types/transport.js";
import { writeError } from "../write/error.js";
import { liveResponseOf } from "../write/events.js";
import { writeRaw } from "../write/raw.js";
import { writeResult } from "../write/result.js";
import { answerBatch } from "./batch.js";
import { answerIntercepted } from "./intercept.js";
import { runAuthFilters, runFilters, runHandler } from "./invoke.js";
import { middlewareOf } from "./middleware.js";
import { chooseResponseFormat } from "./negotiate.js";
import { assertIsQuery } from "./posted-query.js";
import { answerInsideMiddleware } from "./surrounded-call.js";
import { withUploadCleanup } from "./upload-cleanup.js";

/** A plain route returned nothing, so the request goes on to the rest of the app. */
const NOT_HANDLED = Symbol("not handled");

/** Returns nothing, at once, for a path that is not the host's. */
export function respond(host: HostState, request: HostRequest): Promise<HostResponse | undefined> | undefined {
  const meant = meantMessageIn(request.headers.accept);
  let line = requestLineOf(request);
  let route = resolveRoute(host, line.method, line.path, meant);
  if (route?.batch && line.method !== request.method) {
    // ServiceStack needs the items' verb as an override. Here a batch is always a POST.
    line = { ...line, method: request.method };
    route = resolveRoute(host, line.method, line.path, meant);
  }
  if (!route) return undefined;
  const exchange = new Exchange(host, request, line, route);
  const batch = route.batch && route.operation ? { index: undefined, settle: wantsToSettle(exchange) } : undefined;
  const ctx = new CallContext(exchange, route.operation?.message, batch);
  const answer = route.operation?.hasFiles ? answerUpload : answerRequest;
  if (host.observer && route.operation) return host.observer.request(ctx as MessageContext, () => answer(ctx));
  return answer(ctx);
}

function answerUpload(ctx: CallContext): Promise<HostResponse | undefined> {
  return withUploadCleanup(answerRequest(ctx), ctx.exchange);
}

/** Turns whatever is thrown into an error response, and runs the `send` filters on every response. */
async function answerRequest(ctx: CallContext): Promise<HostResponse | undefined> {
  const chains = ctx.exchange.host.filters.chainsOf(ctx.message);
  let payload: Payload;
  try {
    const outcome = await runStages(ctx, chains);
    if (outcome === NOT_HANDLED) return undefined;
    payload = outcome;
  } catch (error) {
    payload = await writeError(await runErrorFilters(error, ctx), ctx);
  } finally {
    ctx.exchange.markAnswered();
  }
  try {
    for (const filter of chains.send) {
      const result = filter(undefined, ctx);
      if (isPromise(result)) await result;
    }
    return toHostResponse(payload, ctx);
  } catch (error) {
    cancelPayload(payload);
    return toHostResponse(await writeError(toPublicError(error, ctx), ctx), ctx);
  }
}

function runStages(ctx: CallContext, chains: FilterChains): Awaitable<Payload | typeof NOT_HANDLED> {
  const { host, route } = ctx.exchange;
  // The format comes first, since any later step may fail and its error is written in that format.
  // An error in choosing it waits for the `receive` filters, so that it carries their headers.
  const negotiationError = chooseResponseFormat(ctx);
  const receive = () => runFilters(chains.receive, undefined, ctx);
  const received = host.plugins.ready ? receive() : startPlugins(host).then(receive);
  return andThen(received, (earlyResponse): Awaitable<Payload | typeof NOT_HANDLED> => {
    if (earlyResponse) return writeRaw(earlyResponse, ctx);
    if (!route.operation) return answerWithoutMessage(ctx);
    if (negotiationError) throw negotiationError;
    return answerMessage(route.operation, chains, ctx);
  });
}

function answerMessage(operation: HostOperation, chains: FilterChains, ctx: CallContext): Awaitable<Payload> {
  return andThen(runAuthFilters(chains, ctx), (earlyResponse) => {
    if (earlyResponse) return writeRaw(earlyResponse, ctx);
    const answer = ctx.batch ? answerBatch : answerCall;
    if (!ctx.exchange.host.interceptors.length) return answer(operation, chains, ctx);
    return answerIntercepted(operation, ctx, () => answer(operation, chains, ctx));
  });
}

async function answerCall(operation: HostOperation, chains: FilterChains, ctx: CallContext): Promise<Payload> {
  const { exchange } = ctx;
  const request = await readRequest(operation, ctx);
  if (exchange.route.allow) assertIsQuery(operation, request, exchange);
  let earlyResponse = runFilters(chains.request, request, ctx);
  if (isPromise(earlyResponse)) earlyResponse = await earlyResponse;
  if (earlyResponse) return writeRaw(earlyResponse, ctx);
  const room = makeRoomForResponse(operation, exchange);
  if (room) await room;
  const middleware = middlewareOf(operation.single ?? operation.batch, ctx);
  if (middleware) {
    return answerInsideMiddleware(middleware, request, ctx, () => {
      exchange.handled = true;
      return runHandler(operation, chains, request, ctx);
    });
  }
  exchange.handled = true;
  const result = runHandler(operation, chains, request, ctx);
  return writeResult(isPromise(result) ? await result : result, ctx);
}

/** Answers a plain route, an OPTIONS, a 404 or a 405. */
async function answerWithoutMessage(ctx: CallContext): Promise<Payload | typeof NOT_HANDLED> {
  const { page, allow, refusal } = ctx.exchange.route;
  if (allow) ctx.setHeader("allow", allow);
  if (refusal) throw refusal;
  if (!page) return writeResult(undefined, ctx);
  const response = (await page(ctx)) ?? ctx.redirection;
  if (response === undefined) return NOT_HANDLED;
  if (!isResponse(response)) throw new TypeError("A plain route must give a Response, or nothing");
  return writeRaw(response, ctx);
}

async function startPlugins({ plugins }: HostState): Promise<void> {
  try {
    await plugins.start();
  } catch (cause) {
    throw new ServiceError(503, "The service could not start", { cause });
  }
}

function toHostResponse(payload: Payload, ctx: CallContext): HostResponse {
  const { request, responseHeaders, handled, statusText } = ctx.exchange;
  const status = ctx.status ?? 200;
  if (!Number.isInteger(status) || status < 200 || status > 599) throw new RangeError(`ctx.status cannot be ${status}`);
  const bodiless = status === 204 || status === 205 || status === 304;
  const headers = responseHeaders.seal();
  if (handled) headers["x-handled-method"] = request.method === "HEAD" ? "GET" : request.method;
  const live = ctx.exchange.liveEvent && liveResponseOf(ctx, status, headers);
  if (live) return live;
  if (bodiless) delete headers["content-length"];
  else if (!payload || payload instanceof Uint8Array) headers["content-length"] = String(payload?.length ?? 0);
  if (!bodiless && request.method !== "HEAD") return { status, statusText, headers, body: payload };
  cancelPayload(payload);
  return { status, statusText, headers, body: undefined };
}

function requestLineOf({ method, url, headers }: HostRequest): RequestLine {
  const mark = url.indexOf("?");
  const queryText = mark < 0 ? "" : url.slice(mark + 1);
  // Only on a POST, so that a link can never delete anything.
  const override = method === "POST" && (headers["x-http-method-override"] ?? overrideIn(queryText));
  return {
    method: override ? String(override).toUpperCase() : method,
    path: mark < 0 ? url : url.slice(0, mark),
    queryText,
  };
}

function overrideIn(queryText: string): string | undefined {
  return queryText && /(?:^|&)x-http-method-override=(\w+)/i.exec(queryText)?.[1];
}

function wantsToSettle(exchange: Exchange): boolean {
  return exchange.header("x-autobatch-mode")?.toLowerCase() === "settle";
}
