import { ServiceError } from "@aerogram/contract";
import { planOf, type Schema } from "@aerogram/text";
import type { Exchange } from "../call/exchange.js";
import { heapSizeOf, type SizeOutline, sizeOutlineOf } from "../registry/heap-size.js";
import { SMALL_HEAP_BYTES } from "../registry/memory-budget.js";

/** What the responses of a batch take while they wait for the last. It is checked before an item, never after. */
export class BatchSize {
  readonly #exchange: Exchange;
  readonly #outline: SizeOutline | undefined;
  #bytes = 0;
  #held = SMALL_HEAP_BYTES;
  #holding: Promise<void> | undefined;
  #refusal: ServiceError | undefined;

  constructor(exchange: Exchange, response: Schema | undefined) {
    this.#exchange = exchange;
    this.#outline = response && sizeOutlineOf(planOf(response));
  }

  add(response: unknown): void {
    const { batchResponseBytes, depth } = this.#exchange.host.limits;
    if (this.#outline) this.#bytes += heapSizeOf(response, this.#outline, batchResponseBytes - this.#bytes, depth);
  }

  /** Throws if no further item may run. Returns a promise if it has to wait for other requests to end. */
  makeRoom(): Promise<void> | undefined {
    const exchange = this.#exchange;
    const limit = exchange.host.limits.batchResponseBytes;
    if (this.#bytes > limit) throw (this.#refusal ??= responsesTooLarge(limit));
    if (this.#bytes <= this.#held || this.#holding) return this.#holding;
    const more = this.#bytes - this.#held + SMALL_HEAP_BYTES;
    this.#held += more;
    // A refusal stays, for the items that are left.
    return (this.#holding = exchange.host.memory.hold(exchange, more)?.then(() => (this.#holding = undefined)));
  }
}

function responsesTooLarge(limit: number): ServiceError {
  const message = `The responses before this item take more than the ${limit} bytes that limits.batchResponseBytes allows, so it has not run. Send smaller batches`;
  return new ServiceError(406, message, { errorCode: "BatchResponseTooLarge" });
}
