// Runs the steps of a read or a write a few milliseconds at a time.
import { encodeText } from "../bytes/encode.js";
import { OutputBuffer } from "../bytes/output-buffer.js";
import { UnfinishedRead } from "../core/async.js";
import { textError } from "../core/errors.js";
import type { Codec, Output, Schema, Writable } from "../core/format.js";
import { NO_OPTIONS } from "../core/options.js";
import { type Steps, WholeWriteNeeded } from "../core/steps.js";
import { TimeSlice } from "../core/time-slice.js";
import { asBytes, builtInCoderOf, type StepWriter } from "./coder.js";
import { FillMeter, metered } from "./fill-limit.js";

/** Options of `decodeInSlices` and `encodeInSlices`. */
export interface SliceOptions {
  /** Ends the work before its next slice. */
  readonly signal?: AbortSignal | undefined;
  /** How many bytes may be written (`TextTooLong`). No bound by default. */
  readonly maxBytes?: number | undefined;
  /** Lets a short result share its `ArrayBuffer` with others, as a small `Buffer` does, which is quicker. */
  readonly pooled?: boolean | undefined;
  /** Says that the value is written only to check it. A short result is then left empty, which is quicker. */
  readonly discard?: boolean | undefined;
}

const CHUNK_BYTES = 1024 * 1024;
const NO_BYTES = /* @__PURE__ */ new Uint8Array();

/**
 * Like `codec.decode`, but lets other work run while it reads a long text. It is a reading function for `readAsync`,
 * which returns a promise only if there is a wait. A custom codec reads in one go.
 *
 * @example
 * const orders = await readAsync(() => decodeInSlices(json.codec(Orders), bytes));
 */
export function decodeInSlices<S extends Schema>(
  codec: Codec<S>,
  input: Uint8Array,
  options?: SliceOptions,
): Output<S> {
  const builtIn = builtInCoderOf(codec);
  const steps = builtIn?.coder.readInSteps?.(input);
  if (!builtIn || !steps) return codec.decode(input);
  return readInSlices(steps, new FillMeter(builtIn.options), options) as Output<S>;
}

/** Returns the value, or throws an `UnfinishedRead` if one slice is not enough. */
export function readInSlices(steps: Steps<unknown>, meter: FillMeter, options?: SliceOptions): unknown {
  const run = new SlicedRun(steps, options, meter);
  const step = run.slice();
  if (step.done) return step.value;
  throw new UnfinishedRead(() =>
    run.finish(step.value).catch((error: unknown) => {
      if (error instanceof UnfinishedRead) return error.resume();
      throw error;
    }),
  );
}

/**
 * Like `codec.encode`, but lets other work run while it writes a large value, which must not change meanwhile. Returns
 * a promise only if there is a wait. A custom codec writes in one go.
 */
export function encodeInSlices<S extends Schema>(
  codec: Codec<S>,
  value: Writable<S>,
  options?: SliceOptions,
): Uint8Array | Promise<Uint8Array> {
  const maxBytes = options?.maxBytes ?? Infinity;
  const coder = builtInCoderOf(codec)?.coder;
  const write = coder?.writeInSteps?.(value);
  if (!write && coder && options?.discard && maxBytes === Infinity) {
    coder.write(value, "nothing");
    return NO_BYTES;
  }
  if (!write) {
    const bytes = coder && options?.pooled ? asBytes(coder.write(value, "pooled")) : codec.encode(value);
    checkLength(bytes?.length, maxBytes);
    return bytes;
  }
  return resultInSlices(
    bytesOf(write, () => codec.encode(value), maxBytes),
    options,
  );
}

/** Returns a promise only if one slice is not enough. */
export function resultInSlices<Result>(steps: Steps<Result>, options?: SliceOptions): Result | Promise<Result> {
  const run = new SlicedRun(steps, options);
  const step = run.slice();
  return step.done ? step.value : run.finish(step.value);
}

/** Empties the buffer between steps, since growing a large one would be a long step itself. */
function* bytesOf(write: StepWriter, writeWhole: () => Uint8Array, maxBytes: number): Steps<Uint8Array> {
  const output = OutputBuffer.borrow();
  const chunks: Uint8Array[] = [];
  let length = 0;
  const keep = (chunk: Uint8Array): Uint8Array => (checkLength((length += chunk.length), maxBytes), chunk);
  try {
    const steps = write(output);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      if (output.at >= CHUNK_BYTES) chunks.push(keep(output.take()));
      yield step.value;
    }
    chunks.push(keep(output.take()));
    if (step.value) chunks.unshift(keep(encodeText(step.value)));
  } catch (error) {
    if (!(error instanceof WholeWriteNeeded)) throw error;
    length = 0;
    return keep(writeWhole());
  } finally {
    output.release();
  }
  if (chunks.length === 1) return chunks[0] as Uint8Array;
  const bytes = new Uint8Array(length);
  for (let at = 0, chunk = chunks.shift(); chunk; at += chunk.length, chunk = chunks.shift()) {
    bytes.set(chunk, at);
    yield;
  }
  return bytes;
}

function checkLength(length: number, maxBytes: number): void {
  if (length > maxBytes) throw textError("TextTooLong", `the text is longer than ${maxBytes} bytes`);
}

type Step<Result> = IteratorResult<Promise<void> | undefined, Result>;

class SlicedRun<Result> {
  readonly #time = new TimeSlice();

  constructor(
    readonly steps: Steps<Result>,
    readonly options: SliceOptions | undefined,
    readonly meter = new FillMeter(NO_OPTIONS),
  ) {}

  /** Takes steps up to the last, to one that waits, or to the end of the slice. */
  slice(failure?: { readonly error: unknown }): Step<Result> {
    const { steps } = this;
    return metered(this.meter, () => {
      let step = failure ? steps.throw(failure.error) : steps.next();
      while (!step.done && !step.value && !this.#time.isOver) step = steps.next();
      return step;
    });
  }

  async finish(awaited: Promise<void> | undefined): Promise<Result> {
    for (;;) {
      const failure = await awaited?.then(
        () => undefined,
        (error: unknown) => ({ error }),
      );
      if (this.#time.isOver) await this.#time.next();
      this.options?.signal?.throwIfAborted();
      const step = this.slice(failure);
      if (step.done) return step.value;
      awaited = step.value;
    }
  }
}
