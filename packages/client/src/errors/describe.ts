import type { OutgoingRequest } from "../types/transport.js";

/** Names a request in an error, without the query, which may hold private values. */
export function describeRequest({ method, url }: OutgoingRequest): string {
  return `${method} ${url.split("?", 1)[0]}`;
}

export function reasonOf(error: unknown): string {
  // Node reports a host with several addresses as an error that has a code and no message.
  return error instanceof Error ? error.message || String((error as { code?: string }).code) : String(error);
}
