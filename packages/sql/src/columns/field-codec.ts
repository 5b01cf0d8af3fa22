// Between a field's value and its cell: absence, conversions, JSON, and the errors for what does not fit.
import { isDeepStrictEqual } from "node:util";
import { type Field, fromJson, fromPlain, type Plan, type Schema, TextError, toJson, toPlain } from "@aerogram/text";
import { safeParse } from "zod/v4/core";
import { SqlError } from "../database/errors.js";
import { type Violation, withViolation } from "../database/violations.js";
import type { Pairing } from "./pairing.js";
import { type CellCodec, columnTypeOf } from "./storage.js";

export interface FieldCodec {
  readonly write: (value: unknown) => unknown;
  readonly read: (cell: unknown) => unknown;
  /** Like `write`, but to look a value up: one that is past the column's limits becomes NULL, which matches nothing. */
  readonly writeKey: (value: unknown) => unknown;
}

/** Whether a field may have no value. */
export function isNullable(plan: Plan): boolean {
  return plan.nullable || (plan.optional && !plan.defaultValue);
}

/** `required` is whether the column refuses NULL. */
export function fieldCodecOf(
  { key: member, plan, transform }: Pick<Field, "key" | "plan"> & { readonly transform?: Schema },
  { name, required }: { readonly name: string; readonly required: boolean },
  cells: CellCodec & Pick<Pairing, "limit" | "list">,
): FieldCodec {
  const json = columnTypeOf(plan) === "json" && !cells.list;
  const { expected, write, read } = json ? jsonCodecOf(plan, cells) : scalarCodecOf(plan, cells);
  const { limit } = cells;
  const refuse = (kind: Violation["kind"], reason: string, cause?: unknown): never => {
    const message = `"${member}" cannot be stored: ${reason}`;
    const error = new SqlError("Unrepresentable", message, { member, cause });
    throw withViolation(error, { kind, members: [member], message });
  };
  const mismatch = (reason: string, cause?: unknown): never => {
    const message = `The column "${name}" holds a value that does not fit: ${reason}`;
    throw new SqlError("Mismatch", message, { member, cause });
  };

  // The schema is at fault, so this is no violation.
  const undeclaredType = (): never => {
    const reason = `expected ${expected}; if its transform returns another type, declare that with .pipe()`;
    throw new SqlError("Unrepresentable", `"${member}" cannot be stored: ${reason}`, { member });
  };

  function writeNothing(): unknown {
    if (isNullable(plan) && !required) return null;
    return json && isNullable(plan) ? cells.write("null") : refuse("notNull", "it is required");
  }

  function toCell(given: unknown): unknown {
    const value = given === undefined ? plan.defaultValue?.() : given;
    if (value == null) return writeNothing();
    try {
      return write(value) ?? (transform ? undeclaredType() : refuse("invalid", `expected ${expected}`));
    } catch (error) {
      if (error instanceof TextError) refuse("invalid", error.message, error);
      throw error;
    }
  }

  function toCellWithinLimit(value: unknown): unknown {
    const cell = toCell(value);
    const broken = cell === null ? undefined : limit?.(cell);
    return broken ? refuse(broken.kind, `expected ${broken.expected}`) : cell;
  }

  return {
    write: limit ? toCellWithinLimit : toCell,
    writeKey(value) {
      const cell = toCell(value);
      return limit?.(cell) ? null : cell;
    },
    read(cell) {
      if (cell == null || (json && cell === "null" && plan.optional)) {
        return plan.nullable ? null : plan.optional ? plan.defaultValue?.() : mismatch("it is NULL");
      }
      try {
        return read(cell) ?? (json && plan.nullable ? null : mismatch(`expected ${expected}`));
      } catch (error) {
        if (error instanceof TextError) mismatch(error.message, error);
        throw error;
      }
    },
  };
}

const READS_BACK = "a value that reads back as itself, which takes a z.codec in place of a one-way transform";

function jsonCodecOf(plan: Plan, cells: CellCodec): CellCodec {
  const text: CellCodec = {
    expected: "JSON",
    write: (value) => toJson(plan.schema, value),
    read: (json) => fromJson(plan.schema, String(json)),
  };
  const checked = plan.converted ? withExactRoundTrip(text) : text;
  return {
    expected: checked.expected,
    read: (cell) => checked.read(cells.read(cell)),
    write(value) {
      const json = checked.write(value);
      return json === undefined ? undefined : cells.write(json);
    },
  };
}

function scalarCodecOf({ kind, schema, converted }: Plan, cells: CellCodec): CellCodec {
  if (kind === "bytes" && takesOnlyBuffers(schema)) {
    return { ...cells, read: (cell) => (cell instanceof Uint8Array ? Buffer.from(cell) : undefined) };
  }
  if (!converted) return cells;
  // The cell holds the schema's input form: the value on the wire, before any conversion.
  return withExactRoundTrip({
    expected: cells.expected,
    write: (value) => cells.write(toPlain(schema, value)),
    read: (cell) => fromPlain(schema, cells.read(cell)),
  });
}

function takesOnlyBuffers(schema: Schema): boolean {
  try {
    return !safeParse(schema, Uint8Array.of(1)).success && safeParse(schema, Buffer.of(1)).success;
  } catch {
    return false;
  }
}

function withExactRoundTrip({ read, write }: CellCodec): CellCodec {
  return {
    expected: READS_BACK,
    read,
    write(value) {
      const cell = write(value);
      return cell !== undefined && isDeepStrictEqual(read(cell), value) ? cell : undefined;
    },
  };
}
