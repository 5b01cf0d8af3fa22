/** A response's body. Writers return it, and leave its status, format and headers on the context. */
export type Payload = Uint8Array | ReadableStream<Uint8Array> | undefined;

export function cancelPayload(payload: Payload): void {
  if (payload && !(payload instanceof Uint8Array)) payload.cancel().catch(() => {});
}
