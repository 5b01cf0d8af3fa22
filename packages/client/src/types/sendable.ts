import type { Call } from "@aerogram/contract";

/** An instance of a request class that ServiceStack generated. */
export interface GeneratedRequest<Response = unknown> {
  getTypeName(): string;
  getMethod?(): string;
  createResponse(): Response;
}

/** What a client sends: a message called with its request, or a generated request. */
export type Sendable = Call | GeneratedRequest;
