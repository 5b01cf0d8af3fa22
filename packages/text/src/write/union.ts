// Writes a value as the variant that it is, and names that variant where the reader could not tell.
import { TextError } from "../core/errors.js";
import { parseJson } from "../json/parse.js";
import { getMember, hasMembers } from "../core/properties.js";
import { isScalar, leavesOf, listChoices, tagFields } from "../plan/inspect.js";
import type { Plan, UnionPlan, Variant } from "../plan/types.js";
import { readerOf } from "../read/reader.js";
import { FAILED, Reading } from "../read/context.js";
import { bestOf, inTrialOrder, tryVariants } from "../read/union.js";
import { isTypeKey, Members, type Node } from "../tree/nodes.js";
import { tag } from "../tree/tags.js";
import { distance, resembled } from "./closest-variant.js";
import type { CoreWriter, WriterOf, Writing } from "./context.js";

export function unionWriter(plan: UnionPlan, writerOf: WriterOf): CoreWriter {
  return plan.discriminator === undefined ? plainUnionWriter(plan, writerOf) : discriminatedWriter(plan, writerOf);
}

function discriminatedWriter(plan: UnionPlan, writerOf: WriterOf): CoreWriter {
  const key = plan.discriminator ?? "";
  const choices = plan.variants.flatMap((variant) =>
    tagFields(plan, variant.plan).map((field) => ({ variant, field })),
  );
  return (value, writing) => {
    if (!hasMembers(value)) throw writing.mismatch(plan, value);
    const choice = choices.find(({ field }) => distance(field.plan, getMember(value, key), false) === 0);
    if (choice) return writerOf(choice.variant.plan)(value, writing) ?? null;
    writing.path.push(key);
    const tags = choices.flatMap(({ field }) => (field.plan.kind === "enum" ? field.plan.members : []));
    throw writing.error("Invalid", `expected ${listChoices(tags.map((member) => String(member.value)))}`);
  };
}

function plainUnionWriter(plan: UnionPlan, writerOf: WriterOf): CoreWriter {
  const contested = new Set(
    plan.variants.filter((a) => plan.variants.some((b) => a !== b && lookAlike(a.plan, b.plan))),
  );

  return (value, writing) => {
    const candidates = resembled(plan.variants, value);
    const { loose } = writing;
    writing.loose = true;
    let fallback: Node | TextError | undefined;
    for (const [index, variant] of candidates.entries()) {
      const node = writing.attempt(writerOf(variant.plan), value) ?? null;
      if (node instanceof TextError) {
        fallback ??= node;
        continue;
      }
      const written = needsTag(variant, node, writing) ? tag(node, variant) : node;
      // Checks may be all that tells two variants apart.
      const isLast = index === candidates.length - 1 && (fallback === undefined || fallback instanceof TextError);
      if (isLast || writing.shared || readerOf(plan)(written, readingOf(writing)) !== FAILED) {
        fallback = written;
        break;
      }
      if (fallback === undefined || fallback instanceof TextError) fallback = written;
    }
    writing.loose = loose;
    if (fallback === undefined) throw closestError(plan, value, writing, writerOf);
    if (fallback instanceof TextError) throw fallback;
    return fallback;
  };

  function needsTag(variant: Variant, node: Node, writing: Writing): boolean {
    if (writing.options.excludeTypeInfo) return false;
    if (variant.tagged) return true;
    if (writing.syntax === "xml") return true;
    if (node instanceof Members && node.keys.some(isTypeKey)) return true;
    if (!contested.has(variant)) return false;
    if (writing.shared && !isScalar(variant.plan)) return true;
    const best = bestOf(tryVariants(plan, inTrialOrder(plan), node, readingOf(writing), readerOf));
    return best !== undefined && best.variant !== variant;
  }
}

function readingOf({ options, syntax }: Writing): Reading {
  return new Reading(options, syntax === "json" ? parseJson : undefined);
}

function lookAlike(a: Plan, b: Plan): boolean {
  const shapeOf = (leaf: Plan): string =>
    isScalar(leaf) ? "scalar" : /^(array|set|tuple)$/.test(leaf.kind) ? "list" : "object";
  return leavesOf(a).some((x) =>
    leavesOf(b).some((y) => x.kind === "unknown" || y.kind === "unknown" || shapeOf(x) === shapeOf(y)),
  );
}

/** Where one variant alone is an object, what is wrong inside it says more than a list of the variants. */
function closestError(plan: UnionPlan, value: unknown, writing: Writing, writerOf: WriterOf): TextError {
  const [only, another] = plan.variants.filter((variant) => distance(variant.plan, value, false) < Infinity);
  const error = only && !another ? writing.attempt(writerOf(only.plan), value) : undefined;
  return error instanceof TextError ? error : writing.mismatch(plan, value);
}
