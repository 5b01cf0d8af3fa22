import type { CallOptions, ClientOptions } from "../types/options.js";
import type { CredentialStore, Credentials } from "./credentials.js";

/** The client's options and a call's own, merged when the call is made. */
export interface CallSettings extends CallOptions {
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** Absent when the call brings its own `Authorization` header. */
  readonly credentials: Credentials | undefined;
  /** Whether the call may be sent again after a transient failure. */
  readonly idempotent: boolean;
  /** Whether the call may be sent again after a 401, with renewed credentials. */
  readonly renew: boolean;
  /** How often the call has been sent again after a transient failure. */
  readonly retries: number;
}

export function mergeSettings(
  { headers: common, timeoutMs, retry }: ClientOptions,
  store: CredentialStore,
  options: CallOptions | undefined,
  idempotent: boolean,
  renew: boolean,
): CallSettings {
  const headers: Record<string, string> = {};
  for (const layer of [typeof common === "function" ? common() : common, options?.headers]) {
    for (const [name, value] of Object.entries(layer ?? {})) {
      if (value !== undefined) headers[name.toLowerCase()] = value;
    }
  }
  return {
    ...options,
    timeoutMs: options?.timeoutMs ?? timeoutMs,
    retry: options?.retry ?? retry,
    headers,
    credentials: headers.authorization === undefined ? store.current : undefined,
    idempotent,
    renew,
    retries: 0,
  };
}
