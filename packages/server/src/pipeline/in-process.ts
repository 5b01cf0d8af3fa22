import { type Call, type MessageInfo, ServiceError } from "@aerogram/contract";
import { fromPlain, type RowSource, type Schema, type TextOptions, toPlain } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { asRequestError } from "../read/invalid.js";
import { withStreamedRows } from "../read/streamed.js";
import type { HostState } from "../registry/host-state.js";
import { gatherRows } from "../write/lazy.js";
import { isRaw } from "../write/raw.js";
import { runAuthFilters, runFilters, runHandler } from "./invoke.js";

/** Calls a message without HTTP. Both ends get what they would have got over the wire: validated, projected copies. */
export async function callInProcess(
  host: HostState,
  call: Call,
  contextFor: (message: MessageInfo) => CallContext,
): Promise<unknown> {
  const operation = host.operations.get(call.message.name.toLowerCase());
  if (!operation) throw new Error(`${call.message.name} was called, but has no handler on this host`);
  const { message } = operation;
  const ctx = contextFor(message);
  const chains = host.filters.chainsOf(message);
  const { options } = host.formats;

  let result: unknown = await runAuthFilters(chains, ctx);
  if (!result) {
    const request = copyRequest(message, call.request, options);
    result = (await runFilters(chains.request, request, ctx)) ?? (await runHandler(operation, chains, request, ctx));
  }
  if (isRaw(result)) throw rawResponseError(result, "an in-process call");
  const schema = ctx.responseSchema ?? message.response;
  if (!schema || result === undefined) return undefined;
  return copy(schema, await gatherRows(schema, result, ctx.exchange), options);
}

/** The error for a redirect or a raw body where only a value can be delivered. */
export function rawResponseError(raw: Response | Blob, where: string): ServiceError {
  const status = "status" in raw ? raw.status : 200;
  if ("body" in raw) raw.body?.cancel().catch(() => {});
  if (status >= 400) return new ServiceError(status, `The call was refused with the status ${status}`);
  return new ServiceError(400, `The answer is a redirect or a raw body, which ${where} cannot deliver`, {
    errorCode: "RawResponse",
  });
}

function copy(schema: Schema, value: unknown, options: TextOptions): unknown {
  return fromPlain(schema, toPlain(schema, value, options), options);
}

function copyRequest(message: MessageInfo, request: unknown, options: TextOptions): unknown {
  const validated = (schema: Schema, value: unknown) => {
    try {
      return copy(schema, value, options);
    } catch (error) {
      throw asRequestError(error);
    }
  };
  const { streamedRow, body } = message;
  if (!streamedRow) return validated(message.request, request);
  const rows = (body === undefined ? request : (request as Record<string, unknown>)[body]) as RowSource<unknown>;
  const others = body === undefined ? [] : validated(message.request, { ...(request as object), [body]: [] });
  async function* validatedRows(row: Schema) {
    for await (const each of rows) yield validated(row, each);
  }
  return withStreamedRows(message, others, validatedRows(streamedRow));
}
