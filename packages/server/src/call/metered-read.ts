// Rows from a database have no size until they arrive, so room for them is taken as they do.
import { ServiceError } from "@aerogram/contract";
import { SMALL_HEAP_BYTES } from "../registry/memory-budget.js";
import type { Exchange } from "./exchange.js";

/** One character outside Latin-1 makes every character of its string take two bytes. */
const HEAP_PER_BYTE = 2;
/** Room is taken ahead, so that a read that had to wait gets further the next time. */
const HEADROOM = 1.25;

interface MeteredRead {
  bytes: number;
  readonly isInBatch: boolean;
}

/** What the large reads of one request take together. */
class ReadRoom {
  /** Set once a read of a batch has been too large. */
  refusal: ServiceError | undefined;
  readonly #exchange: Exchange;
  /** Oldest first. */
  readonly #running = new Set<MeteredRead>();
  /** What the items of a batch have read stays on the heap until the last has ended. */
  #kept = 0;
  #held = 0;
  #holding: Promise<void> | undefined;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  /** Throws if the read must not go on. Returns a promise if it has to wait for other requests to end. */
  grow(read: MeteredRead): Promise<void> | undefined {
    const { heldBytes } = this.#exchange.host.limits;
    const [oldest, ...others] = this.#running.add(read);
    const total = others.reduce((sum, { bytes }) => sum + bytes, this.#kept + oldest!.bytes);
    // The others give way to the oldest, or each might be refused for what they take together.
    const fits = read === oldest ? this.#kept + read.bytes <= heldBytes : total <= heldBytes && !this.refusal;
    if (fits) return this.#hold(total);
    this.#running.delete(read);
    throw read.isInBatch ? (this.refusal ??= readTooLarge(heldBytes)) : readTooLarge(heldBytes);
  }

  end(read: MeteredRead, hasSucceeded: boolean): void {
    if (this.#running.delete(read) && hasSucceeded && read.isInBatch) this.#kept += read.bytes;
  }

  #hold(total: number): Promise<void> | undefined {
    if (total <= this.#held || this.#holding) return this.#holding;
    const more = Math.ceil(total * HEADROOM) - this.#held;
    this.#held += more;
    this.#holding = this.#exchange.host.memory.hold(this.#exchange, more)?.then(() => (this.#holding = undefined));
    // It is awaited only once the read has stopped.
    this.#holding?.catch(() => {});
    return this.#holding;
  }
}

const rooms = new WeakMap<Exchange, ReadRoom>();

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
    if ((read.bytes += bytes * HEAP_PER_BYTE) < SMALL_HEAP_BYTES) return;
    if (!(room ??= rooms.get(exchange))) rooms.set(exchange, (room = new ReadRoom(exchange)));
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

function readTooLarge(limit: number): ServiceError {
  const message = `The rows that this request reads take more than the ${limit} bytes that limits.heldBytes allows. Ask for fewer at a time`;
  return new ServiceError(406, message, { errorCode: "ReadTooLarge" });
}
