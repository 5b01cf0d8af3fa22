// Tries a node as each variant of a union.
import { cached } from "../core/cache.js";
import type { Plan, UnionPlan, Variant } from "../plan/types.js";
import { ListNode, type Node, ObjectNode } from "../tree/nodes.js";
import type { ReadContext, ReaderOf, ReadPurpose } from "./context.js";
import { Failure } from "./result.js";

/** What came of reading a node as one variant. */
export interface VariantTrial {
  readonly variant: Variant;
  readonly strict: boolean;
  readonly result: unknown;
  readonly dropped: number;
}

export const fits = ({ result }: VariantTrial): boolean => !(result instanceof Failure);

/** As declared, except that dates come before strings, which would take them all. */
export const inTrialOrder = /* @__PURE__ */ cached(({ variants }: UnionPlan): readonly Variant[] => {
  const firstString = variants.findIndex(({ plan }) => plan.kind === "string");
  const rank = (variant: Variant): number => {
    const index = variants.indexOf(variant);
    return variant.plan.kind === "date" && firstString >= 0 ? Math.min(index, firstString - 0.5) : index;
  };
  return variants.toSorted((a, b) => rank(a) - rank(b));
});

/** The first of the variants that lose the fewest fields. */
export function bestTrial(trials: readonly VariantTrial[]): VariantTrial | undefined {
  let best: VariantTrial | undefined;
  for (const trial of trials) if (fits(trial) && (!best || trial.dropped < best.dropped)) best = trial;
  return best;
}

/** Tries the variants strictly, then leniently, until one reads the node without dropping a field. */
export function tryVariants(
  plan: UnionPlan,
  variants: readonly Variant[],
  node: Node,
  context: ReadContext,
  readerOf: ReaderOf,
  triesAll = false,
): VariantTrial[] {
  const outer = { strict: context.strict, dropped: context.dropped, trials: context.trials };
  if (node instanceof ObjectNode || node instanceof ListNode) context.trials ??= new Map();
  const trials: VariantTrial[] = [];
  let isSettled = false;

  for (const strict of outer.strict ? [true] : [true, false]) {
    if (isSettled) break;
    context.strict = strict;
    for (const variant of variants) {
      const trial = tryVariant(variant, node, context, readerOf);
      trials.push(trial);
      isSettled ||= !triesAll && fits(trial) && !trial.dropped;
      if (!plan.exclusive && isSettled) break;
    }
  }
  context.strict = outer.strict;
  context.dropped = outer.dropped;
  context.trials = outer.trials;
  return trials;
}

export function tryVariant(variant: Variant, node: Node, context: ReadContext, readerOf: ReaderOf): VariantTrial {
  const { strict } = context;
  const memory =
    node instanceof ObjectNode || node instanceof ListNode ? memoryOf(node, variant.plan, context) : undefined;
  const slot = memory ? SLOTS[context.purpose] + Number(strict) : 0;
  const known = memory?.[slot] as VariantTrial | undefined;
  if (known) return { ...known, variant };
  context.dropped = 0;
  const result = readerOf(variant.plan)(node, context);
  const trial = { variant, strict, result, dropped: context.dropped };
  if (memory) memory[slot] = trial;
  return trial;
}

/** Where the lenient trial for each purpose is remembered. The strict one follows it. */
const SLOTS: Record<ReadPurpose, number> = { output: 0, trial: 2, input: 4 };

function memoryOf(node: Node, plan: Plan, { trials }: ReadContext): unknown[] {
  const byPlan = trials?.get(node) ?? new Map<Plan, unknown[]>();
  const memory = byPlan.get(plan) ?? [];
  trials?.set(node, byPlan.set(plan, memory));
  return memory;
}
