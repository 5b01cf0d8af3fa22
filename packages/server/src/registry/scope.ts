import type { MessageInfo } from "@aerogram/contract";
import type { BatchHandlerOptions } from "../types/handlers.js";
import type { HandlerScope, UntypedMiddleware } from "../types/middleware.js";
import type { HostOperation } from "./operation.js";

export type HandlerSlot = "single" | "batch";
type SetHandler = <Slot extends HandlerSlot>(message: MessageInfo, slot: Slot, value: HostOperation[Slot]) => void;

/** Registers handlers on a host, each with the scope's middleware. */
export function handlerScopeOf<Known extends object>(
  setHandler: SetHandler,
  middleware: readonly UntypedMiddleware[],
): HandlerScope<Known> {
  return {
    with: (inner) => handlerScopeOf(setHandler, [...middleware, inner as UntypedMiddleware]),
    handle(message, handler) {
      setHandler(message, "single", { handler, middleware } as HostOperation["single"]);
      return this;
    },
    handleBatch(message, handler, { atomic = false }: BatchHandlerOptions = {}) {
      setHandler(message, "batch", { handler, middleware, atomic } as HostOperation["batch"]);
      return this;
    },
  };
}

/** A scope may be all that guards a handler. A caller then gets round it by way of the message's other handler. */
export function scopeBypassWarningOf({ message, single, batch }: HostOperation): string | undefined {
  if (!single || !batch || !single.middleware.length === !batch.middleware.length) return undefined;
  const [calls, unscoped] = single.middleware.length ? ["Batches", "handleBatch"] : ["Single calls", "handle"];
  return `${calls} of ${message.name} skip the middleware of host.with, because its ${unscoped} (yours or a plugin's) is in no scope`;
}
