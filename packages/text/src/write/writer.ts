// A value to a tree: what is the same for every kind of plan.
import { cachedRecursive } from "../core/cache.js";
import { coerced, NOT_ENCODED, toWireValue } from "../plan/encode.js";
import { isRequired } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { dictionaryWriter, listWriter } from "./collections.js";
import type { CoreWriter, Writer, WriterOf } from "./context.js";
import { catchWriter, convertsNull, nullInput, preprocessWriter, writeUnprocessed } from "./inputs.js";
import { lateBoundWriter } from "./late-bound.js";
import { objectWriter } from "./object.js";
import { scalarWriter } from "./scalar.js";
import { unionWriter } from "./union.js";

export const writerOf: WriterOf = /* @__PURE__ */ cachedRecursive((plan: Plan): Writer => {
  const core = coreWriter(plan);
  const typed = typedWriter(plan, core);
  const takesValueAsIs = !plan.converted && !plan.zodParts.coerces;
  const write: Writer = (given, context) => {
    if (takesValueAsIs && given != null && !context.inPreprocess) return core(given, context);
    const value = plan.converted ? toWireValue(plan, given) : given;
    if (value === NOT_ENCODED) throw context.mismatch(plan, value);
    if (value === null && convertsNull(plan, context.options, context.syntax.quotesText)) return nullInput(context);
    return context.inPreprocess ? writeUnprocessed(typed, value, context, writerOf) : typed(value, context);
  };
  const prepared = plan.zodParts.preprocess ? preprocessWriter(plan, write) : write;
  return plan.zodParts.catches ? catchWriter(plan, prepared) : prepared;
});

function typedWriter(plan: Plan, core: CoreWriter): Writer {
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

function coreWriter(plan: Plan): CoreWriter {
  switch (plan.kind) {
    case "object":
      return objectWriter(plan, writerOf);
    case "array":
    case "set":
    case "tuple":
      return listWriter(plan, writerOf);
    case "record":
    case "map":
      return dictionaryWriter(plan, writerOf);
    case "union":
      return unionWriter(plan, writerOf);
    case "unknown":
      return lateBoundWriter(plan, writerOf);
    case "string":
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "bytes":
    case "enum":
      return scalarWriter(plan);
  }
}
