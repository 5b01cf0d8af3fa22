import http, { IncomingMessage, type Server, type ServerOptions, ServerResponse } from "node:http";
import type { Express } from "express";
import { ORIGINAL_PROTOTYPE } from "./shape.js";

/**
 * A server for an Express app that is several times faster than `app.listen` on Node 20. Express changes the
 * prototype of every request and response, which makes V8 slow at all that touches them. Here they are created with the
 * prototypes that Express wants, so nothing changes.
 *
 * @example
 * createServer(app).listen(3000);
 */
export function createServer(
  app: Express,
  options: Omit<ServerOptions, "IncomingMessage" | "ServerResponse"> = {},
): Server {
  const classes = {
    IncomingMessage: withPrototype(IncomingMessage, app.request),
    ServerResponse: withPrototype(ServerResponse, app.response),
  };
  return http.createServer({ ...options, ...classes }, app);
}

/** A `class` would bring a prototype of its own, which is the very thing to avoid. */
function withPrototype<Base extends Function>(base: Base, prototype: object): Base {
  function Derived(this: { [ORIGINAL_PROTOTYPE]?: object }, ...args: unknown[]) {
    base.apply(this, args);
    this[ORIGINAL_PROTOTYPE] = prototype;
  }
  Derived.prototype = prototype;
  // V8 sizes an instance by its chain of constructors. Without this, it would outgrow its room and become a slow dictionary.
  return Object.setPrototypeOf(Derived, base) as Base;
}
