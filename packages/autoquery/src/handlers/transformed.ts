import { oneWaySteps, TextError, toPlain } from "@aerogram/text";
import type { ResourceColumns } from "../messages/resource-columns.js";
import type { Row } from "../sources/source.js";

/**
 * A transform does not declare what it returns, and is taken to keep its type. One that does not would store a row that
 * no response can carry, so this throws before anything is written.
 */
export function transformChecker({ visible }: ResourceColumns): ((request: Row) => void) | undefined {
  const transformed = visible.filter(({ input }) => oneWaySteps(input.schema).length);
  if (!transformed.length) return undefined;
  return (request) => {
    for (const { key, plan } of transformed) {
      try {
        if (request[key] != null) toPlain(plan.schema, request[key]);
      } catch (cause) {
        if (!(cause instanceof TextError)) throw cause;
        throw new TypeError(`The transform of "${key}" returns another type. Declare it with .pipe(...)`, { cause });
      }
    }
  };
}
