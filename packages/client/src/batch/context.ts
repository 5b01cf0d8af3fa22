import type { MessageInfo } from "@aerogram/contract";
import type { Caller } from "../call/caller.js";
import type { CallSettings } from "../http/settings.js";
import type { ClientMessage, RequestTarget } from "../wire/target.js";

/** What the HTTP requests of one batch have in common. */
export interface BatchContext {
  readonly caller: Caller;
  readonly message: MessageInfo;
  readonly settings: CallSettings;
  readonly target: RequestTarget;
  readonly maxBytes: number;
  /** Set once the host has refused a part's key. The later parts may have run under other keys, so none is sent. */
  readonly keyRefusal: { error?: unknown };
}

export function createBatchContext(
  caller: Caller,
  message: ClientMessage,
  settings: CallSettings,
  maxBytes: number,
  oneWay?: boolean,
): BatchContext {
  const usual = caller.target(message, settings, oneWay);
  return { caller, message, settings, target: message.batchTarget?.(usual) ?? usual, maxBytes, keyRefusal: {} };
}

/** The context of the calls that start `count` further on. They have retries of their own. */
export function skipCalls(batch: BatchContext, count: number): BatchContext {
  return { ...batch, settings: { ...batch.settings, offset: batch.settings.offset + count, retries: 0 } };
}
