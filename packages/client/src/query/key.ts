import type { Call, MessageInfo } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import type { DataTag, SkipToken } from "@tanstack/query-core";
import type { ErrorOf, ResponseTo } from "../call/results.js";
import type { CallOptions } from "../types/options.js";
import { fullKeyData } from "./full-key-data.js";

/** A query cannot hold `undefined`, so a response of nothing is null. */
export type Cached<Response> = undefined extends Response ? Exclude<Response, undefined> | null : Response;

/** A key from which `getQueryData` and `setQueryData` infer their types. */
export type TypedKey<Data, Request> = DataTag<readonly unknown[], Data, ErrorOf<Request>>;

/** The key of one request. `getQueryData` and `setQueryData` infer the response's type from it. */
export function queryKey<Request extends Call>(of: Request): TypedKey<Cached<ResponseTo<Request>>, Request>;
/** The prefix of the keys of all requests to a message, for `invalidateQueries`. */
export function queryKey(of: MessageInfo | Call): readonly unknown[];
export function queryKey(of: MessageInfo | Call): readonly unknown[] {
  return keyOf(fullKeyData, of);
}

/** Turns a request into data that JSON can hold, as each kind of client does in its own way. */
export type ToKeyData = (schema: Schema, request: unknown) => unknown;

export function keyOf(toData: ToKeyData, of: MessageInfo | Call): readonly unknown[] {
  return "message" in of ? [of.message.name, hashableRequest(toData, of)] : [of.name];
}

/** The key of a request with the options that change its response. No message's name is like that of a skipped query. */
export function keyWithOptions(
  toData: ToKeyData,
  request: Call | SkipToken,
  options: CallOptions | undefined,
): readonly unknown[] {
  if (typeof request === "symbol") return ["(skipped)"];
  return options?.query ? [...keyOf(toData, request), options.query] : keyOf(toData, request);
}

/** Keys are hashed as JSON, which has no bigints, maps or sets. */
function hashableRequest(toData: ToKeyData, { message, request }: Call): unknown {
  try {
    return toData(message.request, request);
  } catch {
    // A disabled query has a key before its request is complete. If it runs even so, sending reports the fault.
    return { "(incomplete)": JSON.stringify(request, spellForKey) };
  }
}

function spellForKey(_name: string, value: unknown): unknown {
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof File) return [value.name, value.type, value.size, value.lastModified];
  return value instanceof Map || value instanceof Set ? [...value] : value;
}
