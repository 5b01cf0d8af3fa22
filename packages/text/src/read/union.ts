// Finds the variant that a node is: by its discriminator, by its `__type`, or by trying each.
import { cached } from "../core/cache.js";
import { leavesOf, listChoices, tagFields } from "../plan/inspect.js";
import { mayBeObjectNode } from "../plan/kinds.js";
import { foldName, variantNamed } from "../plan/names.js";
import type { UnionPlan, Variant } from "../plan/types.js";
import { ListNode, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { splitTypeTag } from "../tree/tags.js";
import { type CoreReader, FAILED, type MutableIssue, type ReadContext, type ReaderOf } from "./context.js";
import { unknownType } from "./late-bound.js";

/** What came of reading a node as one variant. */
export interface VariantTrial {
  readonly variant: Variant;
  readonly value: unknown;
  readonly dropped: number;
  readonly issues: readonly MutableIssue[];
}

export function unionReader(plan: UnionPlan, readerOf: ReaderOf): CoreReader {
  if (plan.discriminator !== undefined) return discriminatedReader(plan, readerOf);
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
      return unknownType(plan.variants, tagged?.tag, context);
    }
    return readBest(plan, inTrialOrder(plan), node, context, readerOf);
  };
}

/** As declared, except that dates come before strings, which would take them all. */
export const inTrialOrder = /* @__PURE__ */ cached(({ variants }: UnionPlan): readonly Variant[] => {
  const firstString = variants.findIndex(({ plan }) => plan.kind === "string");
  const rank = (variant: Variant): number => {
    const index = variants.indexOf(variant);
    return variant.plan.kind === "date" && firstString >= 0 ? Math.min(index, firstString - 0.5) : index;
  };
  return variants.toSorted((a, b) => rank(a) - rank(b));
});

function readBest(
  plan: UnionPlan,
  variants: readonly Variant[],
  node: Exclude<Node, null>,
  context: ReadContext,
  readerOf: ReaderOf,
): unknown {
  const trials = tryVariants(plan, variants, node, context, readerOf);
  const best = bestTrial(trials);
  if (best) {
    const rival =
      plan.exclusive &&
      trials.find(
        (trial) => trial.variant !== best.variant && trial.value !== FAILED && trial.dropped === best.dropped,
      );
    if (rival) return context.fail("invalid_union", "expected a value that fits one variant only", node);
    context.dropped += best.dropped;
    return best.value;
  }
  // The variant that came closest says more than a list of them all.
  const near = trials
    .slice(-variants.length)
    .filter(({ issues }) => issues.some(({ code, path }) => path.length || code !== "unreadable"));
  const [closest] = near.sort((a, b) => a.issues.length + a.dropped - b.issues.length - b.dropped);
  if (!closest) return context.mismatch(plan, node);
  context.issues.push(...closest.issues.map((issue) => ({ ...issue })));
  return FAILED;
}

/** The first of the variants that lose the fewest fields. */
export function bestTrial(trials: readonly VariantTrial[]): VariantTrial | undefined {
  let best: VariantTrial | undefined;
  for (const trial of trials) if (trial.value !== FAILED && (!best || trial.dropped < best.dropped)) best = trial;
  return best;
}

/** Tries the variants strictly, then leniently, until one reads the node without dropping a field. */
export function tryVariants(
  plan: UnionPlan,
  variants: readonly Variant[],
  node: Node,
  context: ReadContext,
  readerOf: ReaderOf,
): VariantTrial[] {
  const outer = { strict: context.strict, dropped: context.dropped, trials: context.trials };
  const memory = node instanceof ObjectNode || node instanceof ListNode ? memoryOf(node, context) : undefined;
  const trials: VariantTrial[] = [];
  let isSettled = false;

  for (const strict of outer.strict ? [true] : [true, false]) {
    if (isSettled) break;
    context.strict = strict;
    for (const variant of variants) {
      const key = strict ? variant : variant.plan;
      let trial = memory?.get(key) as VariantTrial | undefined;
      if (!trial) {
        const known = context.issues.length;
        context.dropped = 0;
        const value = readerOf(variant.plan)(node, context);
        trial = { variant, value, dropped: context.dropped, issues: context.issues.splice(known) };
        memory?.set(key, trial);
      }
      trials.push(trial);
      isSettled ||= trial.value !== FAILED && !trial.dropped;
      if (!plan.exclusive && isSettled) break;
    }
  }
  context.strict = outer.strict;
  context.dropped = outer.dropped;
  context.trials = outer.trials;
  return trials;
}

function memoryOf(node: Node, context: ReadContext): Map<object, unknown> {
  context.trials ??= new Map();
  const memory = context.trials.get(node) ?? new Map<object, unknown>();
  context.trials.set(node, memory);
  return memory;
}

function discriminatedReader(plan: UnionPlan, readerOf: ReaderOf): CoreReader {
  const choices = plan.variants.flatMap((variant) =>
    tagFields(plan, variant.plan).flatMap(({ name, plan }) =>
      (plan.kind === "enum" ? plan.members : []).map((member) => ({
        variant,
        name,
        text: String(member.name ?? member.value),
        value: String(member.value),
      })),
    ),
  );
  const names = new Set(choices.map(({ name }) => name));
  const foldedNames = new Set([...names].map(foldName));
  const untagged = plan.variants.filter((variant) =>
    tagFields(plan, variant.plan).some(({ plan }) => plan.optional || plan.nullable),
  );
  const matching = (text: string): Variant[] => {
    const exact = choices.filter((choice) => choice.text === text || choice.value === text);
    const found = exact.length
      ? exact
      : choices.filter((choice) => choice.text.toLowerCase() === text.trim().toLowerCase());
    return [...new Set(found.map(({ variant }) => variant))];
  };
  const byText = new Map(choices.map(({ text }) => [text, matching(text)]));

  return (node, context) => {
    if (!(node instanceof ObjectNode)) return context.mismatch(plan, node);
    let at = node.keys.findLastIndex((key) => names.has(textOf(key) ?? ""));
    if (at < 0) at = node.keys.findLastIndex((key) => foldedNames.has(foldName(textOf(key) ?? "")));
    const text = textOf(node.values[at]);
    const variants = text === undefined ? untagged : (byText.get(text) ?? matching(text));

    const tagged = text === undefined ? splitTypeTag(node) : undefined;
    const named = tagged && variantNamed(plan.variants, tagged.tag);
    const choice = named && choices.find(({ variant }) => variant === named);
    if (choice && tagged?.content instanceof ObjectNode) {
      const { keys, values } = tagged.content;
      return readerOf(choice.variant.plan)(new ObjectNode([...keys, choice.name], [...values, choice.text]), context);
    }
    if (variants.length > 1) return readBest(plan, variants, node, context, readerOf);
    if (variants[0]) return readerOf(variants[0].plan)(node, context);

    const expected = `expected ${listChoices([...byText.keys()])}`;
    const found = text ?? tagged?.tag;
    const report = (): unknown => context.fail(found === undefined ? "required" : "invalid_union", expected, found);
    return context.part(report, undefined, plan.discriminator ?? "", node.lines?.[at]);
  };
}
