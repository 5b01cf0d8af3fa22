// Values whose fields become cells or parameters, where no quotes show what is text.
import { leavesOf } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { isTypeKey, type Node, ObjectNode, TYPE_KEY, VALUE_KEY } from "../tree/nodes.js";
import type { WriteContext } from "../write/context.js";
import { writerOf } from "../write/writer.js";

/** Whether such a value has to name its variant, since its fields cannot show it. */
export function namesVariant(plan: Plan, { options }: Pick<WriteContext, "options">): boolean {
  return plan.kind === "union" && plan.discriminator === undefined && !options.excludeTypeInfo;
}

export function writeFlat(plan: Plan, value: unknown, context: WriteContext): Node | undefined {
  context.namedUnion = namesVariant(plan, context) ? plan : undefined;
  const node = writerOf(plan)(value, context);
  if (plan.kind !== "union" || !(node instanceof ObjectNode) || !namesVariant(plan, context)) return node;
  const content = node.keys[1] === VALUE_KEY && !node.plan ? node.values[1] : node;
  if (!(content instanceof ObjectNode)) return content;
  if (content.plan?.kind === "map" || !content.plan) {
    throw context.error("Unrepresentable", "only an object or a record can be a variant here");
  }
  const isTagged = content.keys[0] === TYPE_KEY && content.plans?.[0] === undefined;
  if (isTagged && content === node) return node;
  const variant = plan.variants.find((each) => leavesOf(each.plan).some((leaf) => leaf === content.plan));
  if (!variant || content.keys.some(isTypeKey)) {
    throw context.error("Unrepresentable", "this variant needs a __type of its own beside that of the union");
  }
  content.keys.unshift(TYPE_KEY);
  content.values.unshift(variant.name);
  content.plans?.unshift(undefined);
  return content;
}
