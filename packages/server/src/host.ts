import { type AuthRequirement, type Call, type MessageInfo, parseRoute, type ResponseOf } from "@aerogram/contract";
import { inMemoryFetch } from "./fetch.js";
import type { HostOptions } from "./options.js";
import { callInProcess, callWithoutRequest } from "./pipeline/in-process.js";
import { respond } from "./pipeline/respond.js";
import { cors } from "./plugins/cors.js";
import { builtInPlugins, FALLBACK_TYPE, FORMAT_ROLES } from "./plugins/formats.js";
import type { Plugins } from "./plugins/plugin.js";
import { PluginRegistry } from "./plugins/registry.js";
import { FilterRegistry } from "./registry/filters.js";
import { FormatRegistry } from "./registry/formats.js";
import type { HostState } from "./registry/host-state.js";
import { MemoryBudget } from "./registry/memory-budget.js";
import { oneWayWarningOf } from "./registry/one-way-warning.js";
import { HostOperation } from "./registry/operation.js";
import { Router } from "./registry/router.js";
import { type HandlerSlot, handlerScopeOf, scopeBypassWarningOf } from "./registry/scope.js";
import { Subscribers } from "./registry/subscribers.js";
import type { ContentTypes } from "./types/content-type.js";
import type { MessageContext } from "./types/context.js";
import type { BatchHandler, BatchHandlerOptions, Filters, Handler, RouteHandler, Stage } from "./types/handlers.js";
import type { Interceptor } from "./types/interceptor.js";
import { type Limits, resolveLimits } from "./types/limits.js";
import { adaptLogger, type Logger } from "./types/logger.js";
import type { HandlerScope, Middleware, MiddlewareContext, Next } from "./types/middleware.js";
import type { Observer } from "./types/observer.js";
import type { CheckedHandler } from "./types/result-check.js";
import type { HostRequest, HostResponse } from "./types/transport.js";
import { addWithUndo, type Undo } from "./types/undo.js";

/**
 * Serves messages in every registered format.
 *
 * @example
 * const host = new AppHost();
 * host.handle(GetTodos, ({ tag }) => todos.find(tag));
 * express().use(aerogram(host)).listen(3000);
 */
export class AppHost {
  readonly limits: Readonly<Limits>;
  readonly logger: Logger;
  /** Whether unexpected errors are shown to callers. */
  readonly debug: boolean;
  /** The options with which every format is read and written. */
  readonly textOptions: Readonly<NonNullable<HostOptions["textOptions"]>>;
  readonly contentTypes: ContentTypes;
  readonly plugins: Plugins;
  /**
   * A `fetch` that calls this host in memory, through the whole pipeline. Clients take it as their `fetch` option,
   * and servers as a handler. `params`, which Next.js passes, is ignored.
   */
  readonly fetch: (input: Request | URL | string, init?: RequestInit & { params?: unknown }) => Promise<Response> =
    inMemoryFetch(this);

  readonly #state: HostState;
  readonly #plugins = new PluginRegistry(this);
  readonly #operations = new Map<string, HostOperation>();
  readonly #operationUndos = new Map<HostOperation, Undo>();
  readonly #scope = handlerScopeOf(this.#setHandler.bind(this), []);
  readonly #predefinedRoutes: (message: MessageInfo) => boolean;
  #verified = false;

  constructor(options: HostOptions = {}) {
    const limits = (this.limits = resolveLimits(options.limits));
    const logger = (this.logger = adaptLogger(options.logger ?? console));
    const debug = (this.debug = options.debug ?? false);
    const textOptions = (this.textOptions = Object.freeze({ ...options.textOptions }));
    const { predefinedRoutes = true } = options;
    this.#predefinedRoutes = typeof predefinedRoutes === "function" ? predefinedRoutes : () => predefinedRoutes;
    const plugins = (this.plugins = this.#plugins);
    const formats = new FormatRegistry(FORMAT_ROLES, limits, textOptions, (undo) => plugins.track(undo));
    this.contentTypes = formats;
    const operations = this.#operations;
    this.#state = {
      limits,
      memory: new MemoryBudget(limits),
      logger,
      debug,
      plugins,
      formats,
      operations,
      filters: new FilterRegistry(),
      around: [],
      interceptors: [],
      observer: undefined,
      router: new Router(),
      subscribers: new Subscribers(options.heartbeatMs),
      callInProcess,
    };

    this.contentTypes.register(FALLBACK_TYPE);
    const given = options.plugins ?? [];
    const defaults = options.cors
      ? [cors(options.cors === true ? {} : options.cors), ...builtInPlugins()]
      : builtInPlugins();
    for (const plugin of defaults) if (!given.some(({ name }) => name === plugin.name)) plugins.add(plugin);
    for (const plugin of given) plugins.add(plugin);
  }

  /** The messages that have a handler, in the order in which they got it. */
  get messages(): readonly MessageInfo[] {
    return Array.from(this.#operations.values(), ({ message }) => message);
  }

  /** Whether the option `predefinedRoutes` lets a message be served at `/api/Name` and the like, and in batches. */
  hasPredefinedRoutes(message: MessageInfo): boolean {
    return this.#predefinedRoutes(message);
  }

  /** Answers a message, on its own routes and the predefined ones, alone and in batches. */
  handle<M extends MessageInfo, Given = unknown>(message: M, handler: CheckedHandler<Given, Handler<M>, M>): this {
    this.#scope.handle(message, handler as Handler<M>);
    return this;
  }

  /**
   * Answers whole batches of a message, say in one transaction. Unless it has a `handle`, single calls come here too.
   */
  handleBatch<M extends MessageInfo, Given = unknown>(
    message: M,
    handler: CheckedHandler<Given, BatchHandler<M>, M, true>,
    options?: BatchHandlerOptions,
  ): this {
    this.#scope.handleBatch(message, handler as BatchHandler<M>, options);
    return this;
  }

  /**
   * Surrounds every call, after its request filters. `next` settles when the call is over.
   *
   * @example
   * host.around((ctx, next) => storage.run(ctx.header("X-Request-Id"), next));
   */
  around(middleware: (ctx: MiddlewareContext, next: Next) => unknown): this {
    return this.#trackUndo(addWithUndo(this.#state.around, middleware));
  }

  /**
   * A scope whose handlers run inside a middleware, and are given what it adds to the context.
   *
   * @example
   * const writing = host.with((ctx, next) => db.transaction().execute((trx) => next({ trx })));
   * writing.handle(CreateOrder, (order, { trx }) => save(trx, order));
   */
  with<Added extends object = object>(middleware: Middleware<Added>): HandlerScope<Added> {
    return handlerScopeOf(this.#setHandler.bind(this), [middleware]);
  }

  /** Surrounds each authorized HTTP request to a message, a batch as a whole, from its bytes to those of its response. */
  intercept(interceptor: Interceptor): this {
    return this.#trackUndo(addWithUndo(this.#state.interceptors, interceptor));
  }

  /** @internal For the plugin `openTelemetry`. */
  observe(observer: Observer): void {
    this.#state.observer = observer;
    this.#trackUndo(() => (this.#state.observer = undefined));
  }

  /** Answers a route that is no message, such as `GET /about/{page}`, with a standard `Response`. */
  route(route: string, handler: RouteHandler): this {
    return this.#trackUndo(this.#state.router.add([parseRoute(route)], handler, "a plain route"));
  }

  /** Adds a filter for all messages to a stage. */
  filter<S extends Stage>(stage: S, filter: Filters[S]): this;
  /** Adds a filter for one message to a stage. */
  filter<M extends MessageInfo, S extends Stage>(message: M, stage: S, filter: NoInfer<Filters<M>[S]>): this;
  filter(...args: [Stage, Filters[Stage]] | [MessageInfo, Stage, Filters[Stage]]): this {
    const [message, stage, filter] = args.length === 2 ? [undefined, ...args] : args;
    return this.#trackUndo(this.#state.filters.add(stage, message, filter));
  }

  /** Guards every message that declares `auth`, first in the `authorize` stage. `enforce` refuses by throwing. */
  enforceAuth(enforce: (requirement: AuthRequirement, ctx: MessageContext) => unknown): this {
    return this.#trackUndo(this.#state.filters.addEnforcer(enforce));
  }

  /** Calls a message in the process, as a caller with these headers would. Errors are thrown unmasked. */
  call<M extends MessageInfo>(
    call: Call<M>,
    options: { headers?: Readonly<Record<string, string>>; signal?: AbortSignal } = {},
  ): Promise<ResponseOf<M>> {
    return callWithoutRequest(this.#state, call, options) as Promise<ResponseOf<M>>;
  }

  /** Throws for mistakes that show only once everything is registered. Adapters call it. */
  verify(): void {
    for (const message of this.messages) this.#state.filters.assertEnforced(message);
    this.#verified = true;
  }

  /** Verifies the host and starts its plugins. Adapters do that too; await it to fail before listening. */
  async start(): Promise<void> {
    this.verify();
    await this.#plugins.start();
  }

  /** Ends the streams of live messages, whose subscribers will reconnect, and stops the plugins. */
  async stop(): Promise<void> {
    await this.#state.subscribers.closeAll();
    await this.#plugins.stop();
  }

  /** For adapters: answers a request, or returns nothing if it is not the host's. The promise never rejects. */
  respond(request: HostRequest): Promise<HostResponse | undefined> | undefined {
    return respond(this.#state, request);
  }

  #setHandler<Slot extends HandlerSlot>(message: MessageInfo, slot: Slot, value: HostOperation[Slot]): void {
    if (this.#verified && !this.#plugins.isSettingUp) this.#state.filters.assertEnforced(message);
    const operation = this.#operations.get(message.name.toLowerCase()) ?? this.#addOperation(message);
    if (operation.message !== message) {
      throw new Error(`Two messages are named ${message.name}. Names must differ in more than letter case`);
    }
    if (operation[slot]) throw new Error(`${message.name} already has a ${slot === "batch" ? "batch " : ""}handler`);
    operation[slot] = value;
    const warning = scopeBypassWarningOf(operation);
    if (warning) this.logger.warn(warning);
    this.#trackUndo(() => {
      operation[slot] = undefined;
      if (!operation.single && !operation.batch) this.#operationUndos.get(operation)?.();
    });
  }

  #addOperation(message: MessageInfo): HostOperation {
    const operation = new HostOperation(message, this.hasPredefinedRoutes(message));
    const removeRoutes = this.#state.router.add(message.routes, operation, message.name);
    this.#operations.set(message.name.toLowerCase(), operation);
    this.#operationUndos.set(operation, () => {
      removeRoutes();
      this.#operations.delete(message.name.toLowerCase());
      this.#operationUndos.delete(operation);
    });
    const warning = oneWayWarningOf(message);
    if (warning) this.logger.warn(warning);
    return operation;
  }

  #trackUndo(undo: Undo): this {
    this.#plugins.track(undo);
    return this;
  }
}
