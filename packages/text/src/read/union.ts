// Finds the variant that a node is: by its `__type`, or by trying each.
import { cached } from "../core/cache.js";
import { leavesOf, needsZod } from "../plan/inspect.js";
import { mayBeObjectNode } from "../plan/kinds.js";
import { issueOf, ownMessage } from "../plan/messages.js";
import { variantNamed } from "../plan/names.js";
import type { Plan, UnionPlan, Variant } from "../plan/types.js";
import { ListNode, type Node, ObjectNode } from "../tree/nodes.js";
import { splitTypeTag } from "../tree/tags.js";
import type { CoreReader, ReadContext, ReaderOf } from "./context.js";
import { fail, mismatch, wording } from "./failures.js";
import { unknownType } from "./late-bound.js";
import { Failure, whenSettled } from "./result.js";

/** What came of reading a node as one variant. */
export interface VariantTrial {
  readonly variant: Variant;
  readonly strict: boolean;
  readonly result: unknown;
  readonly dropped: number;
}

const fits = ({ result }: VariantTrial): boolean => !(result instanceof Failure);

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

/** As declared, except that dates come before strings, which would take them all. */
export const inTrialOrder = /* @__PURE__ */ cached(({ variants }: UnionPlan): readonly Variant[] => {
  const firstString = variants.findIndex(({ plan }) => plan.kind === "string");
  const rank = (variant: Variant): number => {
    const index = variants.indexOf(variant);
    return variant.plan.kind === "date" && firstString >= 0 ? Math.min(index, firstString - 0.5) : index;
  };
  return variants.toSorted((a, b) => rank(a) - rank(b));
});

export function readBest(
  plan: UnionPlan,
  variants: readonly Variant[],
  node: Exclude<Node, null>,
  context: ReadContext,
  readerOf: ReaderOf,
): unknown {
  if (context.purpose === "output" && variants.some((variant) => needsZod(variant.plan))) {
    return readInTurn(plan, variants, node, context.fork(), readerOf);
  }
  const trials = tryVariants(plan, variants, node, context, readerOf);
  const best = bestTrial(trials);
  if (!best) return failureOf(plan, trials.slice(-variants.length), node, context);
  const hasRival = (trial: VariantTrial): boolean =>
    trial.variant !== best.variant && fits(trial) && trial.dropped === best.dropped;
  // Refinements may yet rule the rival out.
  const isFinal = context.purpose === "output" || !needsZod(plan);
  if (plan.exclusive && isFinal && trials.some(hasRival)) return ambiguity(plan, node, context);
  context.dropped += best.dropped;
  return best.result;
}

/**
 * For variants with refinements or transforms, which must not run twice. Trials, which run none, rank the variants.
 * Each is then read at most once, until one passes.
 */
function readInTurn(
  plan: UnionPlan,
  variants: readonly Variant[],
  node: Exclude<Node, null>,
  context: ReadContext,
  readerOf: ReaderOf,
): unknown {
  if (node instanceof ObjectNode || node instanceof ListNode) context.trials ??= new Map();
  const trialContext = context.fork("trial");
  const trials = tryVariants(plan, variants, node, trialContext, readerOf);
  const read = new Map<Variant, VariantTrial>();
  const unread = (among: readonly VariantTrial[]) => bestTrial(among.filter(({ variant }) => !read.has(variant)));
  let allTrials = plan.exclusive || !bestTrial(trials) ? trials : undefined;
  let winner: VariantTrial | undefined;

  const readThen = (trial: VariantTrial, next: (settled: VariantTrial) => unknown): unknown => {
    context.strict = trial.strict;
    return whenSettled(tryVariant(trial.variant, node, context, readerOf).result, (result) => {
      read.set(trial.variant, { ...trial, result });
      return next({ ...trial, result });
    });
  };
  const readNext = (): unknown => {
    if (read.size) allTrials ??= tryVariants(plan, variants, node, trialContext, readerOf, true);
    const candidate = unread(allTrials ?? trials);
    if (winner && (candidate?.dropped !== winner.dropped || candidate.strict !== winner.strict)) return winner.result;
    if (!candidate) return reportFailure();
    return readThen(candidate, (settled) => {
      if (fits(settled) && winner) return ambiguity(plan, node, context);
      if (fits(settled)) winner = settled;
      return winner && !plan.exclusive ? winner.result : readNext();
    });
  };
  const reportFailure = (): unknown => {
    const failed = (allTrials ?? trials).slice(-variants.length).map((trial) => read.get(trial.variant) ?? trial);
    const closest = closestOf(failed);
    if (!closest || read.has(closest.variant)) return failureOf(plan, failed, node, context);
    // A trial has not seen what the refinements would say.
    return readThen(closest, (settled) => (fits(settled) ? settled.result : reportFailure()));
  };
  return readNext();
}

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
  triesAll = plan.exclusive && context.purpose === "trial",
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

const PURPOSES = ["output", "trial", "input"];

function tryVariant(variant: Variant, node: Node, context: ReadContext, readerOf: ReaderOf): VariantTrial {
  const { strict, purpose } = context;
  const memory = node instanceof ObjectNode || node instanceof ListNode ? memoryOf(node, variant.plan, context) : [];
  const slot = 2 * PURPOSES.indexOf(purpose) + Number(strict);
  const known = memory[slot] as VariantTrial | undefined;
  if (known) return { ...known, variant };
  context.dropped = 0;
  const result = readerOf(variant.plan)(node, context);
  return (memory[slot] = { variant, strict, result, dropped: context.dropped });
}

function memoryOf(node: Node, plan: Plan, { trials }: ReadContext): unknown[] {
  const byPlan = trials?.get(node) ?? new Map<Plan, unknown[]>();
  const memory = byPlan.get(plan) ?? [];
  trials?.set(node, byPlan.set(plan, memory));
  return memory;
}

const issuesOf = ({ result }: VariantTrial) => (result as Failure).issues;

/** The one variant whose type the value has, and whose checks alone it fails. zod reports that one's issues. */
function onlyOfRightType(failed: readonly VariantTrial[]): VariantTrial | undefined {
  const [only, another] = failed.filter((trial) => issuesOf(trial).every((issue) => issue.continue));
  return another ? undefined : only;
}

/** The variant that came closest says more than a list of them all. */
function closestOf(failed: readonly VariantTrial[]): VariantTrial | undefined {
  const distance = (trial: VariantTrial): number => issuesOf(trial).length + trial.dropped;
  const near = failed.filter((trial) => issuesOf(trial).some(({ code, path }) => path.length || code !== "unreadable"));
  return onlyOfRightType(failed) ?? near.sort((a, b) => distance(a) - distance(b))[0];
}

function failureOf(plan: UnionPlan, failed: readonly VariantTrial[], node: Node, context: ReadContext): unknown {
  const closest = closestOf(failed);
  if (closest && closest === onlyOfRightType(failed)) return closest.result;
  if (!closest || ownMessage(issueOf(plan, { code: "invalid_union", errors: [], input: {} })) !== undefined) {
    return mismatch(plan, node, context);
  }
  const issues = issuesOf(closest).map((issue) => ({ ...issue, continue: undefined }));
  return new Failure((closest.result as Failure).value, issues);
}

function ambiguity(plan: UnionPlan, node: Node, context: ReadContext): Failure {
  const raw = () => issueOf(plan, { code: "invalid_union", errors: [], inclusive: false, input: {} });
  const message = wording(raw, "expected a value that fits one variant only", context.source === "text");
  return fail("invalid_union", message, node);
}
