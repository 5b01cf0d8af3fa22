// Reads a tree with long nodes in steps. The readers are plain functions, so one that comes to a long node is broken
// off. That node is then read in steps, its result is kept, and the reader is called again, to find it there.
import { currentMeter, type FillMeter } from "../codec/fill-limit.js";
import { readInSlices } from "../codec/slices.js";
import { limitOf } from "../core/options.js";
import { outcomeOf, type Steps } from "../core/steps.js";
import { TimeSlice } from "../core/time-slice.js";
import { isList } from "../plan/kinds.js";
import { slicedRunner } from "../plan/sliced-run.js";
import type { ListPlan, Plan } from "../plan/types.js";
import { LongListNode, type LongPart } from "../tree/long.js";
import { isLongNode, type ListNode, type Node, type ObjectNode } from "../tree/nodes.js";
import { type CoreReader, type LongNodeReader, type ReadContext, type Reader, resultOfRead } from "./context.js";
import { longTreeOfData } from "./long-data.js";
import { itemsOf, partsInSteps } from "./long-parts.js";
import { readerOf } from "./reader.js";
import { Pending, promised, whenSettled } from "./result.js";
import { readTree } from "./root.js";
import { isReadByRow, RowReader } from "./rows.js";

/** Like `readTree`. */
export function* readTreeInSteps(
  plan: Plan,
  node: Node | undefined,
  context: ReadContext,
  line?: number,
): Steps<unknown> {
  const long = beginLongRead(context);
  const { options } = context;
  if (
    node instanceof LongListNode &&
    isList(plan) &&
    node.length <= limitOf(options, "rows") &&
    isReadByRow(plan, options)
  )
    return yield* readByRow(plan, node, context, long);
  return yield* long.complete(() => readTree(plan, node, context, line), context);
}

function* readByRow(plan: ListPlan, list: LongListNode, context: ReadContext, long: LongNodes): Steps<unknown> {
  const reader = new RowReader(plan.item, context);
  const read = readerOf(plan.item);
  for (const stretch of list.stretches) {
    const { scanned, parsed } = itemsOf(stretch, plan.item, context);
    for (let at = 0; at < stretch.count; at++) {
      if (scanned && reader.accept(scanned[at], undefined)) continue;
      const { node, line } = parsed().partAt(at);
      const outcome = isLongNode(node)
        ? yield* outcomeOf(long.complete(() => read(node, context), context))
        : undefined;
      reader.read(node, line, undefined, outcome);
      yield;
    }
    yield reader.settle();
  }
  return reader.finish(plan);
}

/** Returns the result of a reader, and throws for no issue. */
export function readNodeInSteps(read: Reader, node: Node | undefined, context: ReadContext): Steps<unknown> {
  return beginLongRead(context).complete(() => read(node, context), context);
}

/** Runs the read of one part in slices of its own. It begins in a later turn, since there may be many such parts. */
export function readInLaterTurns(steps: Steps<unknown>, { options }: ReadContext): Pending {
  const meter = currentMeter(options);
  return new Pending(new TimeSlice().next().then(() => promised(readNow(steps, meter))));
}

function readNow(steps: Steps<unknown>, meter: FillMeter): unknown {
  // Steps that have waited may end in a result that is pending itself.
  return whenSettled(
    resultOfRead(() => readInSlices(steps, meter)),
    (settled) => settled,
  );
}

function* readData(core: CoreReader, data: unknown, context: ReadContext): Steps<unknown> {
  context.trials = undefined;
  return yield* readNodeInSteps(core as Reader, yield* longTreeOfData(data, context.depth), context);
}

function beginLongRead(context: ReadContext): LongNodes {
  // A `$ref` has to find its value finished.
  if (!context.references) context.runInSlices = slicedRunner(context.maxIssues);
  return (context.long = new LongNodes());
}

/** Not an `Error`, which would take a stack trace. */
class Interruption {
  constructor(readonly steps: Steps) {}
}

interface KeptResult {
  readonly read: CoreReader;
  readonly manner: string;
  readonly result: unknown;
  readonly dropped: number;
}

class LongNodes implements LongNodeReader {
  readonly #kept = new WeakMap<LongPart, KeptResult[]>();
  /** False in what runs after a promise, where nothing would catch an interruption. */
  #mayInterrupt = false;

  *complete<Result>(read: () => Result, context: ReadContext): Steps<Result> {
    const { strict, dropped, trials, source } = context;
    for (;;) {
      let steps: Steps;
      this.#mayInterrupt = true;
      try {
        return read();
      } catch (thrown) {
        if (!(thrown instanceof Interruption)) throw thrown;
        steps = thrown.steps;
      } finally {
        this.#mayInterrupt = false;
      }
      try {
        yield* steps;
      } finally {
        Object.assign(context, { strict, dropped, trials, source });
      }
    }
  }

  once(read: CoreReader, node: LongPart, context: ReadContext): unknown {
    const kept = this.#find(read, node, context);
    if (kept) return kept.result;
    const keep = this.#keeper(read, node, context);
    return keep(read(node, context));
  }

  parts(plan: Plan, core: CoreReader, node: ListNode | ObjectNode, context: ReadContext): unknown {
    const kept = this.#find(core, node, context);
    if (kept) return kept.result;
    const steps = this.#mayInterrupt && partsInSteps(plan, node, { core, context, long: this });
    if (!steps) return core(node, context);
    const keep = this.#keeper(core, node, context);
    // A union around this node would remember its trials of every small part.
    context.trials = undefined;
    return this.interrupt(andKeep(steps, keep));
  }

  interrupt(steps: Steps): void {
    // oxlint-disable-next-line typescript/only-throw-error
    if (this.#mayInterrupt) throw new Interruption(steps);
  }

  data(core: CoreReader, data: unknown, context: ReadContext): unknown {
    return readNow(readData(core, data, context.fork()), currentMeter(context.options));
  }

  #find(read: CoreReader, node: LongPart, context: ReadContext): KeptResult | undefined {
    const manner = mannerOf(context);
    const kept = this.#kept.get(node)?.find((each) => each.read === read && each.manner === manner);
    context.dropped += kept?.dropped ?? 0;
    return kept;
  }

  #keeper(read: CoreReader, node: LongPart, context: ReadContext): (result: unknown) => unknown {
    const [manner, before] = [mannerOf(context), context.dropped];
    return (result) => {
      const kept = { read, manner, result, dropped: context.dropped - before };
      this.#kept.set(node, [...(this.#kept.get(node) ?? []), kept]);
      return result;
    };
  }
}

function* andKeep(steps: Steps<unknown>, keep: (result: unknown) => unknown): Steps {
  keep(yield* steps);
}

function mannerOf({ purpose, strict, source }: ReadContext): string {
  return `${purpose} ${strict} ${source}`;
}
