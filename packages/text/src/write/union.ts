// Writes a value as the variant that it is, and names that variant where the reader could not tell.
import { TextError } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import { getProperty, hasProperties } from "../core/properties.js";
import { listChoices } from "../plan/describe.js";
import { isCodecOutput } from "../plan/encode.js";
import { leavesOf, tagFields } from "../plan/inspect.js";
import { isScalar, nodeTypeOf } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import { surelyPasses, withoutOwnCode, withRefinementsOnly } from "../plan/trial.js";
import type { Plan, UnionPlan, Variant } from "../plan/types.js";
import { readerOf } from "../read/reader.js";
import { Failure } from "../read/result.js";
import { bestTrial, inTrialOrder, tryVariants } from "../read/variant-trials.js";
import { isTypeKey, type Node, ObjectNode } from "../tree/nodes.js";
import { addTypeTag } from "../tree/tags.js";
import { closestVariants, distanceFromPlan } from "./closest-variant.js";
import type { CoreWriter, WriteContext, WriterOf } from "./context.js";
import { readBackContext } from "./read-back.js";
import { decisiveSampleOf, needsSample, onlyVariantOf, Sampler } from "./sample.js";

export function unionWriter(plan: UnionPlan, writerOf: WriterOf): CoreWriter {
  return plan.discriminator === undefined ? plainUnionWriter(plan, writerOf) : discriminatedWriter(plan, writerOf);
}

function discriminatedWriter(plan: UnionPlan, writerOf: WriterOf): CoreWriter {
  const key = plan.discriminator ?? "";
  const choices = plan.variants.flatMap((variant) =>
    tagFields(plan, variant.plan).map((field) => ({ variant, field })),
  );
  return (value, context) => {
    if (!hasProperties(value)) throw context.mismatch(plan, value);
    const choice = choices.find(({ field }) => distanceFromPlan(field.plan, getProperty(value, key), false) === 0);
    const variant =
      choice?.variant ?? plan.variants.find((each) => each.plan.converted && isCodecOutput(each.plan, value));
    if (variant) return writerOf(variant.plan)(value, context) ?? null;
    context.path.push(key);
    const tags = choices.flatMap(({ field }) => (field.plan.kind === "enum" ? field.plan.members : []));
    throw context.error("Invalid", `expected ${listChoices(tags.map((member) => String(member.value)))}`);
  };
}

function plainUnionWriter(plan: UnionPlan, writerOf: WriterOf): CoreWriter {
  const contested = new Set(
    plan.variants.filter((a) => plan.variants.some((b) => a !== b && lookAlike(a.plan, b.plan))),
  );

  return (value, context) => {
    // Once the value is written as one variant, the reader can no longer see that it fits another.
    if (plan.exclusive && plan.variants.filter((variant) => surelyPasses(variant.plan.schema, value)).length > 1)
      throw context.error("Invalid", "expected a value that fits one variant only");
    const closest = closestVariants(plan.variants, value);
    const { loose, deferrer } = context;
    context.loose = true;
    const isUncontested = closest.length === 1 && !contested.has(closest[0] as Variant);
    const isSampled = !isUncontested && needsSample(plan, value, context);
    const only = isSampled ? onlyVariantOf(plan, closest, value, context, writerOf) : undefined;
    const bySample = isSampled && !only && closest[0] ? writeBySample(closest[0], value, context) : undefined;
    if (bySample) {
      context.loose = loose;
      return bySample;
    }
    const certain = isUncontested ? closest[0] : only;
    const candidates = certain && !isUncontested ? [certain] : closest;
    let fallback: Node | TextError | undefined;
    for (const [index, variant] of candidates.entries()) {
      const write = writerOf(variant.plan);
      // Only an attempt needs its whole tree now.
      const node =
        (certain && deferrer
          ? write(value, context)
          : context.attempt(write, value, "Invalid", deferrer instanceof Sampler ? deferrer : undefined)) ?? null;
      if (node instanceof TextError) {
        fallback ??= node;
        continue;
      }
      const isTagged = needsTag(variant, node, !certain && contested.has(variant), context);
      const written = isTagged ? addTypeTag(node, variant) : node;
      const isLast = index === candidates.length - 1 && (fallback === undefined || fallback instanceof TextError);
      if (
        isLast ||
        context.shared ||
        passesChecks(variant, written, isTagged || isFinal(variant, value, context), context)
      ) {
        fallback = written;
        break;
      }
      if (fallback === undefined || fallback instanceof TextError) fallback = written;
    }
    context.loose = loose;
    if (fallback === undefined) throw closestError(plan, value, context, writerOf);
    if (fallback instanceof TextError) throw fallback;
    return fallback;
  };

  /** Writes a large object as its closest variant, if a sample shows that the whole would be. */
  function writeBySample(variant: Variant, value: unknown, context: WriteContext): Node | undefined {
    const sample = decisiveSampleOf(variant, plan, value, context, writerOf);
    if (!sample) return undefined;
    const isTagged = needsTag(variant, sample, contested.has(variant), context);
    const named = (node: Node): Node => (isTagged ? addTypeTag(node, variant) : node);
    if (!passesChecks(variant, named(sample), isTagged || isFinal(variant, value, context), context)) return undefined;
    const node = context.attempt(writerOf(variant.plan), value, "Invalid", context.deferrer?.provisional);
    return !node || node instanceof TextError ? undefined : named(node);
  }

  function needsTag(variant: Variant, node: Node, isContested: boolean, context: WriteContext): boolean {
    if (context.options.excludeTypeInfo) return false;
    if (variant.tagged) return true;
    if (context.syntax.tagsEveryVariant) return true;
    if (node instanceof ObjectNode && node.keys.some(isTypeKey)) return true;
    if (!isContested) return false;
    if (context.shared && !isScalar(variant.plan)) return true;
    return [withoutOwnCode, withRefinementsOnly].every((trialOf) => {
      const trial = trialPlan(trialOf);
      const best = bestTrial(tryVariants(trial, inTrialOrder(trial), node, readBackContext(context), readerOf));
      return best !== undefined && trial.variants.indexOf(best.variant) !== plan.variants.indexOf(variant);
    });
  }

  /** Without a tag, and with nothing left out, the reader is free to choose another variant. */
  function isFinal(variant: Variant, value: unknown, context: WriteContext): boolean {
    return context.namedUnion === plan || distanceFromPlan(variant.plan, value, true) > 0;
  }

  /** Checks may be all that tells two variants apart. Refinements are asked only if the writer's choice is final. */
  function passesChecks(variant: Variant, node: Node, isChosen: boolean, context: WriteContext): boolean {
    const { schema } = variant.plan;
    if (isChosen && context.options.sentAs && !context.syntax.quotesText && withoutOwnCode(schema) !== schema) {
      throw context.error("Unrepresentable", "only the reader can tell which variant this is, so it cannot be named");
    }
    const read = readerOf(trialPlan(isChosen ? withRefinementsOnly : withoutOwnCode));
    const trial = readBackContext(context);
    // Text that a variant would respell, as a UUID does 32 digits, is no value of that variant.
    trial.strict = true;
    return !(read(node, trial) instanceof Failure);
  }

  function trialPlan(trialOf: (schema: Schema) => Schema): UnionPlan {
    return planOf(trialOf(plan.zodParts.core)) as UnionPlan;
  }
}

function lookAlike(a: Plan, b: Plan): boolean {
  return leavesOf(a).some((x) =>
    leavesOf(b).some((y) => x.kind === "unknown" || y.kind === "unknown" || nodeTypeOf(x) === nodeTypeOf(y)),
  );
}

/** Where one variant alone is an object, what is wrong inside it says more than a list of the variants. */
function closestError(plan: UnionPlan, value: unknown, context: WriteContext, writerOf: WriterOf): TextError {
  const [only, another] = plan.variants.filter((variant) => distanceFromPlan(variant.plan, value, false) < Infinity);
  const error = only && !another ? context.attempt(writerOf(only.plan), value) : undefined;
  return error instanceof TextError ? error : context.mismatch(plan, value);
}
