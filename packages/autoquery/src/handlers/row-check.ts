// Checks a whole row, of which a request has only some fields.
import { invalidRequest } from "@aerogram/server";
import { asOutput, planOf, type Schema, TextError, type TextIssue } from "@aerogram/text";
import * as z from "zod/mini";
import type { Column } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import type { Row } from "../sources/source.js";

/** Throws a 400 for a row that breaks its schema. Returns a promise only if there are refinements to wait for. */
export type RowCheck = (row: Row) => void | Promise<void>;

export function rowChecker(row: Schema, { all, writable, visibleKeys }: ResourceColumns): RowCheck {
  const mayRefine = ({ plan, type }: Column): boolean => plan.refined || type === "other";
  // Their refinements ran in the request that gave the value. One that used SQLite here would wait for ever.
  const checkedBefore = [...writable, ...visibleKeys].filter(mayRefine);
  const unchecked = Object.fromEntries(checkedBefore.map(({ key }) => [key, z.optional(z.unknown())]));
  const schema = z.safeExtend(asOutput(row) as z.ZodMiniObject, unchecked);

  function throwIfInvalid(values: Row, issues: readonly z.core.$ZodIssue[] = []): void {
    if (!issues.length) return;
    const issueOf = (check: z.core.$ZodIssue): TextIssue => {
      const [key, ...rest] = check.path.map((step) => (typeof step === "number" ? step : String(step)));
      const column = all.find((each) => each.key === key);
      const isMissing = check.code === "invalid_type" && column && values[column.key] == null;
      const path = key === undefined ? [] : [column?.name ?? key, ...rest];
      return { code: isMissing ? "required" : check.code, message: check.message, path, check };
    };
    throw invalidRequest(new TextError("Invalid", issues.map(issueOf)));
  }

  if (planOf(row).refined || all.some((column) => mayRefine(column) && !checkedBefore.includes(column))) {
    // Backwards, since a row holds what its codecs have decoded.
    return async (values) => throwIfInvalid(values, (await z.safeEncodeAsync(schema, values)).error?.issues);
  }
  return (values) => throwIfInvalid(values, z.safeParse(schema, values).error?.issues);
}
