// How a host spells text/event-stream.
import { END_OF_EVENTS_ID, type ServiceError } from "@aerogram/contract";

/** How soon subscribers reconnect. An `EventSource` would wait for several seconds. */
const RECONNECT_MS = 500;

export const HEARTBEAT_BYTES: Uint8Array = Buffer.from(":\n\n");

/** The comment tells our clients how long a silence means a dead connection. */
export function openingBytes(heartbeatMs: number): Uint8Array {
  return Buffer.from(`: heartbeat ${heartbeatMs}ms\nretry: ${RECONNECT_MS}\n\n`);
}

export function eventBytes(eventId: string | undefined, json: string): Uint8Array {
  return Buffer.from(`${idLineOf(eventId)}data: ${json.replaceAll("\n", "\ndata: ")}\n\n`);
}

/** An empty event with an id. The id alone would do for browsers, but some libraries notice it only in an event. */
export function markerBytes(type: "position" | "end", eventId: string): Uint8Array {
  return Buffer.from(`event: ${type}\n${idLineOf(eventId)}data\n\n`);
}

/** After a refusal, the id keeps an `EventSource` from trying again and again. */
export function errorBytes({ status, responseStatus }: ServiceError): Uint8Array {
  const isFinal = status < 500 && status !== 408 && status !== 429;
  const idLine = idLineOf(isFinal ? END_OF_EVENTS_ID : undefined);
  return Buffer.from(`event: error\n${idLine}data: ${JSON.stringify({ status, responseStatus })}\n\n`);
}

function idLineOf(eventId: string | undefined): string {
  if (eventId === undefined) return "";
  // The id comes back in a header, which would lose spaces at its ends.
  if (/\p{Cc}|^ | $/u.test(eventId))
    throw new TypeError(
      `${JSON.stringify(eventId)} cannot be an event's id: it has a control character or outer spaces`,
    );
  return `id: ${eventId}\n`;
}
