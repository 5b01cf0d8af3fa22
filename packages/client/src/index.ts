export type { ApiResult, ErrorOf, Outcome, ResponseTo } from "./call/results.js";
export { ServiceClient } from "./client.js";
export { CsvServiceClient, JsonlServiceClient, JsvServiceClient } from "./clients.js";
export {
  AbortError,
  type BatchStop,
  BatchStoppedError,
  type CallError,
  type DeclaredError,
  HttpError,
  InvalidRequestError,
  InvalidResponseError,
  isErrorOf,
  NetworkError,
  TimeoutError,
} from "./errors/call-errors.js";
export { type FieldName, fieldErrors } from "./field-errors.js";
export { JsonServiceClient } from "./json-client.js";
export type { ClientFormat } from "./types/format.js";
export type { GeneratedRequest, Sendable } from "./types/sendable.js";
export type { SubscribeOptions } from "./types/subscribe.js";
export type { CookieStore, HttpRequest, ResponseHead, UploadProgress } from "./types/transport.js";
export type {
  AutoBatchOptions,
  BatchOptions,
  CallOptions,
  ClientOptions,
  HeaderSource,
  HeaderValues,
  Progress,
  RetryOptions,
} from "./types/options.js";
export {
  getCsvFromUrl,
  getJsonFromUrl,
  type PostOptions,
  postCsvToUrl,
  postJsonToUrl,
  type UrlOptions,
} from "./url-helpers.js";
