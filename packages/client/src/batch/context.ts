import type { MessageInfo } from "@aerogram/contract";
import type { Caller } from "../call/caller.js";
import type { CallSettings } from "../http/settings.js";
import type { RequestTarget } from "../wire/target.js";

/** What the HTTP requests of one batch have in common. */
export interface BatchContext {
  readonly caller: Caller;
  readonly message: MessageInfo;
  readonly settings: CallSettings;
  readonly target: RequestTarget;
  readonly maxBytes: number;
}

export function createBatchContext(
  caller: Caller,
  message: MessageInfo,
  settings: CallSettings,
  maxBytes: number,
  oneWay?: boolean,
): BatchContext {
  return { caller, message, settings, target: caller.target(message, settings, oneWay), maxBytes };
}
