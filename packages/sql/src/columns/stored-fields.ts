// A cell holds what a schema puts out, so a transform runs once, before its value is written, and never again.
import { asOutput, type Field, fromPlain, type ObjectPlan, planOf, type Schema } from "@aerogram/text";
import { SqlError } from "../database/errors.js";
import { type FieldCodec, isNullable } from "./field-codec.js";
import { columnTypeOf } from "./storage.js";

/** A field as it is stored. */
export interface StoredField extends Field {
  /** Its schema as it was declared, if that has a transform that storing leaves out. */
  readonly transform?: Schema;
}

export function rowPlanOf(row: Schema): ObjectPlan {
  const plan = planOf(row);
  if (plan.kind !== "object" || plan.converted) throw new SqlError("Unsupported", "A row's schema must be a z.object");
  return plan;
}

/**
 * The fields of a row, each of which takes a column. Release 0.1 made its columns for a transform's input, so in a
 * table of the `firstRelease` a field whose column would differ stays as it was declared.
 */
export function storedFieldsOf(row: Schema, firstRelease = false): StoredField[] {
  const { fields, rest, flattened } = rowPlanOf(row);
  if (rest && !flattened) {
    throw new SqlError("Unsupported", "A table has no column for undeclared fields: keep them in a z.record field");
  }
  return (flattened ? [...fields, flattened] : fields).map((field) => {
    const declared = field.plan;
    const plan = planOf(asOutput(declared.schema));
    const sameColumn = columnTypeOf(plan) === columnTypeOf(declared) && isNullable(plan) === isNullable(declared);
    if (firstRelease && !sameColumn) return field;
    return { ...field, plan, ...(declared.converted && !plan.converted && { transform: declared.schema }) };
  });
}

/**
 * A transform to a type that it does not declare, such as `z.string().transform(Number)`, can never have written its
 * column. So the cells are its input, and it runs on them. The first cell shows whether it is such a one.
 */
export function withInputTransform(transform: Schema, read: FieldCodec["read"]): FieldCodec["read"] {
  let changesType: boolean | undefined;
  return (cell) => {
    const value = read(cell);
    if (value == null) return value;
    changesType ??= returnsAnotherType(transform, value);
    return changesType ? fromPlain(transform, value) : value;
  };
}

function returnsAnotherType(transform: Schema, value: unknown): boolean {
  try {
    const result = fromPlain(transform, value);
    return result != null && typeof result !== typeof value;
  } catch {
    return false;
  }
}
