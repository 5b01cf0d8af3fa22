import { asOutput, fromPlain, type Output, type Plan, planOf, readAsync, type Schema, toPlain } from "@aerogram/text";
import { asRequestError } from "./read/invalid.js";
import { leafPlansOf, takesParams } from "./registry/plan-traits.js";
import { isPromise } from "./types/awaitable.js";
import type { FieldValues } from "./types/field-values.js";

/**
 * Returns a copy of a record with the fields that a patch has. Absent ones keep their values, null clears one, and
 * nested objects and lists are replaced whole. Throws a 400 with field errors if the result breaks the schema.
 *
 * @example
 * host.handle(PatchTodo, (patch) => todos.save(applyPatch(Todo, todos.get(patch.id), patch)));
 */
export function applyPatch<S extends Schema, Stored extends Output<S>>(
  schema: S,
  record: Stored,
  patch: { readonly [K in keyof Output<S>]?: Output<S>[K] | null | undefined },
): Omit<Stored, keyof Output<S>> & Output<S> {
  // The record and the patch have both been through their transforms already.
  const output = asOutput(schema as Schema);
  const variants = leafPlansOf(planOf(schema)).filter(takesParams);
  if (!variants.length) throw new TypeError("applyPatch needs the schema of an object");
  const result = Object.assign(
    Object.create(Object.getPrototypeOf(record) as object | null) as FieldValues,
    record as FieldValues,
  );

  const unconverted: string[] = [];
  for (const [key, value] of Object.entries(patch as FieldValues)) {
    const plans = variants.flatMap((variant) => fieldPlansOf(variant, key));
    if (value === undefined || !plans.length || key === "__proto__") continue;
    if (value === null && !plans.some(({ nullable }) => nullable)) delete result[key];
    else if (variants.some((each) => flattenedKeyOf(each) === key)) result[key] = { ...result[key]!, ...value };
    else result[key] = value;
    if (!(key in result && plans.some(({ converted }) => converted))) unconverted.push(key);
  }
  // These may have been trimmed, or given their defaults.
  const validated = validate(output, result);
  for (const key of unconverted) if (key in validated) result[key] = validated[key];
  return result as Omit<Stored, keyof Output<S>> & Output<S>;
}

/** The plan of the value under a key, if the object can have that key. */
function fieldPlansOf(plan: Plan, key: string): Plan[] {
  if (plan.kind !== "object") return plan.kind === "record" ? [plan.value] : [];
  const field = [...plan.fields, plan.flattened].find((each) => each?.key === key);
  return field ? [field.plan] : plan.rest && !plan.flattened ? [plan.rest] : [];
}

/** The entries of this field travel as fields of their own, so a patch has only those that were sent. */
function flattenedKeyOf(plan: Plan): string | undefined {
  return plan.kind === "object" ? plan.flattened?.key : undefined;
}

function validate(schema: Schema, record: FieldValues): FieldValues {
  try {
    const validated = readAsync(() => fromPlain(schema, toPlain(schema, record)));
    if (!isPromise(validated)) return validated as FieldValues;
    validated.then(undefined, () => {});
  } catch (error) {
    throw asRequestError(error);
  }
  throw new TypeError("applyPatch cannot wait for an asynchronous refinement. Keep that in the request's schema alone");
}
