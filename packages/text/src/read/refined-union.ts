// A union whose variants have refinements or transforms, which must not run twice. Trials, which run none, rank the
// variants. Each is then read at most once, until one passes.
import type { UnionPlan, Variant } from "../plan/types.js";
import { ListNode, type Node, ObjectNode } from "../tree/nodes.js";
import type { ReadContext, ReaderOf } from "./context.js";
import { Incomplete, whenSettled } from "./result.js";
import { ambiguity, closestOf, noVariantFits } from "./union-failures.js";
import { bestTrial, fits, tryVariant, tryVariants, type VariantTrial } from "./variant-trials.js";

export function readRefinedUnion(
  plan: UnionPlan,
  variants: readonly Variant[],
  node: Node,
  outer: ReadContext,
  readerOf: ReaderOf,
): unknown {
  const context = outer.fork();
  if (node instanceof ObjectNode || node instanceof ListNode) context.trials ??= new Map();
  const trialContext = context.fork("trial");
  const readAs = ({ variant, strict }: VariantTrial): unknown => {
    context.strict = strict;
    return tryVariant(variant, node, context, readerOf).result;
  };

  const first = bestTrial(tryVariants(plan, variants, node, trialContext, readerOf));
  const result = first && readAs(first);
  if (first && !plan.exclusive && !(result instanceof Incomplete)) return result;
  return whenSettled(result, (settled) => {
    const trials = tryVariants(plan, variants, node, trialContext, readerOf, true);
    const union = { plan, variants, node, context, trials, readAs };
    return readOthers(union, first ? [{ ...first, result: settled }] : []);
  });
}

interface UnionRead {
  readonly plan: UnionPlan;
  readonly variants: readonly Variant[];
  readonly node: Node;
  readonly context: ReadContext;
  /** Every trial of every variant, the most lenient last. */
  readonly trials: readonly VariantTrial[];
  readAs(trial: VariantTrial): unknown;
}

/** @param read The variants that have been read in full so far. */
function readOthers(union: UnionRead, read: readonly VariantTrial[]): unknown {
  const { plan, variants, node, context, trials } = union;
  const readingOf = ({ variant }: VariantTrial) => read.find((each) => each.variant === variant);
  const goOnWith = (trial: VariantTrial): unknown =>
    whenSettled(union.readAs(trial), (result) => readOthers(union, [...read, { ...trial, result }]));

  const [winner, rival] = read.filter(fits);
  if (rival) return ambiguity(plan, node, context);
  const next = bestTrial(trials.filter((trial) => !readingOf(trial)));
  if (winner) {
    const mayRival = plan.exclusive && next?.dropped === winner.dropped && next.strict === winner.strict;
    return mayRival ? goOnWith(next) : winner.result;
  }
  if (next) return goOnWith(next);

  const failed = trials.slice(-variants.length).map((trial) => readingOf(trial) ?? trial);
  const closest = closestOf(failed);
  // A trial has not seen what the refinements would say.
  return closest && !readingOf(closest) ? goOnWith(closest) : noVariantFits(plan, failed, node, context);
}
