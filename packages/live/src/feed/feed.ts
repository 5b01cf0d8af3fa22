// Hands a log's new events to the subscribers of this process.
import type { EventLog, HistoryLimits, LoggedEvent } from "../log/event-log.js";

/** A link in a chain that all the subscribers to a key walk along, so that one who lags costs no memory of its own. */
export interface FeedLink {
  /** The log's latest event at that time, if any. Without `event`, the link is a marker of that place. */
  readonly id: string | undefined;
  readonly event?: LoggedEvent;
  /** Whether the log lost its place here. */
  readonly isBreak?: boolean;
  /** The size of the chain so far. */
  readonly end: number;
  next?: FeedLink;
}

/** A subscriber, as the feed sees it. */
export interface FeedReader {
  onLink(link: FeedLink): void;
  onClose(): void;
}

interface KeyChain {
  readonly readers: Set<FeedReader>;
  last: FeedLink;
}

/** What an event takes in memory beside its text. */
const LINK_BYTES = 200;

export class Feed {
  readonly #log: EventLog;
  readonly #limits: HistoryLimits;
  /** Those who take every key are under `undefined`. */
  readonly #chains = new Map<string | undefined, KeyChain>();
  #listening: { readonly ready: Promise<void>; readonly stop: AbortController } | undefined;
  #latestId: string | undefined;
  /** The share of the history that has been published since every chain got a marker with the latest id. */
  #shareSinceMarker = 0;

  constructor(log: EventLog, limits: HistoryLimits) {
    this.#log = log;
    this.#limits = limits;
  }

  /** Returns the link after which the reader's events will come. */
  join(key: string | undefined, reader: FeedReader): FeedLink {
    let chain = this.#chains.get(key);
    if (!chain) this.#chains.set(key, (chain = { readers: new Set(), last: { id: undefined, end: 0 } }));
    chain.readers.add(reader);
    return chain.last;
  }

  leave(key: string | undefined, reader: FeedReader): void {
    const readers = this.#chains.get(key)?.readers;
    if (readers?.delete(reader) && !readers.size) this.#chains.delete(key);
    if (!this.#chains.size) this.#stopListening();
  }

  /** Resolves once no new event can be missed. The log is listened to only while there are readers. */
  listen(): Promise<void> {
    if (this.#listening) return this.#listening.ready;
    const stop = new AbortController();
    const listener = { onEvent: (event: LoggedEvent) => this.#deliver(event), onBreak: () => this.#addMarkers(true) };
    const ready = this.#log.listen(listener, stop.signal);
    ready.catch(() => this.#listening?.ready === ready && this.#stopListening());
    this.#listening = { ready, stop };
    return ready;
  }

  close(): void {
    for (const { readers } of this.#chains.values()) for (const reader of readers) reader.onClose();
  }

  #stopListening(): void {
    this.#listening?.stop.abort();
    this.#listening = this.#latestId = undefined;
  }

  #deliver(event: LoggedEvent): void {
    const { id, key, json } = event;
    const bytes = Buffer.byteLength(json);
    this.#latestId = id;
    for (const each of new Set([key, undefined])) {
      const chain = this.#chains.get(each);
      if (chain) extendChain(chain, { id, event, end: chain.last.end + bytes + LINK_BYTES });
    }
    // The last id of a subscriber with a quiet key, or a strict filter, would fall out of the history.
    this.#shareSinceMarker += Math.max(1 / this.#limits.history, bytes / this.#limits.historyBytes);
    if (this.#shareSinceMarker >= 0.25) this.#addMarkers(false);
  }

  #addMarkers(isBreak: boolean): void {
    const id = this.#latestId;
    this.#shareSinceMarker = 0;
    if (isBreak) this.#latestId = undefined;
    for (const chain of this.#chains.values()) extendChain(chain, { id, isBreak, end: chain.last.end + LINK_BYTES });
  }
}

function extendChain(chain: KeyChain, link: FeedLink): void {
  chain.last = chain.last.next = link;
  for (const reader of chain.readers) reader.onLink(link);
}
