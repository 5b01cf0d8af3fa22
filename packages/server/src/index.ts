export { type FetchHandlerOptions, fetchHandler } from "./fetch.js";
export { AppHost } from "./host.js";
export type { HostOptions, Limits, Logger } from "./options.js";
export { applyPatch } from "./patch.js";
export type { CorsOptions } from "./plugins/cors.js";
export { type CsvFormatOptions, csvFormat } from "./plugins/csv.js";
export type { Plugin, Plugins } from "./plugins/plugin.js";
export { invalidRequest } from "./read/invalid.js";
export type { ContentType, ContentTypes, Dialect, FormatOptions, View, ViewModel } from "./types/content-type.js";
export type { BatchPosition, Context, CookieOptions, MessageContext, UploadedFile } from "./types/context.js";
export type {
  BatchHandler,
  BatchHandlerOptions,
  Filters,
  Handler,
  HandlerResult,
  RouteHandler,
  Stage,
} from "./types/handlers.js";
export { type ItemKey, itemKey } from "./types/item-key.js";
export type { HostRequest, HostResponse } from "./types/transport.js";
