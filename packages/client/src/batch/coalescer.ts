import type { Call, MessageInfo } from "@aerogram/contract";
import type { Caller } from "../call/caller.js";
import { snapshot } from "../wire/snapshot.js";
import type { Credentials } from "../http/credentials.js";
import { withDeadline } from "../http/deadline.js";
import { awaitHeaders, type CallSettings } from "../http/settings.js";
import type { CallOptions } from "../types/options.js";
import { rawBodyOf } from "../wire/raw-body.js";
import { hasPlan } from "../wire/format.js";
import { CallGroup } from "./call-group.js";
import type { CallTable } from "./call-table.js";

export interface CoalescerOptions {
  readonly maxSize: number;
  /** Without it, a group is sent in the next task. */
  readonly waitMs: number | undefined;
  /** Whether the client's own headers can differ from call to call. */
  readonly headersVary: boolean;
  readonly nextTask: (task: () => void) => void;
  /** Sends a group and settles each of its calls. It must not reject. */
  readonly send: (message: MessageInfo, settings: CallSettings, table: CallTable) => Promise<void>;
}

type SettingsSource = Pick<Caller, "resolveSettings" | "credentials">;

/** Groups concurrent calls that have the same message and settings. It knows nothing of how a group is sent. */
export class Coalescer {
  readonly #caller: SettingsSource;
  readonly #options: CoalescerOptions;
  readonly #open = new Map<MessageInfo, Map<string, CallGroup>>();

  constructor(caller: SettingsSource, options: CoalescerOptions) {
    this.#caller = caller;
    this.#options = options;
  }

  /** Whether a call can share a request. Streams, files and calls with HTTP hooks or a key of their own cannot. */
  takes(message: MessageInfo, options: CallOptions | undefined): boolean {
    if (options && (options.batch === false || options.onRequest || options.onResponse || options.onUploadProgress))
      return false;
    return typeof options?.idempotencyKey !== "string" && (this.#open.has(message) || fitsInBatch(message));
  }

  add({ message, request }: Call, options: CallOptions | undefined): Promise<unknown> {
    // Most calls bring no settings of their own, and cost no more than two lookups.
    const mayDiffer = this.#options.headersVary || (options && hasOwnSettings(options));
    const own = mayDiffer ? this.#caller.resolveSettings(message, options) : undefined;
    const credentials = this.#caller.credentials.current;
    const copy = snapshot(request);
    if (!own?.pendingHeaders) return this.#join(message, copy, own, credentials, options?.signal);
    return withDeadline(own, message.name, () => awaitHeaders(own)).then((settings) =>
      this.#join(message, copy, settings, credentials, own.signal),
    );
  }

  #join(
    message: MessageInfo,
    request: unknown,
    own: CallSettings | undefined,
    credentials: Credentials,
    signal: AbortSignal | undefined,
  ): Promise<unknown> {
    const group = this.#groupFor(message, own, credentials);
    const response = group.add(request, signal);
    if (group.size >= this.#options.maxSize) this.#flush(group);
    return response;
  }

  #groupFor(message: MessageInfo, own: CallSettings | undefined, credentials: Credentials): CallGroup {
    const key = own ? settingsKey(own) : "";
    const open = this.#open.get(message)?.get(key);
    if (open?.credentials === credentials) return open;
    if (open) this.#flush(open);
    return this.#begin(new CallGroup(message, key, credentials, own ?? this.#caller.resolveSettings(message)));
  }

  #begin(group: CallGroup): CallGroup {
    const { message, key } = group;
    this.#open.set(message, (this.#open.get(message) ?? new Map()).set(key, group));
    const flush = () => this.#flush(group);
    if (this.#options.waitMs) group.timer = setTimeout(flush, this.#options.waitMs);
    else this.#options.nextTask(flush);
    return group;
  }

  #flush(group: CallGroup): void {
    if (group.controller) return;
    const { message, table } = group;
    group.controller = new AbortController();
    clearTimeout(group.timer);
    const siblings = this.#open.get(message)!;
    if (siblings.delete(group.key) && !siblings.size) this.#open.delete(message);

    void this.#options.send(message, { ...group.settings, signal: group.signal }, table);
  }
}

function fitsInBatch({ streamedRow, request, response }: MessageInfo): boolean {
  return hasPlan(request) && hasPlan(response) && !streamedRow && !(response && rawBodyOf(response) === "bytes");
}

function hasOwnSettings({ headers, query, timeoutMs, retry, idempotencyKey }: CallOptions): boolean {
  return (headers ?? query ?? timeoutMs ?? retry ?? idempotencyKey) !== undefined;
}

function settingsKey({ headers, query, timeoutMs, retry, idempotencyKey }: CallSettings): string {
  return JSON.stringify([headers, query, String(timeoutMs), retry, !idempotencyKey]);
}
