// The discriminated unions that the fast lane carries: those of plain objects, whose tags cannot be taken for each other.
import { cached } from "../core/cache.js";
import { hasMixedTypes, interceptsInput, tagFields } from "../plan/inspect.js";
import { foldName } from "../plan/names.js";
import type { EnumMember, EnumPlan, Field, ObjectPlan, Plan, UnionPlan } from "../plan/types.js";
import { isPlainWord } from "./code.js";

export interface TaggedVariant {
  readonly plan: ObjectPlan;
  /** The field that tells it from the others. It has the same name in each. */
  readonly tag: Field;
  readonly values: readonly EnumMember["value"][];
}

export const taggedVariantsOf = /* @__PURE__ */ cached((plan: Plan): readonly TaggedVariant[] | undefined => {
  if (plan.kind !== "union" || plan.discriminator === undefined || interceptsInput(plan)) return undefined;
  const variants = plan.variants.map((variant) => taggedVariantOf(plan, variant.plan));
  if (!variants.every((variant) => variant !== undefined)) return undefined;
  const texts = variants.flatMap(({ values }) => values.map((value) => String(value).toLowerCase()));
  const names = new Set(variants.map(({ tag }) => tag.name));
  return names.size === 1 && new Set(texts).size === texts.length ? variants : undefined;
});

function taggedVariantOf(union: UnionPlan, plan: Plan): TaggedVariant | undefined {
  const [tag] = tagFields(union, plan);
  if (plan.kind !== "object" || interceptsInput(plan) || tag?.plan.kind !== "enum" || !isPlainTag(tag.plan))
    return undefined;
  const hasRival = plan.fields.some((field) => field !== tag && foldName(field.name) === foldName(tag.name));
  return hasRival ? undefined : { plan, tag, values: tag.plan.members.map(({ value }) => value) };
}

function isPlainTag(plan: EnumPlan): boolean {
  const isPlain = ({ name, value }: EnumMember): boolean =>
    name === undefined && (isPlainWord(value) || typeof value === "boolean" || Number.isSafeInteger(value));
  const { members, zodParts } = plan;
  return (
    zodParts.plain && !interceptsInput(plan) && !hasMixedTypes(plan) && members.length > 0 && members.every(isPlain)
  );
}
