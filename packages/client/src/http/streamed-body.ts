/** Each attempt has its own place in this list, so a chunk is freed once nothing leads to it. */
interface Link {
  chunk?: Promise<Uint8Array | undefined>;
  next?: Link;
}

/** A streamed request body, which can be sent again until more than `keptBytes` of it have been read. */
export class StreamedBody {
  /** Transports report a failure of the source as their own, so this keeps the original. */
  failure: { readonly error: unknown } | undefined;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  #room: number;
  #first: Link | undefined = {};
  /** A token that identifies the attempt in progress. */
  #current: object | undefined;

  constructor(source: ReadableStream<Uint8Array>, keptBytes: number) {
    this.#reader = source.getReader();
    this.#room = keptBytes;
  }

  /** The body from its start. */
  open(): ReadableStream<Uint8Array> {
    let link = this.#first!;
    // Not the stream itself, since workerd pulls before the constructor has returned.
    const attempt = (this.#current = {});
    return new ReadableStream({
      pull: async (controller) => {
        if (this.#current !== attempt) throw new Error("The request has ended");
        if (this.#room <= 0) this.#first = undefined;
        const chunk = await (link.chunk ??= this.#read());
        link = link.next ??= {};
        if (chunk) controller.enqueue(chunk);
        else controller.close();
      },
      cancel: () => {
        if (this.#current === attempt && !this.rewind()) this.close();
      },
    });
  }

  /** Ends the attempt that is under way, and returns whether there can be another. */
  rewind(): boolean {
    this.#current = undefined;
    return !!this.#first && !this.failure;
  }

  /** Says that there will be no other attempt. */
  finish(): void {
    this.#first = undefined;
    if (!this.#current) this.close();
  }

  close(): void {
    this.#reader.cancel().catch(() => {});
  }

  async #read(): Promise<Uint8Array | undefined> {
    try {
      const { value } = await this.#reader.read();
      this.#room -= value?.length ?? 0;
      return value;
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }
}
