// The variant of a large value is found from the first parts of its collections, so that it need not be written whole first.
import { cached } from "../core/cache.js";
import { TextError } from "../core/errors.js";
import { getProperty } from "../core/properties.js";
import { interceptsInput, reachablePlans } from "../plan/inspect.js";
import { isDictionary } from "../plan/kinds.js";
import { foldName } from "../plan/names.js";
import type { Field, ObjectPlan, Plan, UnionPlan, Variant } from "../plan/types.js";
import { exceedsStep } from "../plan/weight.js";
import { readerOf } from "../read/reader.js";
import { Failure } from "../read/result.js";
import { ListNode, type Node, type ObjectNode, TYPE_KEYS, VALUE_KEY } from "../tree/nodes.js";
import type { Collection, Deferrer, WriteContext, WriterOf } from "./context.js";
import { readBackContext } from "./read-back.js";

const PARTS_OF_SAMPLE = 8;

/** Writes only the first parts of each large collection, and the entries that a variant may look for by name. */
export class Sampler implements Deferrer {
  readonly provisional = this;
  readonly #names: ReadonlySet<string>;
  readonly #count: number;

  constructor(union: UnionPlan) {
    const plans = reachablePlans(union);
    this.#names = new Set([...TYPE_KEYS, VALUE_KEY, ...plans.flatMap(namesIn)].map(foldName));
    this.#count = Math.max(PARTS_OF_SAMPLE, ...plans.map((plan) => (plan.kind === "tuple" ? plan.items.length : 0)));
  }

  takes(value: object, plan: Plan | undefined): boolean {
    return exceedsStep(value, plan) && !(plan && isDictionary(plan) && plan.key.converted);
  }

  add({ node, parts, add }: Collection<ListNode | ObjectNode, unknown>, context: WriteContext): void {
    let index = 0;
    for (const part of parts) {
      if (index < this.#count) add(node, part, index, context);
      else if (node instanceof ListNode) return;
      else if (this.#isNamed(part)) add(node, part, index, context);
      index++;
    }
  }

  #isNamed(key: unknown): boolean {
    return (typeof key === "string" || typeof key === "number") && this.#names.has(foldName(String(key)));
  }
}

const samplerOf = /* @__PURE__ */ cached((union: UnionPlan) => new Sampler(union));

function namesIn(plan: Plan): string[] {
  if (plan.kind === "object") return plan.fields.map(({ name }) => name);
  return isDictionary(plan) ? plan.requiredKeys.map(String) : [];
}

/** Whether a value has to be known by a sample. With references, the sample would be kept as the value's tree. */
export function needsSample(plan: UnionPlan, value: unknown, { deferrer, shared }: WriteContext): boolean {
  return deferrer !== undefined && !(deferrer instanceof Sampler) && !shared && exceedsStep(value, plan);
}

/** The one variant that a large value can be written as and read as, if a sample rules out all the others. */
export function onlyVariantOf(
  plan: UnionPlan,
  candidates: readonly Variant[],
  value: unknown,
  context: WriteContext,
  writerOf: WriterOf,
): Variant | undefined {
  const [only, another] = candidates
    .map((variant) => ({ variant, sample: context.attempt(writerOf(variant.plan), value, "Invalid", samplerOf(plan)) }))
    .filter(({ sample }) => !(sample instanceof TextError));
  const sample = only?.sample;
  if (another || !sample || sample instanceof TextError) return undefined;
  return rivalsOf(only.variant, plan, sample, context).length ? undefined : only.variant;
}

/**
 * A sample of an object as one variant, if its large fields have no say in the choice: each other variant that it
 * could be either lacks them, or has them with the same schema.
 */
export function decisiveSampleOf(
  variant: Variant,
  plan: UnionPlan,
  value: unknown,
  context: WriteContext,
  writerOf: WriterOf,
): Node | undefined {
  const own = variant.plan;
  if (!hasOnlyFields(own)) return undefined;
  const sample = context.attempt(writerOf(own), value, "Invalid", samplerOf(plan));
  if (!sample || sample instanceof TextError) return undefined;
  const large = own.fields.filter((field) => exceedsStep(getProperty(value as object, field.key), field.plan));
  const agrees = (field: Field): boolean =>
    large.every(({ name, plan }) => plan === field.plan || foldName(name) !== foldName(field.name));
  const rivals = rivalsOf(variant, plan, sample, context);
  return rivals.every(({ plan }) => hasOnlyFields(plan) && plan.fields.every(agrees)) ? sample : undefined;
}

/** By types alone, since a sample may be too short for a check that the whole passes. */
function rivalsOf(variant: Variant, { variants }: UnionPlan, sample: Node, context: WriteContext): Variant[] {
  const couldBe = ({ plan }: Variant) =>
    !(readerOf(plan)(sample, readBackContext(context).fork("input")) instanceof Failure);
  return variants.filter((other) => other !== variant && couldBe(other));
}

/** Whether it is an object with no rule or conversion that could look at a whole list. */
function hasOnlyFields(plan: Plan): plan is ObjectPlan {
  return plan.kind === "object" && !plan.rest && !plan.refined && !interceptsInput(plan);
}
