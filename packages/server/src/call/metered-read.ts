// Rows from a database have no size until they arrive, so room for them is taken as they do.
import { ServiceError } from "@aerogram/contract";
import { SMALL_HEAP_BYTES } from "../registry/memory-budget.js";
import type { Exchange } from "./exchange.js";

/** One character outside Latin-1 makes every character of its string take two bytes. */
const HEAP_PER_BYTE = 2;
/** Room is taken ahead, so that a read that had to wait gets further the next time. */
const HEADROOM = 1.25;

/** What the large reads of one request take together. */
class ReadRoom {
  bytes = 0;
  /** Set once a read of a batch has been too large. */
  refusal: ServiceError | undefined;
  #held = 0;
  #holding: Promise<void> | undefined;

  /** Returns a promise if it has to wait for other requests to end. */
  hold(exchange: Exchange): Promise<void> | undefined {
    if (this.bytes <= this.#held || this.#holding) return this.#holding;
    const more = Math.ceil(this.bytes * HEADROOM) - this.#held;
    this.#held += more;
    this.#holding = exchange.host.memory.hold(exchange, more)?.then(() => (this.#holding = undefined));
    // It is awaited only once the read has stopped.
    this.#holding?.catch(() => {});
    return this.#holding;
  }
}

const rooms = new WeakMap<Exchange, ReadRoom>();

/** Runs `Context.meterRead`. What the items of a batch have read stays on the heap until the last has ended. */
export async function meterRead<Result>(
  exchange: Exchange,
  isInBatch: boolean,
  read: (count: (bytes: number) => void) => Promise<Result>,
): Promise<Result> {
  let room = rooms.get(exchange);
  if (isInBatch && room?.refusal) throw room.refusal;
  let [bytes, counted] = [0, 0];
  let waiting: Promise<void> | undefined;

  function uncount(): void {
    if (room) room.bytes -= counted;
    counted = 0;
  }

  function count(more: number): void {
    if ((bytes += more * HEAP_PER_BYTE) < SMALL_HEAP_BYTES) return;
    if (!(room ??= rooms.get(exchange))) rooms.set(exchange, (room = new ReadRoom()));
    room.bytes += bytes - counted;
    counted = bytes;
    const { heldBytes } = exchange.host.limits;
    if (room.bytes > heldBytes) {
      // At once, so that the reads beside this one can go on.
      uncount();
      throw isInBatch ? (room.refusal ??= readTooLarge(heldBytes)) : readTooLarge(heldBytes);
    }
    if ((waiting = room.hold(exchange))) throw new Error("The read has to wait for room");
  }

  try {
    const result = await read(count);
    if (!isInBatch) uncount();
    return result;
  } catch (error) {
    uncount();
    if (!waiting) throw error;
  }
  // It holds no connection or lock meanwhile.
  await waiting;
  return meterRead(exchange, isInBatch, read);
}

function readTooLarge(limit: number): ServiceError {
  const message = `The rows that this request reads take more than the ${limit} bytes that limits.heldBytes allows. Ask for fewer at a time`;
  return new ServiceError(406, message, { errorCode: "ReadTooLarge" });
}
