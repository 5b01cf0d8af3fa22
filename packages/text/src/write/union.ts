// Writes a value as the variant that it is, and names that variant where the reader could not tell.
import { TextError } from "../core/errors.js";
import { getProperty, hasProperties } from "../core/properties.js";
import { leavesOf, listChoices, tagFields } from "../plan/inspect.js";
import { isScalar, nodeTypeOf } from "../plan/kinds.js";
import type { Plan, UnionPlan, Variant } from "../plan/types.js";
import { FAILED, ReadContext } from "../read/context.js";
import { readerOf } from "../read/reader.js";
import { bestTrial, inTrialOrder, tryVariants } from "../read/union.js";
import { isTypeKey, type Node, ObjectNode } from "../tree/nodes.js";
import { addTypeTag } from "../tree/tags.js";
import { closestVariants, distanceFromPlan } from "./closest-variant.js";
import type { CoreWriter, WriteContext, WriterOf } from "./context.js";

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
    if (choice) return writerOf(choice.variant.plan)(value, context) ?? null;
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
    const candidates = closestVariants(plan.variants, value);
    const { loose } = context;
    context.loose = true;
    let fallback: Node | TextError | undefined;
    for (const [index, variant] of candidates.entries()) {
      const node = context.attempt(writerOf(variant.plan), value) ?? null;
      if (node instanceof TextError) {
        fallback ??= node;
        continue;
      }
      const written = needsTag(variant, node, context) ? addTypeTag(node, variant) : node;
      // Checks may be all that tells two variants apart.
      const isLast = index === candidates.length - 1 && (fallback === undefined || fallback instanceof TextError);
      if (isLast || context.shared || readerOf(plan)(written, readContextOf(context)) !== FAILED) {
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

  function needsTag(variant: Variant, node: Node, context: WriteContext): boolean {
    if (context.options.excludeTypeInfo) return false;
    if (variant.tagged) return true;
    if (context.syntax.tagsEveryVariant) return true;
    if (node instanceof ObjectNode && node.keys.some(isTypeKey)) return true;
    if (!contested.has(variant)) return false;
    if (context.shared && !isScalar(variant.plan)) return true;
    const best = bestTrial(tryVariants(plan, inTrialOrder(plan), node, readContextOf(context), readerOf));
    return best !== undefined && best.variant !== variant;
  }
}

function readContextOf({ options, syntax }: WriteContext): ReadContext {
  return new ReadContext(options, syntax.parseKey);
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
