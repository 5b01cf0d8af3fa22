import type { Call, ErrorCodeOf, ResponseOf } from "@aerogram/contract";
import type { CallError } from "../errors/call-errors.js";
import type { GeneratedRequest } from "../types/sendable.js";

/** The response to a request. */
export type ResponseTo<Request> =
  Request extends Call<infer M> ? ResponseOf<M> : Request extends GeneratedRequest<infer Response> ? Response : never;

/** The ways in which a request can fail, with the errors that its message declares. */
export type ErrorOf<Request> = CallError<Request extends Call<infer M> ? ErrorCodeOf<M> : never>;

/** What `api` returns in place of throwing. */
export type ApiResult<Request> =
  | { readonly ok: true; readonly response: ResponseTo<Request>; readonly error?: undefined }
  | { readonly ok: false; readonly response?: undefined; readonly error: ErrorOf<Request> };

/** How one call of a batch ended, in the shape that `Promise.allSettled` returns. */
export type Outcome<Request> =
  | { readonly status: "fulfilled"; readonly value: ResponseTo<Request> }
  | { readonly status: "rejected"; readonly reason: ErrorOf<Request> };

/** A row of a response that is a list, or of the list in one that has a `rows` field. */
export type RowIn<Response> =
  Response extends Iterable<infer Row> ? Row : Extract<Response[keyof Response], readonly unknown[]>[number];
