/** A rule of a table that a write broke. It holds no SQL and no values, so callers may see it. */
export interface Violation {
  /** `foreignKey` is a row that refers to none, and `referenced` one that others still refer to. */
  readonly kind: "unique" | "foreignKey" | "referenced" | "check" | "notNull" | "length" | "range" | "enum" | "invalid";
  /** The fields at fault, as far as the database tells. */
  readonly members: readonly string[];
  /** The row or key at fault, as it was passed, if it is known. */
  readonly row?: unknown;
  readonly message: string;
}

// Kept beside the errors, so that those of the driver pass through unchanged.
const violations = new WeakMap<object, Violation>();

/** Says which rule was broken, for an error from a table's write or transaction that the values are to blame for. */
export function violationOf(error: unknown): Violation | undefined {
  return violations.get(error as object);
}

export function withViolation<Thrown>(error: Thrown, violation: Violation): Thrown {
  violations.set(error as object, violation);
  return error;
}
