export { type BatchOutcome, batchOutcomes } from "./batch.js";
export { ServiceError, type ServiceErrorOptions } from "./error.js";
export { END_OF_EVENTS_ID, type EventOf, type EventsSchema, eventsOf, liveEventOf } from "./events.js";
export { message } from "./message.js";
export {
  BATCH_COMPLETED_HEADER,
  BATCH_INDEX_KEY,
  BATCH_MODE_HEADER,
  ENVELOPE_HEADER,
  EXACT_CSV,
  HANDLED_METHOD_HEADER,
  IDEMPOTENCY_EXPIRES_HEADER,
  IDEMPOTENCY_KEY_HEADER,
  IDEMPOTENCY_PATH,
  IDEMPOTENCY_REPLAYED_HEADER,
  JSON_PART,
  METHOD_OVERRIDE_HEADER,
  messageRange,
} from "./protocol.js";
export { type FilledRoute, fillRoute, type Method, parseRoute, type Route } from "./route.js";
export { ErrorResponse, type FieldError, ResponseStatus } from "./status.js";
export { type StreamSchema, streamOf } from "./stream.js";
export type {
  AuthRequirement,
  Call,
  EmptyRequest,
  ErrorCodeOf,
  Message,
  MessageDefinition,
  MessageInfo,
  PatchRequest,
  RequestOf,
  ResponseOf,
  RowOf,
} from "./types.js";
