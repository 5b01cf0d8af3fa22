import { asOutput, type Field, type Plan, planOf } from "@aerogram/text";

/** How the values of a column compare. Those of type `other` do not: they can only be returned, or be null. */
export type ValueType = "text" | "decimal" | "integer" | "bigint" | "real" | "boolean" | "date" | "other";

/** Which values can be added up, and whether they are whole numbers, whose sums are exact. */
export const NUMBER_KIND: Record<ValueType, "whole" | "fractional" | undefined> = {
  integer: "whole",
  bigint: "whole",
  real: "fractional",
  decimal: "fractional",
  text: undefined,
  boolean: undefined,
  date: undefined,
  other: undefined,
};

/** A field of a row, as queries see it. Its plan is that of stored values, whose transforms have run. */
export interface Column extends Field {
  readonly type: ValueType;
  /** Whether a row may have no value here. Queries make no difference between null and absent. */
  readonly nullable: boolean;
  /** @internal The plan as it was declared, by which a request gives the field a value. */
  readonly input: Plan;
}

export function toColumn(field: Field): Column {
  const input = field.plan;
  const output = asOutput(input.schema);
  const plan = output === input.schema ? input : planOf(output);
  const nullable = plan.nullable || (plan.optional && !input.defaultValue);
  return { ...field, plan, input, type: valueTypeOf(plan), nullable };
}

export function isUuid({ plan }: Column): boolean {
  return plan.kind === "string" && (plan.format === "uuid" || plan.format === "guid");
}

function valueTypeOf(plan: Plan): ValueType {
  // A value that the schema converts is compared in its wire form, which works only for JSON scalars.
  const direct = (type: ValueType): ValueType => (plan.converted ? "other" : type);
  switch (plan.kind) {
    case "string":
      return plan.format === "decimal" ? direct("decimal") : "text";
    case "number": {
      const type = plan.integer ? "integer" : "real";
      return plan.format ? direct(type) : type;
    }
    case "boolean":
      return "boolean";
    case "bigint":
    case "date":
      return direct(plan.kind);
    case "enum": {
      const types = new Set(plan.members.map(({ value }) => (Number.isSafeInteger(value) ? "integer" : typeof value)));
      const [type] = types.size === 1 ? types : [];
      return direct(type === "string" ? "text" : type === "integer" || type === "boolean" ? type : "other");
    }
    case "bytes":
    case "unknown":
    case "object":
    case "array":
    case "set":
    case "tuple":
    case "record":
    case "map":
    case "union":
      return "other";
  }
}
