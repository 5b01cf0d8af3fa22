import { pipeline, Readable } from "node:stream";
import * as zlib from "node:zlib";

type Decompressor = (compressed: Readable) => Readable;

/** Each coding costs a decompressor, and no honest server stacks more. */
const MAX_CODINGS = 5;
const GZIP_FIRST_BYTE = 0x1f;
const ZLIB_METHOD = 8;

// A failure of either stream reaches the reader through the last.
const through =
  (create: () => zlib.Unzip): Decompressor =>
  (compressed) =>
    pipeline(compressed, create(), () => {});

const DECOMPRESSORS = new Map<string, Decompressor>([
  ["gzip", through(zlib.createUnzip)],
  ["x-gzip", through(zlib.createUnzip)],
  ["deflate", (compressed) => Readable.from(inflate(compressed), { objectMode: false })],
  ["br", through(zlib.createBrotliDecompress)],
]);

/** Undoes a `Content-Encoding`, last coding first. Like browsers, it passes over a name such as `identity` or `utf-8`. */
export function decompress(body: Readable, contentEncoding: string): Readable {
  const codings = contentEncoding.toLowerCase().split(",").slice(-MAX_CODINGS);
  return codings.reduceRight((stream, coding) => DECOMPRESSORS.get(coding.trim())?.(stream) ?? stream, body);
}

/** `deflate` should have zlib's header, but .NET and IIS send it without. */
async function* inflate(compressed: Readable): AsyncGenerator<Uint8Array> {
  const chunks: AsyncIterableIterator<Uint8Array> = compressed[Symbol.asyncIterator]();
  try {
    const first = await chunks.next();
    if (first.done) return;
    const hasHeader = first.value[0] === GZIP_FIRST_BYTE || (first.value[0]! & 0x0f) === ZLIB_METHOD;
    const inflater = hasHeader ? zlib.createUnzip() : zlib.createInflateRaw();
    inflater.write(first.value);
    yield* pipeline(chunks, inflater, () => {});
  } finally {
    compressed.destroy();
  }
}
