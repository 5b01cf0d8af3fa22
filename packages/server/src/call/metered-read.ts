// Rows from a database have no size until they arrive, so room for them is taken as they do.
import { ServiceError } from "@aerogram/contract";
import { type Holder, type MemoryBudget, SMALL_HEAP_BYTES } from "../registry/memory-budget.js";
import type { Exchange } from "./exchange.js";

/** One character outside Latin-1 makes every character of its string take two bytes. */
export const HEAP_PER_BYTE = 2;
/** Room is taken ahead, so that a read that had to wait gets further the next time. */
const HEADROOM = 1.25;
/** A stream keeps its rows for as long as its caller likes, so less of them is left uncounted. */
const SMALL_STREAM_BYTES = 128 * 1024;

interface MeteredRead {
  bytes: number;
  readonly isInBatch: boolean;
}

/** What the large reads of one request, or of its streamed response, take together. */
class ReadRoom {
  /** Set once a read of a batch has been too large. */
  refusal: ServiceError | undefined;
  readonly #memory: MemoryBudget;
  readonly #holder: Holder;
  /** Oldest first. */
  readonly #running = new Set<MeteredRead>();
  /** What the items of a batch have read stays on the heap until the last has ended. */
  #kept = 0;
  #held = 0;
  #holding: Promise<void> | undefined;

  constructor(memory: MemoryBudget, holder: Holder) {
    this.#memory = memory;
    this.#holder = holder;
  }

  /** A read that takes less is not counted. */
  get smallBytes(): number {
    return this.#holder.stream ? SMALL_STREAM_BYTES : SMALL_HEAP_BYTES;
  }

  /** Throws if the read must not go on. Returns a promise if it has to wait for other requests to end. */
  grow(read: MeteredRead): Promise<void> | undefined {
    const limit = this.#memory.limitFor(this.#holder);
    const [oldest, ...others] = this.#running.add(read);
    const total = others.reduce((sum, { bytes }) => sum + bytes, this.#kept + oldest!.bytes);
    // The others give way to the oldest, or each might be refused for what they take together.
    const fits = read === oldest ? this.#kept + read.bytes <= limit : total <= limit && !this.refusal;
    if (fits) return this.#hold(total);
    this.#running.delete(read);
    throw read.isInBatch ? (this.refusal ??= readTooLarge(limit)) : readTooLarge(limit);
  }

  end(read: MeteredRead, hasSucceeded: boolean): void {
    if (this.#running.delete(read) && hasSucceeded && read.isInBatch) this.#kept += read.bytes;
  }

  holdOrRefuse(total: number): void {
    if (total <= this.#held || total < SMALL_HEAP_BYTES) return;
    this.#memory.holdOrRefuse(this.#holder, total - this.#held);
    this.#held = total;
  }

  #hold(total: number): Promise<void> | undefined {
    if (total <= this.#held || this.#holding) return this.#holding;
    const more = Math.ceil(total * HEADROOM) - this.#held;
    this.#held += more;
    this.#holding = this.#memory.hold(this.#holder, more)?.then(() => (this.#holding = undefined));
    // It is awaited only once the read has stopped.
    this.#holding?.catch(() => {});
    return this.#holding;
  }
}

const rooms = new WeakMap<Exchange, ReadRoom>();

/** What a streamed response holds: the largest of its reads or rows, for as long as it lasts. */
export interface StreamRoom {
  /** Counts a row that its source has made. Throws a 503 if there is no room for it. */
  countRow(bytes: number): void;
  free(): void;
}

/** From here on the request's reads are for a streamed response. */
export function meterStream(exchange: Exchange): StreamRoom {
  const { signal, host } = exchange;
  const stream = {
    get hasBegun() {
      return exchange.isAnswered;
    },
  };
  const holder = { signal, isAnswered: false, stream };
  const room = new ReadRoom(host.memory, holder);
  rooms.set(exchange, room);
  function free(): void {
    signal.removeEventListener("abort", free);
    holder.isAnswered = true;
    host.memory.release(holder);
  }
  signal.addEventListener("abort", free);
  return { countRow: (bytes) => room.holdOrRefuse(bytes * HEAP_PER_BYTE), free };
}

/** Runs `Context.meterRead`. */
export async function meterRead<Result>(
  exchange: Exchange,
  isInBatch: boolean,
  run: (count: (bytes: number) => void) => Promise<Result>,
): Promise<Result> {
  let room = rooms.get(exchange);
  if (isInBatch && room?.refusal) throw room.refusal;
  const read: MeteredRead = { bytes: 0, isInBatch };
  let waiting: Promise<void> | undefined;

  function count(bytes: number): void {
    if ((read.bytes += bytes * HEAP_PER_BYTE) < (room?.smallBytes ?? SMALL_HEAP_BYTES)) return;
    if (!(room ??= rooms.get(exchange))) rooms.set(exchange, (room = new ReadRoom(exchange.host.memory, exchange)));
    if ((waiting = room.grow(read))) throw new Error("The read has to wait for room");
  }

  try {
    const result = await run(count);
    room?.end(read, true);
    return result;
  } catch (error) {
    room?.end(read, false);
    if (!waiting) throw error;
  }
  // It holds no connection or lock meanwhile.
  await waiting;
  return meterRead(exchange, isInBatch, run);
}

export function readTooLarge(limit: number): ServiceError {
  const message = `The rows that this request reads take more than the ${limit} bytes that limits.heldBytes allows. Ask for fewer at a time`;
  return new ServiceError(406, message, { errorCode: "ReadTooLarge" });
}
