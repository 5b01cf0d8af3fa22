// The fields of a value as names and texts, whichever lane makes its tree.
import { textError } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import type { TextOptions } from "../core/options.js";
import { fieldText, isDeclaredIn, keyText } from "../flat/fields.js";
import { JSV_WRITING } from "../jsv/print.js";
import { ignoreFields } from "../plan/derived.js";
import { describeType } from "../plan/describe.js";
import { toWireValue } from "../plan/encode.js";
import { isRequired } from "../plan/inspect.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { WriteContext } from "../write/context.js";
import { stepsOfName } from "./names.js";

/** Options of `toParams`. */
export interface ParamsOptions extends TextOptions {
  /** The keys of fields to leave out, such as one that travels as the body. */
  omit?: readonly string[];
}

export function writeParams(
  write: (plan: Plan, value: unknown, context: WriteContext) => Node | undefined,
  schema: Schema,
  value: unknown,
  options: ParamsOptions,
): [name: string, text: string][] {
  const whole = planOf(schema);
  const omits = whole.kind === "object" && options.omit?.length;
  const plan = omits ? planOf(ignoreFields(whole.zodParts.core, options.omit ?? [])) : whole;
  const node = write(plan, omits ? toWireValue(whole, value) : value, new WriteContext(JSV_WRITING, options));
  if (node === null && options.sentAs) throw textError("Unrepresentable", "null would read back as no parameters");
  if (node == null) return [];
  if (!(node instanceof ObjectNode))
    throw textError("Unrepresentable", `${describeType(plan)} has no fields to be parameters`);

  const params: [string, string][] = [];
  for (let index = 0; index < node.keys.length; index++) {
    const name = keyText(node, index);
    if (stepsOfName(plan, name))
      throw textError("Unrepresentable", "this name would be taken for a part of another parameter", { path: [name] });
    const fieldPlan = node.plans?.[index];
    const part = node.values[index] ?? null;
    const isDeclared = isDeclaredIn(node, index);
    const text = fieldPlan ? fieldText(part, fieldPlan, isDeclared) : textOf(part);
    if (text instanceof ParseFailure || (text === "" && fieldPlan && !(isDeclared && isRequired(fieldPlan)))) {
      const reason = text instanceof ParseFailure ? text.reason : "an empty parameter would read back as absent";
      throw textError("Unrepresentable", reason ?? "", { path: [name] });
    }
    if (text !== undefined) params.push([name, text]);
  }
  if (!params.length && plan.optional && !omits && options.sentAs)
    throw textError("Unrepresentable", "a value with no parameters would read back as no value");
  return params;
}
