// What is done with a value before the writer of its kind gets it.
import { coerced, NOT_ENCODED, toWireValue } from "../plan/encode.js";
import { isRequired } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import type { CoreWriter, WriteContext, Writer } from "./context.js";

/** A value as the plan's codecs encode it. */
export function encodedValue(plan: Plan, given: unknown, context: WriteContext): unknown {
  const value = plan.converted ? toWireValue(plan, given) : given;
  if (value === NOT_ENCODED) throw context.mismatch(plan, value);
  return value;
}

/** Adds null, absent values and `z.coerce` to the writer of a kind. */
export function typedWriter(plan: Plan, core: CoreWriter): Writer {
  const write: Writer = (value, context) => {
    if (value != null) return core(value, context);
    if (isRequired(plan)) throw context.mismatch(plan, value);
    return (value === null ? plan.nullable : !plan.optional) ? null : undefined;
  };
  if (!plan.zodParts.coerces) return write;
  return (value, context) => {
    // Null in an optional field of a row stands for no value. Only a caller can mean it as an input.
    const isNullInput = !plan.nullable && (!plan.optional || context.options.sentAs === "request");
    const isInput = value === null ? isNullInput : value !== undefined && !context.inPreprocess;
    return write(isInput ? coerced(plan, value) : value, context);
  };
}
