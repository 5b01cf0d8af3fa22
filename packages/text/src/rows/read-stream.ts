// Rows as an async iterator, read only as fast as they are taken.
import { InputBuffer } from "../bytes/input-buffer.js";
import { FillMeter, metered } from "../codec/fill-limit.js";
import type { RowStream, TextSource } from "../core/format.js";
import type { RowReader } from "../read/rows.js";
import { ChunkFeeder, type RowParser } from "./feeder.js";
import { type Chunk, iterateChunks } from "./source.js";

/** A parser that keeps its own bytes, since they are not the text of its rows. */
export interface ChunkParser {
  readonly reader: RowReader;
  push(chunk: Chunk, isLast: boolean): void;
}

// A larger chunk is parsed piece by piece. Rows that wait survive collections, and V8 answers by growing its heap.
const PIECE = 8 * 1024;
const PIECE_OF_TRANSIENT_ROWS = 64 * 1024;
/** A pause in which a long row is scanned again lasts longer with the row, so a source that drips costs little. */
const BYTES_PER_PAUSE_MS = 4096;

/** Not a generator, which would cost several promises a row. */
export class ParsedRows<Row> implements RowStream<Row> {
  line = 0;
  readonly #feeder: ChunkFeeder | ChunkParser;
  readonly #chunks: Iterator<Chunk> | AsyncIterator<Chunk>;
  readonly #reader: RowReader;
  readonly #rows: unknown[];
  readonly #lines: number[] = [];
  readonly #piece: number;
  #taken = 0;
  #unparsed: Chunk = "";
  /** The next chunk, while a pause in the source is being used. */
  #awaited: Promise<IteratorResult<Chunk>> | undefined = undefined;
  #isOpen = true;
  #failure: { error: unknown } | undefined = undefined;
  #filling: Promise<void> | undefined = undefined;

  constructor(parser: RowParser | ChunkParser, source: TextSource) {
    const { transientRows } = parser.reader.context.options;
    parser.reader.streamInto(this.#lines);
    this.#reader = parser.reader;
    this.#rows = parser.reader.rows;
    this.#piece = transientRows ? PIECE_OF_TRANSIENT_ROWS : PIECE;
    this.#feeder = "push" in parser ? parser : new ChunkFeeder(parser, new InputBuffer(), !transientRows);
    this.#chunks = iterateChunks(source);
  }

  next(): Promise<IteratorResult<Row, undefined>> {
    if (this.#filling) return this.#filling.then(() => this.next());
    const parsed = this.nextParsed();
    if (parsed) return Promise.resolve(parsed);
    if (this.#isOpen) {
      this.#filling = this.#fill().then(() => (this.#filling = undefined));
      return this.next();
    }
    const failure = this.#failure;
    this.#failure = undefined;
    return failure ? Promise.reject(failure.error) : Promise.resolve({ done: true, value: undefined });
  }

  nextParsed(): IteratorYieldResult<Row> | undefined {
    if (this.#filling || this.#taken >= this.#rows.length) return undefined;
    this.line = this.#lines[this.#taken] as number;
    return { done: false, value: this.#rows[this.#taken++] as Row };
  }

  async return(): Promise<IteratorResult<Row, undefined>> {
    this.#rows.length = 0;
    this.#failure = undefined;
    await this.#close();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  /** The rows before an error are yielded first, so that the result does not depend on where chunks are cut. */
  async #fill(): Promise<void> {
    this.#rows.length = this.#lines.length = this.#taken = 0;
    try {
      while (this.#isOpen && !this.#rows.length) {
        const next = this.#unparsed.length ? { value: this.#unparsed, done: false } : await this.#nextChunk();
        if (!this.#isOpen) return;
        try {
          metered(new FillMeter(this.#reader.context.options), () => this.#feed(next));
        } finally {
          const settling = this.#reader.settle();
          if (settling) await settling;
        }
      }
    } catch (error) {
      if (this.#isOpen || !this.#failure) this.#failure = { error };
      // Keep the first error, even if the source then fails to close.
      await this.#close().catch(() => {});
    }
  }

  /** Returns nothing if the source pauses while the feeder may be holding a whole row back. */
  #nextChunk(): IteratorResult<Chunk> | Promise<IteratorResult<Chunk> | undefined> {
    const next = this.#awaited ?? this.#chunks.next();
    const unscanned = this.#feeder instanceof ChunkFeeder ? this.#feeder.unscanned : 0;
    this.#awaited = undefined;
    if (!unscanned || !(next instanceof Promise)) return next;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => ((this.#awaited = next), resolve(undefined)), unscanned / BYTES_PER_PAUSE_MS);
      void next.then(resolve, reject).then(() => clearTimeout(timer));
    });
  }

  #feed(next: { readonly done?: boolean | undefined; readonly value: unknown } | undefined): void {
    if (!next) return (this.#feeder as ChunkFeeder).scan(false);
    if (next.done) this.#isOpen = false;
    const chunk = next.done ? new Uint8Array() : (next.value as Chunk);
    const isLong = chunk.length > this.#piece;
    this.#unparsed = isLong ? cut(chunk, this.#piece) : "";
    this.#feeder.push(isLong ? cut(chunk, 0, this.#piece) : chunk, !this.#isOpen);
  }

  async #close(): Promise<void> {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    await this.#chunks.return?.();
  }
}

function cut(chunk: Chunk, start: number, end?: number): Chunk {
  return typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
}
