import type { CallOptions, ClientOptions } from "../types/options.js";

/** The options of a mini client. Each means what it does for `JsonServiceClient`. */
export interface MiniClientOptions extends Pick<ClientOptions, "headers" | "timeoutMs" | "fetch" | "credentials"> {
  /** Sends concurrent calls to the same message as one HTTP request. Each still has its own result or error. */
  autoBatch?: boolean;
}

/** The options of one call of a mini client. */
export type MiniCallOptions = Pick<CallOptions, "signal" | "headers" | "timeoutMs" | "batch">;
