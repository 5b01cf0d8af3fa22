import type { CallOptions, ClientOptions, HeaderValues } from "../types/options.js";
import type { CallIntent } from "../types/transport.js";
import type { CredentialStore, Credentials } from "./credentials.js";
import { mergeHeaders } from "./headers.js";
import { type KeySettings, resolveKey } from "./idempotency.js";
import type { StreamedBody } from "./streamed-body.js";

/** The client's options and a call's own, merged when the call is made. */
export interface CallSettings extends Omit<CallOptions, "idempotencyKey">, KeySettings {
  /** Absent for a plain URL. */
  readonly intent: CallIntent | undefined;
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** Takes the place of `headers` while an asynchronous function has yet to return them. */
  readonly pendingHeaders: Promise<Record<string, string>> | undefined;
  /** Absent when the call brings its own `Authorization` header. */
  readonly credentials: Credentials | undefined;
  /** Whether the call may be sent again after a transient failure. */
  readonly idempotent: boolean;
  /** Whether the call may be sent again after a 401, with renewed credentials. */
  readonly renew: boolean;
  /** Rejects unless the host has a ledger. Present if the call has a key, and can be sent again. */
  readonly confirmLedger?: ((settings: CallSettings, signal: AbortSignal) => Promise<void>) | undefined;
  readonly upload?: StreamedBody;
  /** How often the call has been sent again after a transient failure. */
  readonly retries: number;
}

export function mergeSettings(
  { headers: common, timeoutMs, retry, idempotencyKey }: ClientOptions,
  store: CredentialStore,
  options: CallOptions | undefined,
  idempotent: boolean,
  renew: boolean,
  intent?: CallIntent,
  confirmLedger?: CallSettings["confirmLedger"],
): CallSettings {
  const layers = [common, options?.headers].map((source) => (typeof source === "function" ? source() : source));
  const pendingHeaders = layers.some(isThenable)
    ? Promise.all(layers.map(async (layer) => layer)).then(mergeHeaders)
    : undefined;
  // A call that fails first never waits for them.
  pendingHeaders?.catch(() => {});
  const headers = pendingHeaders ? {} : mergeHeaders(layers as HeaderValues[]);
  // Reads need no key, and signing in again is harmless.
  const key = resolveKey(options?.idempotencyKey ?? (renew && intent && intent.method !== "GET" && !!idempotencyKey));
  return {
    ...options,
    idempotencyKey: key,
    isKeyGiven: !!key && key === options?.idempotencyKey,
    offset: 0,
    confirmLedger: key ? confirmLedger : undefined,
    timeoutMs: options?.timeoutMs ?? timeoutMs,
    retry: options?.retry ?? retry,
    intent,
    headers,
    pendingHeaders,
    credentials: headers.authorization === undefined ? store.current : undefined,
    idempotent,
    renew,
    retries: 0,
  };
}

/** Returns the settings with the headers that were pending. */
export async function awaitHeaders(settings: CallSettings): Promise<CallSettings> {
  const headers = (await settings.pendingHeaders) ?? settings.headers;
  const credentials = headers.authorization === undefined ? settings.credentials : undefined;
  return { ...settings, headers, pendingHeaders: undefined, credentials };
}

function isThenable(value: unknown): boolean {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}
