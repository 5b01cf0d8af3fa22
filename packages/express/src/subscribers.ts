// `server.close()` waits for every response, and a stream of events would never end by itself.
import type { Server, ServerResponse } from "node:http";

/** A server does not announce that it is closing. */
const CHECK_MS = 200;
const subscribersOf = new WeakMap<Server, Map<ServerResponse, () => void>>();

/** Calls `end` once the server of a response has been told to close. */
export function endWithServer(res: ServerResponse, end: () => void): void {
  const server = (res.socket as { server?: Server } | null)?.server;
  // One that is handed its connections never listens.
  if (!server?.listening) return;
  const subscribers = subscribersOf.get(server) ?? watchServer(server);
  subscribers.set(res, end);
  res.on("close", () => subscribers.delete(res));
}

function watchServer(server: Server): Map<ServerResponse, () => void> {
  const subscribers = new Map<ServerResponse, () => void>();
  const timer = setInterval(() => {
    if (server.listening && subscribers.size) return;
    clearInterval(timer);
    subscribersOf.delete(server);
    for (const end of subscribers.values()) end();
  }, CHECK_MS).unref();
  subscribersOf.set(server, subscribers);
  return subscribers;
}
