export type { FetchHandlerOptions } from "./fetch.js";
export { fetchHandler } from "./fetch-handler.js";
export { AppHost } from "./host.js";
export type { HostOptions } from "./options.js";
export { applyPatch } from "./patch.js";
export type { CorsOptions } from "./plugins/cors.js";
export { type CsvFormatOptions, csvFormat } from "./plugins/csv.js";
export type { Plugin, Plugins } from "./plugins/plugin.js";
export { invalidRequest } from "./read/invalid.js";
export { sizeEstimator } from "./registry/heap-size.js";
export { FindCallerId } from "./types/caller-id.js";
export type { ContentType, ContentTypes, Dialect, View, ViewModel } from "./types/content-type.js";
export type { BatchPosition, Context, CookieOptions, MessageContext, UploadedFile } from "./types/context.js";
export type { FormatOptions } from "./types/format-options.js";
export type {
  BatchHandler,
  BatchHandlerOptions,
  Filters,
  Handler,
  HandlerResult,
  RouteHandler,
  Stage,
} from "./types/handlers.js";
export type { BodyWatcher, Interception, Interceptor, WrittenResponse } from "./types/interceptor.js";
export { type ItemKey, itemKey } from "./types/item-key.js";
export type { Limits } from "./types/limits.js";
export type { LiveConnection, SharedEvent, SharedEvents } from "./types/live.js";
export type { EventSink, LiveResponse } from "./types/live-response.js";
export type { Logger } from "./types/logger.js";
export type { CallOver, HandlerScope, Middleware, MiddlewareContext, Next } from "./types/middleware.js";
export type { HostRequest, HostResponse } from "./types/transport.js";
