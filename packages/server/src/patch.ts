import { fromPlain, type Output, planOf, type Schema, toPlain } from "@aerogram/text";
import { asRequestError } from "./read/invalid.js";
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
  const plan = planOf(schema);
  if (plan.kind !== "object") throw new TypeError("applyPatch needs the schema of an object");
  const changes = patch as FieldValues;
  const changed = plan.fields.filter(({ key }) => Object.hasOwn(changes, key) && changes[key] !== undefined);
  const result = Object.assign(
    Object.create(Object.getPrototypeOf(record) as object | null) as FieldValues,
    record as FieldValues,
  );
  for (const { key, plan } of changed) {
    if (changes[key] === null && !plan.nullable) delete result[key];
    else result[key] = changes[key];
  }
  try {
    const validated = fromPlain(schema as Schema, toPlain(schema as Schema, result)) as FieldValues;
    // A converted field has been through its transform once already.
    for (const { key, plan } of changed)
      if (key in validated && !(plan.converted && key in result)) result[key] = validated[key];
  } catch (error) {
    throw asRequestError(error);
  }
  return result as Omit<Stored, keyof Output<S>> & Output<S>;
}
