import { type FetchHandlerOptions, serveRequest } from "./fetch.js";
import type { AppHost } from "./host.js";

/** A handler for any server that speaks `Request` and `Response`. Paths that are not the host's get a 404. */
export function fetchHandler(
  host: AppHost,
  options: FetchHandlerOptions = {},
): (request: Request) => Promise<Response> {
  host.verify();
  return (request) => serveRequest(host, request, options);
}
