import type { CallOptions, RetryOptions } from "./options.js";

/** The options of `subscribe`. `timeoutMs` is how long each connection may take to open. */
export interface SubscribeOptions extends Omit<CallOptions, "batch" | "idempotencyKey" | "retry"> {
  /**
   * How a lost connection is made again. `limit` counts failures in a row, and is `Infinity` by default. `delayMs`
   * defaults to what the server asks for, and `maxDelayMs` to 10,000.
   */
  reconnect?: RetryOptions | false;
  /** The id to resume from at the first connection. */
  lastEventId?: string | undefined;
  /** For another server's stream, the types of the events to yield. Default: `message`, the type of one with no name. */
  eventTypes?: readonly string[];
  /** How long a silence means that the connection is dead. Default: a little over two of the host's heartbeats. */
  idleTimeoutMs?: number;
  /** Runs each time a connection has opened. */
  onOpen?: () => void;
  /** Runs each time a connection has failed or ended, and another will be tried. */
  onReconnect?: (error: Error) => void;
}
