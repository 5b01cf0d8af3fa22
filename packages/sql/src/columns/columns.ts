import { isDeepStrictEqual } from "node:util";
import {
  type Field,
  fromJson,
  fromPlain,
  type ObjectPlan,
  type Plan,
  planOf,
  type Schema,
  TextError,
  toJson,
  toPlain,
} from "@aerogram/text";
import { SqlError } from "../database/errors.js";
import { type CellCodec, type ColumnType, columnTypeOf, STORAGE } from "./storage.js";

/** How one field of a row is stored. */
export interface TableColumn {
  /** The field's key in a row. */
  readonly member: string;
  /** The column's name in the table. */
  readonly name: string;
  readonly type: ColumnType;
  /** Whether it may hold NULL, which stands for null or, where the field cannot be null, for absent. */
  readonly nullable: boolean;
  /** Turns a field's value into a parameter. Throws a `SqlError` for one that would not come back equal. */
  readonly write: (value: unknown) => unknown;
  /** Turns a cell into the field's value. */
  readonly read: (cell: unknown) => unknown;
}

export function rowPlanOf(row: Schema): ObjectPlan {
  const plan = planOf(row);
  if (plan.kind !== "object" || plan.converted) throw new SqlError("Unsupported", "A row's schema must be a z.object");
  return plan;
}

export function tableColumnsOf(
  plan: ObjectPlan,
  names: Readonly<Record<string, string | undefined>> = {},
): TableColumn[] {
  if (plan.rest && !plan.flattened) {
    throw new SqlError("Unsupported", "A table has no column for undeclared members: keep them in a z.record member");
  }
  const fields = plan.flattened ? [...plan.fields, plan.flattened] : plan.fields;
  return fields.map((field) =>
    tableColumnOf(field, (Object.hasOwn(names, field.key) && names[field.key]) || field.key),
  );
}

export function tableColumnOf({ key: member, plan }: Field, name: string): TableColumn {
  const type = columnTypeOf(plan);
  const { expected, write, read } = cellCodecOf(plan, type);
  const nullable = plan.nullable || (plan.optional && !plan.defaultValue);
  const refuse = (reason: string, cause?: unknown): never => {
    throw new SqlError("Unrepresentable", `"${member}" cannot be stored: ${reason}`, { member, cause });
  };
  const mismatch = (reason: string, cause?: unknown): never => {
    throw new SqlError("Mismatch", `The column "${name}" holds a value that does not fit: ${reason}`, {
      member,
      cause,
    });
  };

  return {
    member,
    name,
    type,
    nullable,
    write(given) {
      const value = given === undefined ? plan.defaultValue?.() : given;
      if (value == null) return nullable ? null : refuse("it is required");
      try {
        return write(value) ?? refuse(`expected ${expected}`);
      } catch (error) {
        if (error instanceof TextError) refuse(error.message, error);
        throw error;
      }
    },
    read(cell) {
      if (cell == null) return plan.nullable ? null : plan.optional ? plan.defaultValue?.() : mismatch("it is NULL");
      try {
        return read(cell) ?? (type === "json" && plan.nullable ? null : mismatch(`expected ${expected}`));
      } catch (error) {
        if (error instanceof TextError) mismatch(error.message, error);
        throw error;
      }
    },
  };
}

const READS_BACK = "a value that reads back as itself, which takes a z.codec in place of a one-way transform";

function cellCodecOf(plan: Plan, type: ColumnType): CellCodec {
  const { schema, converted } = plan;
  const stored: CellCodec =
    type === "json"
      ? { expected: "JSON", write: (value) => toJson(schema, value), read: (cell) => fromJson(schema, String(cell)) }
      : STORAGE[type];
  if (!converted) return hasNestedConversion(plan) ? withStableRoundTrip(stored) : stored;

  // The cell holds the schema's input form: the value on the wire, before any conversion.
  const read = (cell: unknown): unknown => (type === "json" ? stored.read(cell) : fromPlain(schema, stored.read(cell)));
  return {
    expected: READS_BACK,
    read,
    write(value) {
      const cell = stored.write(type === "json" ? value : toPlain(schema, value));
      return cell !== undefined && isDeepStrictEqual(read(cell), value) ? cell : undefined;
    },
  };
}

/** Reading may fill in defaults once, but a transform inside the value would change it on every read. */
function withStableRoundTrip({ read, write }: CellCodec): CellCodec {
  return {
    expected: READS_BACK,
    read,
    write(value) {
      const cell = write(value);
      const filled = write(read(cell));
      return filled === cell || write(read(filled)) === filled ? cell : undefined;
    },
  };
}

function hasNestedConversion(root: Plan): boolean {
  // A set visits what is added while it is iterated, and each plan of a recursive schema only once.
  const plans = new Set([root]);
  for (const plan of plans) for (const part of childPlans(plan)) if (part) plans.add(part);
  return [...plans].some(({ converted }) => converted);
}

function childPlans(plan: Plan): (Plan | undefined)[] {
  switch (plan.kind) {
    case "object":
      return [...plan.fields.map((field) => field.plan), plan.rest];
    case "array":
    case "set":
      return [plan.item];
    case "tuple":
      return [...plan.items, plan.rest];
    case "record":
    case "map":
      return [plan.key, plan.value];
    case "union":
      return plan.variants.map((variant) => variant.plan);
    case "unknown":
      return plan.types.map((type) => type.plan);
    case "string":
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "bytes":
    case "enum":
      return [];
  }
}
