// A topic is a Redis stream. Each entry names the one before it, so a reader sees any loss: by trimming, by a restart
// from an old snapshot or from nothing, or by a failover.
import { setImmediate as nextTask, setTimeout as sleep } from "node:timers/promises";
import { TimeSlice } from "@aerogram/text";
import { EVENTS_PER_READ, type EventLog, type HistoryLimits, type LoggedEvent, type LogListener } from "./event-log.js";
import { RedisSocket } from "./redis-socket.js";

/** `start` counts the bytes of all earlier events. An empty key is none, and any other is written as JSON. */
type StreamEntry = [id: string, fields: ["previous", string, "start", string, "key", string, "json", string]];

const BLOCK_MS = 5000;
const RECONNECT_MS = 250;

/** Gives an empty stream an entry without an event, so that there is always an id to come after. */
const FIND_LATEST = `
  local latest = redis.call("XREVRANGE", KEYS[1], "+", "-", "COUNT", 1)[1]
  local id = latest and latest[1] or redis.call("XADD", KEYS[1], "*", "previous", "", "start", 0, "key", "", "json", "")`;

const APPEND = `${FIND_LATEST}
  local start = latest and latest[2][4] + #latest[2][8] or 0
  redis.call("XADD", KEYS[1], "MAXLEN", ARGV[3], "*", "previous", id, "start", start, "key", ARGV[1], "json", ARGV[2])
  while redis.call("XLEN", KEYS[1]) > 1 do
    local oldest = redis.call("XRANGE", KEYS[1], "-", "+", "COUNT", 1)[1]
    if start + #ARGV[2] - oldest[2][4] <= tonumber(ARGV[4]) then break end
    redis.call("XTRIM", KEYS[1], "MAXLEN", redis.call("XLEN", KEYS[1]) - 1)
  end`;

interface RedisLogOptions extends HistoryLimits {
  readonly url: string;
  readonly stream: string;
  readonly timeoutMs: number;
}

/** The events of all the hosts that share a Redis. */
export class RedisLog implements EventLog {
  readonly #options: RedisLogOptions;
  readonly #redis: RedisSocket;
  #latestId: Promise<string> | undefined;

  constructor(options: RedisLogOptions) {
    this.#options = options;
    this.#redis = new RedisSocket(options.url, options.timeoutMs);
  }

  async append(key: string | undefined, json: string): Promise<void> {
    const { stream, history, historyBytes } = this.#options;
    await this.#redis.send(["EVAL", APPEND, 1, stream, JSON.stringify(key) ?? "", json, history, historyBytes]);
  }

  /** Subscribers who arrive in the same task share one command. */
  latestId(): Promise<string> {
    return (this.#latestId ??= nextTask().then(() => {
      this.#latestId = undefined;
      return this.#redis.send(["EVAL", `${FIND_LATEST} return id`, 1, this.#options.stream]);
    }));
  }

  async readAfter(id: string): Promise<LoggedEvent[] | undefined> {
    const { stream } = this.#options;
    const entries = await this.#redis.send<StreamEntry[]>(["XRANGE", stream, id, "+", "COUNT", EVENTS_PER_READ]);
    if (entries[0]?.[0] === id) return eventsAfter(id, entries.slice(1));
    return entries.length ? eventsAfter(id, entries) : undefined;
  }

  async listen(listener: LogListener, signal: AbortSignal): Promise<void> {
    void this.#follow(await this.latestId(), listener, signal);
  }

  close(): void {
    this.#redis.close();
  }

  /** Subscribers stay connected through an outage, and then get what was published meanwhile. */
  async #follow(id: string, listener: LogListener, signal: AbortSignal): Promise<void> {
    const { url, timeoutMs } = this.#options;
    const blocking = new RedisSocket(url, timeoutMs);
    signal.addEventListener("abort", () => blocking.close());
    // A blocking XREAD would not show that the stream is gone, so after a silence or a failure XRANGE checks for that.
    let mayBlock = true;
    while (!signal.aborted) {
      try {
        const events: LoggedEvent[] | undefined = await (mayBlock ? this.#waitAfter(id, blocking) : this.readAfter(id));
        id = events ? (events.at(-1)?.id ?? id) : await this.latestId();
        if (!events && !signal.aborted) listener.onBreak();
        await deliverInSlices(events ?? [], listener, signal);
        mayBlock = !mayBlock || events?.length !== 0;
      } catch {
        mayBlock = false;
        await sleep(RECONNECT_MS, undefined, { signal }).catch(() => {});
      }
    }
  }

  async #waitAfter(id: string, redis: RedisSocket): Promise<LoggedEvent[] | undefined> {
    const command = ["XREAD", "COUNT", EVENTS_PER_READ, "BLOCK", BLOCK_MS, "STREAMS", this.#options.stream, id];
    const reply = await redis.send<[[stream: string, StreamEntry[]]] | null>(command, BLOCK_MS);
    return eventsAfter(id, reply?.[0][1] ?? []);
  }
}

/** Each event may go to thousands of sockets, so a burst of them would hold the host up. */
async function deliverInSlices(events: LoggedEvent[], listener: LogListener, signal: AbortSignal): Promise<void> {
  const slice = new TimeSlice();
  for (const event of events) {
    if (slice.isOver) await slice.next();
    if (!signal.aborted) listener.onEvent(event);
  }
}

/** Returns nothing unless the entries follow the id, and each other, with none missing. */
function eventsAfter(id: string, entries: StreamEntry[]): LoggedEvent[] | undefined {
  if (entries.some(([, [, previous]], index) => previous !== (entries[index - 1]?.[0] ?? id))) return undefined;
  return entries.map(([id, [, , , , , key, , json]]) => ({
    id,
    key: key ? (JSON.parse(key) as string) : undefined,
    json,
  }));
}
