import { IncomingMessage } from "node:http";
import type { AppHost, Context, HostResponse } from "@aerogram/server";
import type { Request, RequestHandler } from "express";
import { ExpressRequest } from "./request.js";
import { discardResponse, drainRequest, sendResponse } from "./response.js";
import { sendInGroup } from "./send-group.js";
import { shareHiddenClasses } from "./shape.js";

/**
 * Middleware that serves a host, and passes on the requests that are not the host's. Throws if the host is set up wrongly.
 *
 * @example
 * express().use("/v1", aerogram(host)).listen(3000);
 */
export function aerogram(host: AppHost): RequestHandler {
  host.verify();
  host
    .start()
    .catch((error: unknown) => host.logger.error("The host could not start, and tries again on each request", error));

  return (req, res, next) => {
    const request = new ExpressRequest(req, res);
    const answer = host.respond(request);
    if (!answer) return next();
    shareHiddenClasses(req, res);
    const send = (response: HostResponse) => {
      try {
        if (request.hasUnreadBody) drainRequest(req, res);
        // A handler may have answered through Express's own `res`, or a timeout middleware may have.
        if (!res.headersSent) sendResponse(response, res);
        else discardResponse(response);
      } catch (error) {
        discardResponse(response);
        next(error);
      }
    };
    answer.then((response) => (response ? sendInGroup(() => send(response)) : next()), next);
  };
}

/** Express's `req`, with whatever other middleware has put on it. Absent if the call did not come through Express. */
export function expressRequest(ctx: Context): Request | undefined {
  return ctx.native instanceof IncomingMessage ? (ctx.native as Request) : undefined;
}
