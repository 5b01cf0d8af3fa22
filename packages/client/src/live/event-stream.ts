// Reads text/event-stream as the HTML standard defines it, from chunks that may end anywhere.

/** An event as it is on the wire. */
export interface ServerSentEvent {
  readonly type: string;
  readonly data: string;
}

/** Far above any event that is meant as one, and below what a string can hold. */
const LONGEST_EVENT = 2 ** 26;
const LINE_END = /\r\n?|\n/;

/** Parses one response. */
export class EventStreamParser {
  /** The id of the last block that was complete, with or without an event in it. */
  lastEventId: string;
  /** How long the server asks its clients to wait before they reconnect. */
  retryMs: number | undefined;
  /** How often an Aerogram host says that it sends something. */
  heartbeatMs: number | undefined;
  /** Whether any of the response has come. */
  hasRead = false;
  readonly #decoder = new TextDecoder();
  #line = "";
  #endedWithCr = false;
  #id: string;
  #type = "";
  #data: string | undefined;

  constructor(lastEventId: string) {
    this.lastEventId = this.#id = lastEventId;
  }

  /** Yields the events that a chunk completes. Throws a `RangeError` for one that has no end in sight. */
  *read(chunk: Uint8Array): Generator<ServerSentEvent> {
    const text = this.#decoder.decode(chunk, { stream: true });
    if (!text) return;
    this.hasRead = true;
    const lines = (this.#endedWithCr && text[0] === "\n" ? text.slice(1) : text).split(LINE_END);
    this.#endedWithCr = text.endsWith("\r");
    lines[0] = this.#line + lines[0]!;
    this.#line = lines.pop()!;
    for (const line of lines) {
      if (line) this.#readField(line);
      else yield* this.#endBlock();
    }
    if (this.#line.length + (this.#data?.length ?? 0) > LONGEST_EVENT)
      throw new RangeError(`an event has more than ${LONGEST_EVENT} characters`);
  }

  #readField(line: string): void {
    const colon = line.indexOf(":");
    const name = colon < 0 ? line : line.slice(0, colon);
    const value = colon < 0 ? "" : line.slice(colon + (line[colon + 1] === " " ? 2 : 1));
    if (name === "data") this.#data = this.#data === undefined ? value : `${this.#data}\n${value}`;
    else if (name === "event") this.#type = value;
    else if (name === "id" && !value.includes("\0")) this.#id = value;
    else if (name === "retry" && /^\d+$/.test(value)) this.retryMs = Number(value);
    else if (!name && /^heartbeat \d{1,7}ms$/.test(value)) this.heartbeatMs = Number(value.slice(10, -2));
  }

  #endBlock(): ServerSentEvent[] {
    const [type, data] = [this.#type || "message", this.#data];
    this.lastEventId = this.#id;
    this.#type = "";
    this.#data = undefined;
    return data === undefined ? [] : [{ type, data }];
  }
}
