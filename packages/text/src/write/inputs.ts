// Inputs that need not have their plan's type: those of `z.preprocess` and `.catch`.
import { TextError } from "../core/errors.js";
import type { TextOptions } from "../core/options.js";
import { plainDataPlan } from "../plan/derived.js";
import { leavesOf } from "../plan/inspect.js";
import { planOf } from "../plan/plan.js";
import { withoutOwnCode } from "../plan/trial.js";
import type { Plan } from "../plan/types.js";
import { readerOf } from "../read/reader.js";
import { Failure } from "../read/result.js";
import { isLiteral, ListNode, type Node, ObjectNode, Token } from "../tree/nodes.js";
import type { WriteContext, Writer, WriterOf } from "./context.js";
import { readBackContext } from "./read-back.js";

const isScalarData = (value: unknown): boolean => typeof value !== "object" || value === null;

/** The reader gives the function what the text shows, so the text has to show types, and keep nulls. */
export function preprocessWriter(plan: Plan, write: Writer): Writer {
  return (value, context) => {
    const { loose, inPreprocess, syntax, options } = context;
    if (options.sentAs && !syntax.quotesText && !(value === undefined ? plan.optional : isUnmistakableText(value))) {
      throw context.error("Unrepresentable", "z.preprocess would be given text in place of this value");
    }
    context.loose = context.inPreprocess = true;
    const node = write(value, context);
    context.loose = loose;
    context.inPreprocess = inPreprocess;
    return node;
  };
}

/** Whether a value is text that no format would take for anything else. */
function isUnmistakableText(value: unknown): boolean {
  return typeof value === "string" && /^[^"[{]/.test(value) && !isLiteral(value);
}

/** Inside `z.preprocess`, what does not fit its plan is the function's to mend, and goes as plain data. */
export function writeUnprocessed(write: Writer, value: unknown, context: WriteContext, writerOf: WriterOf) {
  if (value == null) return value as null | undefined;
  const node = context.attempt(write, value, "Invalid", context.deferrer?.provisional);
  if (!(node instanceof TextError)) return node;
  // An object may hold fields that the schema does not declare, which only a request gives away.
  const hasNoFields = Array.isArray(value) ? value.every(isScalarData) : isScalarData(value);
  if (!hasNoFields && !context.keepsInputWhole) throw node;
  context.inPreprocess = false;
  const plain = writerOf(plainDataPlan())(value, context);
  context.inPreprocess = true;
  return plain;
}

/** Whether null is for `.catch`, or for a variant of a union, to make a value of. */
export function convertsNull(plan: Plan, { sentAs }: TextOptions, isJson: boolean): boolean {
  if (plan.nullable) return false;
  if (plan.zodParts.catches) return isJson || sentAs !== undefined;
  if (plan.kind !== "union") return false;
  const leaves = leavesOf(plan);
  if (plan.optional && sentAs !== "request")
    return (isJson || sentAs !== undefined) && leaves.some((leaf) => leaf.zodParts.catches);
  return leaves.some(({ zodParts }) => zodParts.catches || zodParts.coerces || zodParts.preprocess);
}

export function nullInput(context: WriteContext): null {
  if (context.syntax.quotesText) return null;
  throw context.error("Unrepresentable", "only JSON can carry a null that is to be converted");
}

/** A value of the wrong type is for the reader to catch, so it must not arrive as one that can be read leniently. */
export function catchWriter(plan: Plan, write: Writer): Writer {
  return (value, context) => {
    const node = context.attempt(write, value, "Invalid", context.deferrer?.provisional);
    if (!(node instanceof TextError)) return node;
    if (!context.syntax.quotesText) throw context.error("Unrepresentable", "only JSON can carry a value to be caught");
    const read = readerOf(planOf(withoutOwnCode(plan.zodParts.core)));
    const standIn = standInsFor(value).find((each) => read(each, readBackContext(context)) instanceof Failure);
    if (standIn === undefined) throw node;
    return standIn;
  };
}

function standInsFor(value: unknown): Node[] {
  const others = [new ObjectNode(), new ListNode(), new Token("false")];
  if (typeof value === "string" && value) return [value, ...others];
  return typeof value === "boolean" || Number.isFinite(value) ? [new Token(String(value)), ...others] : others;
}
