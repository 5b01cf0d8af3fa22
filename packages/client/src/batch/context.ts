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
  readonly keys: PartKeys;
}

/**
 * A batch that is sent again is known by the key of each part, so the parts that a ledger has must follow one another
 * with no gap. A longer part that began in a gap would have a new key, and run its calls again.
 */
interface PartKeys {
  /** Set once a part has left a gap, or its key was refused. No later part is sent. */
  error?: unknown;
  /** How many calls could not be written. They take up no position. */
  unwritten: number;
}

export function createBatchContext(
  caller: Caller,
  message: ClientMessage,
  settings: CallSettings,
  maxBytes: number,
  oneWay?: boolean,
): BatchContext {
  const usual = caller.target(message, settings, oneWay);
  const target = message.batchTarget?.(usual) ?? usual;
  return { caller, message, settings, target, maxBytes, keys: { unwritten: 0 } };
}

/** The context of the calls that start `count` further on. They have retries of their own. */
export function skipCalls<Batch extends BatchContext>(batch: Batch, count: number): Batch {
  return { ...batch, settings: { ...batch.settings, offset: batch.settings.offset + count, retries: 0 } };
}
