import { type Call, liveEventOf, type MessageInfo } from "@aerogram/contract";
import {
  decodeInSlices,
  encodeInSlices,
  fromPlain,
  json,
  planOf,
  readAsync,
  type RowSource,
  type Schema,
  type TextOptions,
  toPlain,
  withFileReferences,
} from "@aerogram/text";
import { CallContext } from "../call/call-context.js";
import { rawResponseError } from "../call/errors.js";
import { Exchange } from "../call/exchange.js";
import { isRaw } from "../call/raw-result.js";
import { asRequestError } from "../read/invalid.js";
import { withStreamedRows } from "../read/streamed.js";
import { heapSizeOf, sizeOutlineOf } from "../registry/heap-size.js";
import type { HostState } from "../registry/host-state.js";
import { SMALL_HEAP_BYTES } from "../registry/memory-budget.js";
import type { HostOperation } from "../registry/operation.js";
import { ResolvedRoute } from "../registry/resolve-route.js";
import type { MessageContext } from "../types/context.js";
import type { HostRequest } from "../types/transport.js";
import { gatherRows } from "../write/lazy.js";
import { subscribeInProcess } from "./in-process-events.js";
import { runAuthFilters, runFilters, runHandler } from "./invoke.js";
import { middlewareOf, runMiddleware } from "./middleware.js";

/** Calls a message without HTTP. Both ends get what they would have got over the wire: validated, projected copies. */
export async function callInProcess(call: Call, caller: CallContext): Promise<unknown> {
  const { exchange } = caller;
  const { host } = exchange;
  const operation = host.operations.get(call.message.name.toLowerCase());
  if (!operation) throw new Error(`${call.message.name} was called, but has no handler on this host`);
  const ctx = new CallContext(exchange, operation.message, undefined, caller);
  const run = () => runInProcess(operation, call.request, ctx);
  return host.observer ? host.observer.inProcessCall(ctx as MessageContext, run) : run();
}

async function runInProcess(operation: HostOperation, given: unknown, ctx: CallContext): Promise<unknown> {
  const { message } = operation;
  const { exchange } = ctx;
  const { host } = exchange;
  const chains = host.filters.chainsOf(message);
  const { options } = host.formats;

  refuseRaw(await runAuthFilters(chains, ctx));
  const request = await copyRequest(message, given, { ...options, sentAs: "request" });
  refuseRaw(await runFilters(chains.request, request, ctx));

  const middleware = middlewareOf(operation.single ?? operation.batch, ctx);
  const event = liveEventOf(message);
  if (event) {
    return subscribeInProcess(event, ctx, {
      surround: async (call) =>
        refuseRaw(await (middleware ? runMiddleware(middleware, ctx, { request }, call) : call())),
      handle: async () => refuseRaw(await runHandler(operation, chains, request, ctx)),
      copy: (value) => copy(event, value, options),
    });
  }

  const handle = async () => {
    const result = await runHandler(operation, chains, request, ctx);
    if (operation.returnsFile && result instanceof Blob) {
      const name = ctx.filename || (result as Partial<File>).name || message.name;
      return copy(message.response!, new File([result], name, { type: result.type }), options);
    }
    refuseRaw(result);
    const schema = ctx.responseSchema ?? message.response;
    if (!schema || result === undefined) return undefined;
    return copy(schema, result && (await gatherRows(schema, result, exchange)), options);
  };
  if (!middleware) return handle();
  const result = await runMiddleware(middleware, ctx, { request }, handle);
  return operation.returnsFile && result instanceof Blob ? result : refuseRaw(result);
}

function refuseRaw(result: unknown): unknown {
  if (isRaw(result)) throw rawResponseError(result, "an in-process call");
  return result;
}

/** An in-process call that belongs to no HTTP request. */
export async function callWithoutRequest(
  host: HostState,
  call: Call,
  {
    headers = {},
    signal = new AbortController().signal,
  }: { headers?: Readonly<Record<string, string>>; signal?: AbortSignal },
): Promise<unknown> {
  if (!host.plugins.ready) await host.plugins.start();
  const { method, name } = call.message;
  const request: HostRequest = {
    method,
    url: `/api/${name}`,
    headers: Object.fromEntries(new Headers(headers)),
    basePath: "",
    origin: "http://localhost",
    clientAddress: undefined,
    signal,
    native: undefined,
    bodyState: "none",
    async *chunks() {},
  };
  const exchange = new Exchange(host, request, { method, path: request.url, queryText: "" }, new ResolvedRoute());
  try {
    return await new CallContext(exchange, undefined, undefined).call(call);
  } finally {
    host.memory.release(exchange);
  }
}

function copy(declared: Schema, value: unknown, options: TextOptions): unknown {
  const schema = withFileReferences(declared);
  if (schema === declared && isLarge(schema, value, options)) return copyInSlices(schema, value, options);
  const plain = toPlain(schema, value, options);
  return readAsync(() => fromPlain(schema, plain, options));
}

function isLarge(schema: Schema, value: unknown, { limits }: TextOptions): boolean {
  return heapSizeOf(value, sizeOutlineOf(planOf(schema)), SMALL_HEAP_BYTES, limits?.depth ?? 0) > SMALL_HEAP_BYTES;
}

/** `limits.values` guards against untrusted bodies, so it is lifted here. */
async function copyInSlices(schema: Schema, value: unknown, options: TextOptions): Promise<unknown> {
  const codec = json.codec(schema, { ...options, limits: { ...options.limits, values: Infinity } });
  const bytes = await encodeInSlices(codec, value);
  return readAsync(() => decodeInSlices(codec, bytes));
}

async function copyRequest(message: MessageInfo, request: unknown, options: TextOptions): Promise<unknown> {
  const validated = async (schema: Schema, value: unknown) => {
    try {
      return await copy(schema, value, options);
    } catch (error) {
      throw asRequestError(error);
    }
  };
  const { streamedRow, body } = message;
  if (!streamedRow) return validated(message.request, request);
  const rows = (body === undefined ? request : (request as Record<string, unknown>)[body]) as RowSource<unknown>;
  const others = body === undefined ? [] : await validated(message.request, { ...(request as object), [body]: [] });
  async function* validatedRows(row: Schema) {
    for await (const each of rows) yield await validated(row, each);
  }
  return withStreamedRows(message, others, validatedRows(streamedRow));
}
