// One iterator over every kind of `TextSource`.
import type { TextSource } from "../core/format.js";

export type Chunk = Uint8Array | string;

export function iterateChunks(source: TextSource): Iterator<Chunk> | AsyncIterator<Chunk> {
  if (typeof source === "string" || source instanceof Uint8Array) return [source].values();
  if ("getReader" in source) {
    // Not every browser can iterate a stream.
    const reader = source.getReader();
    const stop = async (): Promise<IteratorResult<Chunk>> => ({ done: true, value: await reader.cancel() });
    return { next: () => reader.read(), return: stop };
  }
  if (!(Symbol.asyncIterator in source)) return source[Symbol.iterator]();
  const chunks = source[Symbol.asyncIterator]();
  if (!("destroy" in source && "pipe" in source)) return chunks;
  // The iterator of a Node stream neither hears errors nor closes the stream until it is first asked for a chunk.
  const stream = source as unknown as { on(event: "error", listener: () => void): void; destroy(): void };
  let isAsked = false;
  stream.on("error", () => {});
  return {
    next: () => ((isAsked = true), chunks.next()),
    return: async () => (isAsked ? await chunks.return?.() : stream.destroy(), { done: true, value: undefined }),
  };
}
