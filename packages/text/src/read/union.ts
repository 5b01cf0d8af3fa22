// Finds the variant that a node is: by its discriminator, by its `__type`, or by trying each.
import { cached } from "../core/cache.js";
import { leavesOf, listChoices, tagFields } from "../plan/inspect.js";
import { foldName, variantNamed } from "../plan/names.js";
import type { UnionPlan, Variant } from "../plan/types.js";
import { Items, Members, type Node, textOf } from "../tree/nodes.js";
import { untag } from "../tree/tags.js";
import { unknownType } from "./late-bound.js";
import { type CoreReader, FAILED, type OpenIssue, type ReaderOf, type Reading } from "./context.js";

/** What came of reading a node as one variant. */
export interface Trial {
  readonly variant: Variant;
  readonly value: unknown;
  readonly dropped: number;
  readonly issues: readonly OpenIssue[];
}

export function unionReader(plan: UnionPlan, readerOf: ReaderOf): CoreReader {
  if (plan.discriminator !== undefined) return discriminatedReader(plan, readerOf);
  const leaves = leavesOf(plan);
  // Such a variant may make something of a tag that names none of ours.
  const passesTagsOn = plan.variants.some(
    ({ plan }) =>
      /^(union|unknown|record|map)$/.test(plan.kind) ||
      (plan.kind === "object" && (plan.rest || plan.fields.some(({ name }) => /^(__|\$)type$/.test(name)))),
  );
  const needsTag =
    leaves.every((leaf) => leaf.hooks.tagged || !/^(object|unknown|record|map)$/.test(leaf.kind)) &&
    leaves.filter((leaf) => leaf.kind === "object").length > 1;

  return (node, reading) => {
    const tagged = untag(node);
    const named = tagged && variantNamed(plan.variants, tagged.tag);
    if (named) return readerOf(named.plan)(tagged.content, reading);
    if (tagged ? !passesTagsOn : needsTag && node instanceof Members && !reading.options.excludeTypeInfo) {
      return unknownType(plan.variants, tagged?.tag, reading);
    }
    return readBest(plan, inTrialOrder(plan), node, reading, readerOf);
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
  reading: Reading,
  readerOf: ReaderOf,
): unknown {
  const trials = tryVariants(plan, variants, node, reading, readerOf);
  const best = bestOf(trials);
  if (best) {
    const rival =
      plan.exclusive &&
      trials.find(
        (trial) => trial.variant !== best.variant && trial.value !== FAILED && trial.dropped === best.dropped,
      );
    if (rival) return reading.fail("invalid_union", "expected a value that fits one variant only", node);
    reading.dropped += best.dropped;
    return best.value;
  }
  // The variant that came closest says more than a list of them all.
  const near = trials
    .slice(-variants.length)
    .filter(({ issues }) => issues.some(({ code, path }) => path.length || code !== "unreadable"));
  const [closest] = near.sort((a, b) => a.issues.length + a.dropped - b.issues.length - b.dropped);
  if (!closest) return reading.mismatch(plan, node);
  reading.issues.push(...closest.issues.map((issue) => ({ ...issue })));
  return FAILED;
}

/** The first of the variants that lose the fewest members. */
export function bestOf(trials: readonly Trial[]): Trial | undefined {
  let best: Trial | undefined;
  for (const trial of trials) if (trial.value !== FAILED && (!best || trial.dropped < best.dropped)) best = trial;
  return best;
}

/** Tries the variants by how the text looks, then leniently, until one loses nothing. */
export function tryVariants(
  plan: UnionPlan,
  variants: readonly Variant[],
  node: Node,
  reading: Reading,
  readerOf: ReaderOf,
): Trial[] {
  const outer = { strict: reading.strict, dropped: reading.dropped, trials: reading.trials };
  const memory = node instanceof Members || node instanceof Items ? memoryOf(node, reading) : undefined;
  const trials: Trial[] = [];
  let isSettled = false;

  for (const strict of outer.strict ? [true] : [true, false]) {
    if (isSettled) break;
    reading.strict = strict;
    for (const variant of variants) {
      const key = strict ? variant : variant.plan;
      let trial = memory?.get(key) as Trial | undefined;
      if (!trial) {
        const known = reading.issues.length;
        reading.dropped = 0;
        const value = readerOf(variant.plan)(node, reading);
        trial = { variant, value, dropped: reading.dropped, issues: reading.issues.splice(known) };
        memory?.set(key, trial);
      }
      trials.push(trial);
      isSettled ||= trial.value !== FAILED && !trial.dropped;
      if (!plan.exclusive && isSettled) break;
    }
  }
  reading.strict = outer.strict;
  reading.dropped = outer.dropped;
  reading.trials = outer.trials;
  return trials;
}

function memoryOf(node: Node, reading: Reading): Map<object, unknown> {
  reading.trials ??= new Map();
  const memory = reading.trials.get(node) ?? new Map<object, unknown>();
  reading.trials.set(node, memory);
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

  return (node, reading) => {
    if (!(node instanceof Members)) return reading.mismatch(plan, node);
    let at = node.keys.findLastIndex((key) => names.has(textOf(key) ?? ""));
    if (at < 0) at = node.keys.findLastIndex((key) => foldedNames.has(foldName(textOf(key) ?? "")));
    const text = textOf(node.values[at]);
    const variants = text === undefined ? untagged : (byText.get(text) ?? matching(text));

    const tagged = text === undefined ? untag(node) : undefined;
    const named = tagged && variantNamed(plan.variants, tagged.tag);
    const choice = named && choices.find(({ variant }) => variant === named);
    if (choice && tagged?.content instanceof Members) {
      const { keys, values } = tagged.content;
      return readerOf(choice.variant.plan)(new Members([...keys, choice.name], [...values, choice.text]), reading);
    }
    if (variants.length > 1) return readBest(plan, variants, node, reading, readerOf);
    if (variants[0]) return readerOf(variants[0].plan)(node, reading);

    const expected = `expected ${listChoices([...byText.keys()])}`;
    const found = text ?? tagged?.tag;
    const report = (): unknown => reading.fail(found === undefined ? "required" : "invalid_union", expected, found);
    return reading.part(report, undefined, plan.discriminator ?? "", node.lines?.[at]);
  };
}
