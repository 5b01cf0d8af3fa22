import type { Transport, TransportOptions } from "../types/transport.js";

export function fetchTransport(send: NonNullable<TransportOptions["fetch"]>, defaults: RequestInit): Transport {
  return async ({ url, ...init }) => {
    const response = await send(new Request(url, { ...defaults, ...init, duplex: "half" } as RequestInit));
    return {
      status: response.status,
      statusText: response.statusText,
      headers: response.headers,
      redirectedTo: response.redirected ? response.url : undefined,
      bytes: async () => new Uint8Array(await response.arrayBuffer()),
      chunks: () => chunksOf(response, init.signal),
    };
  };
}

// By hand, since Safari cannot iterate a stream, and a response made in memory knows nothing of the signal.
async function* chunksOf({ body }: Response, signal: AbortSignal | undefined): AsyncIterable<Uint8Array> {
  if (!body) return;
  const reader = body.getReader();
  const cancel = () => void reader.cancel().catch(() => {});
  signal?.addEventListener("abort", cancel);
  try {
    for (;;) {
      const { done, value } = await reader.read();
      signal?.throwIfAborted();
      if (done) return;
      yield value;
    }
  } finally {
    signal?.removeEventListener("abort", cancel);
    cancel();
  }
}
