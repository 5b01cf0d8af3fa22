// The responses to live messages.
import type { Server, ServerResponse } from "node:http";
import type { EventSink, LiveResponse } from "@aerogram/server";

type LiveEvents = LiveResponse["events"];

/** A server has no event for the start of `close()`, so it is polled. */
const CHECK_MS = 200;
const subscribersOf = new WeakMap<Server, Set<LiveEvents>>();

/** Writes events until either end stops. The headers have been set. */
export function pipeEvents(events: LiveEvents, res: ServerResponse): void {
  if (res.destroyed) return void events.close();
  const subscribers = subscribersOfServer(res)?.add(events);
  res.on("drain", () => events.resume());
  res.on("close", () => {
    subscribers?.delete(events);
    void events.close();
  });
  // Node keeps the head for as long as the response. Sent by itself, it becomes one string in place of dozens.
  res.cork();
  res.flushHeaders();
  events.sendTo(new ResponseSink(res));
  res.uncork();
}

class ResponseSink implements EventSink {
  constructor(private readonly res: ServerResponse & { flush?: () => void }) {}

  write(bytes: Uint8Array): boolean {
    const hasRoom = this.res.write(bytes);
    // `compression` holds nothing back, even where a filter has taken `no-transform` away.
    this.res.flush?.();
    return hasRoom;
  }

  end(): void {
    this.res.end();
  }

  abort(): void {
    this.res.destroy();
  }
}

/** The subscribers that are closed with a server, since `server.close()` would wait for them for ever. */
function subscribersOfServer(res: ServerResponse): Set<LiveEvents> | undefined {
  const server = (res.socket as { server?: Server } | null)?.server;
  // A server that is handed its connections by other code never listens, and must not be taken for closed.
  return server && (subscribersOf.get(server) ?? (server.listening ? watchServer(server) : undefined));
}

function watchServer(server: Server): Set<LiveEvents> {
  const subscribers = new Set<LiveEvents>();
  const timer = setInterval(() => {
    if (!server.listening) for (const events of subscribers) void events.close();
    if (subscribers.size) return;
    clearInterval(timer);
    subscribersOf.delete(server);
  }, CHECK_MS).unref();
  subscribersOf.set(server, subscribers);
  return subscribers;
}
