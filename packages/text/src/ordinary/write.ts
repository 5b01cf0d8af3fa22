// The general lane's own writers, but for those of unions, late-bound values, `.catch` and `z.preprocess`.
import { cachedRecursive } from "../core/cache.js";
import type { ListPlan, Plan } from "../plan/types.js";
import { isScalar } from "../plan/kinds.js";
import { dictionaryWriter, listWriter } from "../write/collections.js";
import type { CoreWriter, Writer, WriterOf } from "../write/context.js";
import { objectWriter } from "../write/object.js";
import { scalarWriter } from "../write/scalar.js";
import { encodedValue, typedWriter } from "../write/typed.js";
import { hasOrdinaryShape } from "./plans.js";

export const ordinaryWriterOf: WriterOf = /* @__PURE__ */ cachedRecursive((plan: Plan): Writer => {
  if (!hasOrdinaryShape(plan)) throw new TypeError(`This ${plan.kind} needs the general lane`);
  const write = typedWriter(plan, ordinaryCoreWriter(plan));
  return (given, context) => write(encodedValue(plan, given, context), context);
});

function ordinaryCoreWriter(plan: Plan): CoreWriter {
  if (isScalar(plan)) return scalarWriter(plan);
  if (plan.kind === "object") return objectWriter(plan, ordinaryWriterOf);
  if (plan.kind === "record") return dictionaryWriter(plan, ordinaryWriterOf);
  return listWriter(plan as ListPlan, ordinaryWriterOf);
}
