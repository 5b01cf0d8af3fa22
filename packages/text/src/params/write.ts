// A value as the parameters of a query or a form.
import { textError } from "../core/errors.js";
import type { Schema, Writable } from "../core/format.js";
import { NO_OPTIONS, type TextOptions } from "../core/options.js";
import { fieldText, isDeclaredIn, keyText, writeFlat } from "../flat/write.js";
import { JSV_SYNTAX } from "../jsv/syntax.js";
import { ignoreMembers } from "../plan/derived.js";
import { toWireValue } from "../plan/encode.js";
import { describeType, isRequired } from "../plan/inspect.js";
import { planOf } from "../plan/plan.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { ObjectNode, textOf } from "../tree/nodes.js";
import { WriteContext } from "../write/context.js";
import { stepsOfName } from "./names.js";

/** Options of `toParams`. */
export interface ParamsOptions extends TextOptions {
  /** The keys of fields to leave out, such as one that travels as the body. */
  omit?: readonly string[];
}

/** A name and a text for each field that has a value, not yet escaped. A string is itself, and all else is JSV. */
export function toParams<S extends Schema>(
  schema: S,
  value: Writable<S>,
  options: ParamsOptions = NO_OPTIONS,
): [name: string, text: string][] {
  const whole = planOf(schema);
  const omits = whole.kind === "object" && options.omit?.length;
  const plan = omits ? planOf(ignoreMembers(whole.zodParts.core, options.omit ?? [])) : whole;
  const node = writeFlat(plan, omits ? toWireValue(whole, value) : value, new WriteContext(JSV_SYNTAX, options));
  if (node === null && options.sentAs) throw textError("Unrepresentable", "null would read back as no parameters");
  if (node == null) return [];
  if (!(node instanceof ObjectNode))
    throw textError("Unrepresentable", `${describeType(plan)} has no members to be parameters`);

  const params: [string, string][] = [];
  for (let index = 0; index < node.keys.length; index++) {
    const name = keyText(node, index);
    if (stepsOfName(plan, name))
      throw textError("Unrepresentable", "this name would be taken for a part of another parameter", { path: [name] });
    const member = node.plans?.[index];
    const part = node.values[index] ?? null;
    const isDeclared = isDeclaredIn(node, index);
    const text = member ? fieldText(part, member, isDeclared) : textOf(part);
    if (text instanceof ParseFailure || (text === "" && member && !(isDeclared && isRequired(member)))) {
      const reason = text instanceof ParseFailure ? text.reason : "an empty parameter would read back as absent";
      throw textError("Unrepresentable", reason ?? "", { path: [name] });
    }
    if (text !== undefined) params.push([name, text]);
  }
  if (!params.length && plan.optional && !omits && options.sentAs)
    throw textError("Unrepresentable", "a value with no parameters would read back as no value");
  return params;
}

/** Writes a query string or a form's body, without the `?`. */
export function toQuery<S extends Schema>(schema: S, value: Writable<S>, options?: ParamsOptions): string {
  return toParams(schema, value, options)
    .map(([name, text]) => `${encodeURIComponent(name)}=${encodeURIComponent(text)}`)
    .join("&");
}
