import type { Call } from "@aerogram/contract";
import type { Context } from "../types/context.js";
import type { RouteHandler } from "../types/handlers.js";
import type { Interceptor } from "../types/interceptor.js";
import type { Limits } from "../types/limits.js";
import type { Logger } from "../types/logger.js";
import type { UntypedMiddleware } from "../types/middleware.js";
import type { Observer } from "../types/observer.js";
import type { FilterRegistry } from "./filters.js";
import type { FormatRegistry } from "./formats.js";
import type { MemoryBudget } from "./memory-budget.js";
import type { HostOperation } from "./operation.js";
import type { Router } from "./router.js";
import type { Subscribers } from "./subscribers.js";

/** What the pipeline needs of a host. */
export interface HostState {
  readonly limits: Readonly<Limits>;
  readonly memory: MemoryBudget;
  readonly logger: Logger;
  readonly debug: boolean;
  readonly formats: FormatRegistry;
  readonly filters: FilterRegistry;
  /** What surrounds every call, outermost first. */
  readonly around: UntypedMiddleware[];
  /** What surrounds every HTTP request to a message, outermost first. */
  readonly interceptors: Interceptor[];
  observer: Observer | undefined;
  /** Requests wait for `start` until the plugins are `ready`. */
  readonly plugins: { readonly ready: boolean; start(): Promise<void> };
  /** By lower-case name. */
  readonly operations: ReadonlyMap<string, HostOperation>;
  readonly router: Router<HostOperation | RouteHandler>;
  readonly subscribers: Subscribers;
  /** Makes an in-process call on behalf of `caller`. It is given here because `ctx.call` sits below the pipeline. */
  callInProcess(call: Call, caller: Context): Promise<unknown>;
}
