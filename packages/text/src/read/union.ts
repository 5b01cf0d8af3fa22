// Finds the variant that a node is: by its `__type`, or by trying each.
import { cached } from "../core/cache.js";
import { leavesOf, needsZod } from "../plan/inspect.js";
import { mayBeObjectNode } from "../plan/kinds.js";
import { variantNamed } from "../plan/type-names.js";
import type { UnionPlan, Variant } from "../plan/types.js";
import { type Node, ObjectNode } from "../tree/nodes.js";
import { splitTypeTag } from "./type-tag.js";
import type { CoreReader, ReadContext, ReaderOf } from "./context.js";
import { unknownType } from "./late-bound.js";
import { readRefinedUnion } from "./refined-union.js";
import { ambiguity, noVariantFits } from "./union-failures.js";
import { bestTrial, fits, inTrialOrder, tryVariants, type VariantTrial } from "./variant-trials.js";

export function unionReader(plan: UnionPlan, readerOf: ReaderOf): CoreReader {
  const leaves = leavesOf(plan);
  // Whether a variant may itself use a `__type` that names none of this union's variants.
  const passesTagsOn = plan.variants.some(({ plan }) =>
    plan.kind === "object"
      ? plan.rest || plan.fields.some(({ name }) => /^(__|\$)type$/.test(name))
      : mayBeObjectNode(plan),
  );
  const needsTag =
    leaves.every((leaf) => leaf.zodParts.tagged || !mayBeObjectNode(leaf)) &&
    leaves.filter((leaf) => leaf.kind === "object").length > 1;

  return (node, context) => {
    const tagged = splitTypeTag(node);
    const named = tagged && variantNamed(plan.variants, tagged.tag);
    if (named) return readerOf(named.plan)(tagged.content, context);
    if (tagged ? !passesTagsOn : needsTag && node instanceof ObjectNode && !context.options.excludeTypeInfo) {
      return unknownType(plan.variants, tagged?.tag);
    }
    return readBest(plan, inTrialOrder(plan), node, context, readerOf);
  };
}

export function readBest(
  plan: UnionPlan,
  variants: readonly Variant[],
  node: Exclude<Node, null>,
  context: ReadContext,
  readerOf: ReaderOf,
): unknown {
  if (context.purpose === "output" && hasRefinedVariant(plan)) {
    return readRefinedUnion(plan, variants, node, context, readerOf);
  }
  const trials = tryVariants(plan, variants, node, context, readerOf);
  const best = bestTrial(trials);
  if (!best) return noVariantFits(plan, trials.slice(-variants.length), node, context);
  const hasRival = (trial: VariantTrial): boolean =>
    trial.variant !== best.variant && fits(trial) && trial.dropped === best.dropped;
  // Refinements may yet rule the rival out.
  const isFinal = context.purpose === "output" || !hasRefinedVariant(plan);
  if (plan.exclusive && isFinal && trials.some(hasRival)) return ambiguity(plan, node, context);
  context.dropped += best.dropped;
  return best.result;
}

const hasRefinedVariant = /* @__PURE__ */ cached(({ variants }: UnionPlan) =>
  variants.some(({ plan }) => needsZod(plan)),
);
