// Where a topic keeps its events. An id is two numbers, like 1700000000000-3, and later events have larger ones.

/** An event as it is stored. */
export interface LoggedEvent {
  readonly id: string;
  readonly key: string | undefined;
  readonly json: string;
}

/** How much a log keeps. The latest event is kept whatever its size. */
export interface HistoryLimits {
  readonly history: number;
  readonly historyBytes: number;
}

/** Takes a log's new events. */
export interface LogListener {
  onEvent(event: LoggedEvent): void;
  /** The next event will not be the one after the last, since the log has lost its place. */
  onBreak(): void;
}

export interface EventLog {
  /** Events are stored in the order of the calls. */
  append(key: string | undefined, json: string): Promise<void>;
  /** The id after which new events will come. */
  latestId(): Promise<string>;
  /** The next few events. Returns nothing if the log cannot be sure of what came after this id. */
  readAfter(id: string): Promise<readonly LoggedEvent[] | undefined>;
  /** Resolves once the listener is sure to get every new event, and goes on until the signal aborts. */
  listen(listener: LogListener, signal: AbortSignal): Promise<void>;
  close(): void;
}

/** How many events are read at a time. */
export const EVENTS_PER_READ = 200;

export function isEventId(text: string): boolean {
  return /^(0|[1-9]\d{0,14})-(0|[1-9]\d{0,14})$/.test(text);
}

export function isLaterId(id: string, than: string): boolean {
  const [first, second] = id.split("-");
  const [otherFirst, otherSecond] = than.split("-");
  return first === otherFirst ? Number(second) > Number(otherSecond) : Number(first) > Number(otherFirst);
}
