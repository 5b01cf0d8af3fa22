// The variant of a large value is found from the first items of its lists, so that it need not be written whole first.
import { TextError } from "../core/errors.js";
import type { UnionPlan, Variant } from "../plan/types.js";
import { readerOf } from "../read/reader.js";
import { Failure } from "../read/result.js";
import { isLargeValue } from "../plan/weight.js";
import type { Deferrer, WriteContext, WriterOf } from "./context.js";
import { readBackContext } from "./read-back.js";

const ITEMS_OF_SAMPLE = 8;

/** Writes only the first items of each large list. */
export const SAMPLER: Deferrer = {
  takes: (value, plan) => Array.isArray(value) && isLargeValue(value, plan),
  add({ node, parts, add }, context) {
    (parts as unknown[]).slice(0, ITEMS_OF_SAMPLE).forEach((part, index) => add(node, part, index, context));
  },
  get provisional() {
    return SAMPLER;
  },
};

/** The one variant that a large value can be written as and read as, if a sample rules out all the others. */
export function onlyVariantOf(
  plan: UnionPlan,
  candidates: readonly Variant[],
  value: unknown,
  context: WriteContext,
  writerOf: WriterOf,
): Variant | undefined {
  // With references, the sample would be kept as the value's tree.
  if (context.shared) return undefined;
  if (!context.deferrer || context.deferrer === SAMPLER || !isLargeValue(value, plan)) return undefined;
  const [only, another] = candidates
    .map((variant) => ({ variant, sample: context.attempt(writerOf(variant.plan), value, "Invalid", SAMPLER) }))
    .filter(({ sample }) => !(sample instanceof TextError));
  const sample = only?.sample;
  if (another || !sample || sample instanceof TextError) return undefined;
  // By types alone, since a sample may be too short for a check that the whole passes.
  const couldBe = ({ plan }: Variant) =>
    !(readerOf(plan)(sample, readBackContext(context).fork("input")) instanceof Failure);
  return plan.variants.some((other) => other !== only.variant && couldBe(other)) ? undefined : only.variant;
}
