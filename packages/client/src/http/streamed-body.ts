/** A streamed request body. Transports report a failure of its source as their own, so this keeps the original error. */
export class StreamedBody {
  readonly body: ReadableStream<Uint8Array>;
  failure: { readonly error: unknown } | undefined;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;

  constructor(source: ReadableStream<Uint8Array>) {
    this.#reader = source.getReader();
    this.body = new ReadableStream({
      pull: async (controller) => {
        const { done, value } = await this.#reader.read().catch((error: unknown) => {
          this.failure = { error };
          throw error;
        });
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: () => this.close(),
    });
  }

  close(): void {
    void this.#reader.cancel().catch(() => {});
  }
}
