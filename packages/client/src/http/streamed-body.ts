export interface StreamedBody {
  readonly body: ReadableStream<Uint8Array>;
  failure?: { readonly error: unknown };
  close(): void;
}

/** Wraps a streamed request body. Transports report a failure of its source as their own, so this keeps the original. */
export function watchStreamedBody(source: ReadableStream<Uint8Array>): StreamedBody {
  const reader = source.getReader();
  const close = () => void reader.cancel().catch(() => {});
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await reader.read().catch((error: unknown) => {
        streamed.failure = { error };
        throw error;
      });
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: close,
  });
  const streamed: StreamedBody = { body, close };
  return streamed;
}
