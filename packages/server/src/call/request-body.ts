import { pipeline, Readable, type Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";
import { ServiceError } from "@aerogram/contract";
import { TimeSlice } from "@aerogram/text";
import type { Awaitable } from "../types/awaitable.js";
import type { BodyWatcher } from "../types/interceptor.js";
import type { Limits } from "../types/limits.js";
import type { HostRequest } from "../types/transport.js";
import { malformedRequest } from "./errors.js";
import { bytesLeftByParser } from "./parsed-body.js";

const ERROR_CODES = { bodyBytes: "BodyTooLarge", streamBytes: "StreamTooLarge", uploadBytes: "UploadTooLarge" };

type ByteLimit = keyof typeof ERROR_CODES;

const DECOMPRESSORS = new Map<string, () => Transform>([
  ["gzip", createGunzip],
  ["x-gzip", createGunzip],
  ["deflate", createInflate],
  ["br", createBrotliDecompress],
]);

const EMPTY = new Uint8Array();
/** Enough to pass a byte-order mark and see what kind of text follows. */
const PEEK_BYTES = 8;
/** A body up to this size is not counted towards `limits.bufferedBytes`. */
const SMALL_BODY_BYTES = 256 * 1024;
const STREAMED_PIECE = 16 * 1024;

/** The bytes of a request: decompressed, within the limits, and with every failure worded for the caller. */
export class RequestBody {
  /** They see a body that is read as a stream, or after a `peek`. */
  readonly watchers: BodyWatcher[] = [];
  readonly #request: HostRequest;
  readonly #limits: Limits;
  readonly #countBuffered: (bytes: number) => void;
  #whole: Promise<Uint8Array> | undefined;
  #source: AsyncIterator<Uint8Array> | undefined;
  readonly #peeked: Uint8Array[] = [];
  #streaming = false;

  constructor(request: HostRequest, limits: Limits, countBuffered: (bytes: number) => void) {
    this.#request = request;
    this.#limits = limits;
    this.#countBuffered = countBuffered;
  }

  /** Whether it can still be read as a stream. */
  get unread(): boolean {
    return this.#request.bodyState === "unread" && !this.#whole;
  }

  /** The plain data that other middleware, such as `express.json()`, has made of it. */
  get parsedData(): object | undefined {
    const parsed = this.#request.bodyState === "parsed" ? this.#request.parsedBody : undefined;
    if (typeof parsed !== "object" || parsed === null || parsed instanceof Uint8Array) return undefined;
    this.#checkDeclaredLength("bodyBytes");
    return parsed;
  }

  /** Whether other middleware, such as `express.text()`, has decoded it. Its bytes are then that text as UTF-8. */
  get isDecoded(): boolean {
    return this.#request.bodyState === "parsed" && typeof this.#request.parsedBody === "string";
  }

  /** All of it. May be asked for again. */
  bytes(): Promise<Uint8Array> {
    return (this.#whole ??= this.#readWhole());
  }

  /** Its bytes, or what other middleware has made of them. */
  whole(): Awaitable<Uint8Array | object> {
    return this.parsedData ?? this.bytes();
  }

  /** Its first bytes, which stay to be read. */
  async peek(isEnough?: (head: Uint8Array) => boolean): Promise<Uint8Array> {
    const source = (this.#source ??= this.#open("streamBytes"));
    let head = EMPTY as Uint8Array;
    while (head.length < PEEK_BYTES && !isEnough?.(head)) {
      const next = await source.next();
      if (next.done) break;
      this.#peeked.push(next.value);
      head = Buffer.concat(this.#peeked);
    }
    return head;
  }

  /** All of it, as it arrives. */
  stream(limit: ByteLimit = "streamBytes"): AsyncIterable<Uint8Array> {
    this.#streaming = true;
    return inSlices(this.#chunks(limit));
  }

  /** Counts `more` bytes of a streamed body that are kept in memory, which makes `total`. Throws if that is too many. */
  hold(more: number, total: number): void {
    if (total > this.#limits.bodyBytes) throw this.#tooLarge("bodyBytes");
    this.#countBuffered(more);
  }

  /** Most bodies are short and plain. Each `async` step that they are spared is a percent of a small call's cost. */
  #readWhole(): Promise<Uint8Array> {
    const request = this.#request;
    const { bodyBytes } = this.#limits;
    const { "content-encoding": encoding, "content-length": length } = request.headers;
    const isUntouched = request.bodyState === "unread" && !this.#source && !this.#streaming;
    const isSmall = Number(length) <= Math.min(bodyBytes, SMALL_BODY_BYTES);
    if (!request.bytes || !isUntouched || encoding !== undefined || !isSmall) return this.#readChunks();
    return request
      .bytes(bodyBytes)
      .then((bytes) => bytes ?? Promise.reject(this.#tooLarge("bodyBytes")), throwBodyIncomplete);
  }

  async #readChunks(): Promise<Uint8Array> {
    const { bodyState } = this.#request;
    if (bodyState === "none") return EMPTY;
    if (bodyState === "parsed") return this.#parsedBytes();
    if (this.#streaming) throw new Error("The body is being read as a stream, so it cannot be had whole");
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of this.#bounded(this.#chunks("bodyBytes"), "bodyBytes")) {
      if ((length += chunk.length) > SMALL_BODY_BYTES) this.#countBuffered(chunk.length);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  async *#chunks(limit: ByteLimit): AsyncGenerator<Uint8Array> {
    const source = (this.#source ??= this.#open(limit));
    try {
      for (;;) {
        const chunk = this.#peeked.shift() ?? ((await source.next()).value as Uint8Array | undefined);
        for (const watcher of this.watchers) watcher(chunk);
        if (!chunk) return;
        yield chunk;
      }
    } finally {
      await source.return?.();
    }
  }

  #open(limit: ByteLimit): AsyncIterator<Uint8Array> {
    const encoding = String(this.#request.headers["content-encoding"] ?? "")
      .trim()
      .toLowerCase();
    this.#checkDeclaredLength(limit);
    const received = this.#bounded(this.#request.chunks(), limit);
    if (!encoding || encoding === "identity") return received;
    const decompressor = DECOMPRESSORS.get(encoding);
    if (decompressor) return this.#bounded(decompress(received, decompressor(), encoding), limit);
    const responseHeaders = { "accept-encoding": "gzip, deflate, br" };
    throw new ServiceError(415, `The content encoding ${encoding} is not supported`, {
      errorCode: "UnsupportedEncoding",
      responseHeaders,
    });
  }

  async *#bounded(chunks: AsyncIterable<Uint8Array>, limit: ByteLimit): AsyncGenerator<Uint8Array> {
    let total = 0;
    try {
      for await (const chunk of chunks) {
        if ((total += chunk.length) > this.#limits[limit]) throw this.#tooLarge(limit);
        yield chunk;
      }
    } catch (error) {
      throwBodyIncomplete(error);
    }
  }

  #parsedBytes(): Uint8Array {
    const bytes = bytesLeftByParser(this.#request);
    if (bytes.length > this.#limits.bodyBytes) throw this.#tooLarge("bodyBytes");
    return bytes;
  }

  #checkDeclaredLength(limit: ByteLimit): void {
    if (Number(this.#request.headers["content-length"]) > this.#limits[limit]) throw this.#tooLarge(limit);
  }

  #tooLarge(limit: ByteLimit): ServiceError {
    return new ServiceError(
      413,
      `The body is larger than the ${this.#limits[limit]} bytes that limits.${limit} allows`,
      { errorCode: ERROR_CODES[limit] },
    );
  }
}

/** Chunks that have all arrived would be read without a turn for anyone else. */
async function* inSlices(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const slice = new TimeSlice();
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += STREAMED_PIECE) {
      if (slice.isOver) await slice.next();
      yield chunk.subarray(at, at + STREAMED_PIECE);
    }
  }
}

async function* decompress(
  chunks: AsyncIterable<Uint8Array>,
  decompressor: Transform,
  encoding: string,
): AsyncGenerator<Uint8Array> {
  try {
    // A failure of either stream surfaces in the loop over the last.
    yield* pipeline(Readable.from(chunks, { objectMode: false }), decompressor, () => {});
  } catch (error) {
    throw error instanceof ServiceError
      ? error
      : malformedRequest(`The body is not valid ${encoding}: ${(error as Error).message}`);
  }
}

function throwBodyIncomplete(error: unknown): never {
  if (error instanceof ServiceError) throw error;
  throw new ServiceError(400, "The body was cut off before its end", { errorCode: "BodyIncomplete", cause: error });
}
