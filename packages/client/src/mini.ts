export type { ApiResult, ErrorOf, ResponseTo } from "./call/results.js";
export {
  AbortError,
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
export { createClient, type MiniClient } from "./mini-client.js";
export type { MiniCallOptions, MiniClientOptions } from "./mini/options.js";
