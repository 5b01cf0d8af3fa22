// A value to a tree: what is the same for every kind of plan.
import { cachedRecursive } from "../core/cache.js";
import type { Plan } from "../plan/types.js";
import { dictionaryWriter, listWriter } from "./collections.js";
import type { CoreWriter, Writer, WriterOf } from "./context.js";
import { catchWriter, convertsNull, nullInput, preprocessWriter, writeUnprocessed } from "./inputs.js";
import { lateBoundWriter } from "./late-bound.js";
import { objectWriter } from "./object.js";
import { openObjectWriter } from "./open-object.js";
import { scalarWriter } from "./scalar.js";
import { encodedValue, typedWriter } from "./typed.js";
import { takesKey } from "./read-back.js";
import { unionWriter } from "./union.js";

export const writerOf: WriterOf = /* @__PURE__ */ cachedRecursive((plan: Plan): Writer => {
  const core = coreWriter(plan);
  const typed = typedWriter(plan, core);
  const takesValueAsIs = !plan.converted && !plan.zodParts.coerces;
  const write: Writer = (given, context) => {
    if (takesValueAsIs && given != null && !context.inPreprocess) return core(given, context);
    const value = encodedValue(plan, given, context);
    if (value === null && convertsNull(plan, context.options, context.syntax.quotesText)) return nullInput(context);
    return context.inPreprocess ? writeUnprocessed(typed, value, context, writerOf) : typed(value, context);
  };
  const prepared = plan.zodParts.preprocess ? preprocessWriter(plan, write) : write;
  return plan.zodParts.catches ? catchWriter(plan, prepared) : prepared;
});

function coreWriter(plan: Plan): CoreWriter {
  switch (plan.kind) {
    case "object":
      return plan.rest ? openObjectWriter(plan, writerOf) : objectWriter(plan, writerOf);
    case "array":
    case "set":
    case "tuple":
      return listWriter(plan, writerOf);
    case "record":
    case "map":
      return dictionaryWriter(plan, writerOf, takesKey);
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
