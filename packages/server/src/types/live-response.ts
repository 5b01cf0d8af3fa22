import type { LiveConnection } from "./live.js";
import type { HostResponse } from "./transport.js";

/** Where an adapter has a host write the events of one subscriber. */
export interface EventSink {
  /** Returns false if the host should wait for `resume`. */
  write(bytes: Uint8Array): boolean;
  end(): void;
  /** Breaks the connection, without sending what is waiting. */
  abort(): void;
}

/** The response to a live message. An adapter can use `events` in place of `body`, which takes much more memory. */
export interface LiveResponse extends HostResponse {
  readonly events: Pick<LiveConnection, "onEnd"> & {
    sendTo(sink: EventSink): void;
    /** The sink has room again. */
    resume(): void;
    /** Ends the events, as an adapter must when the subscriber has left. Resolves once the call is over. */
    close(): Promise<void>;
  };
}
