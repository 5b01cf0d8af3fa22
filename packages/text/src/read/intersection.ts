// An intersection that no one type can stand for. Its merged shape gives the text its types, and zod does the rest.
import { formatPath } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import { runnerOf } from "../plan/run.js";
import type { CoreReader } from "./context.js";
import { Failure, valueIn, whenSettled } from "./result.js";
import { resultOfZod } from "./zod-result.js";

export function intersectionReader(intersection: Schema, readShape: CoreReader): CoreReader {
  return (node, context) => {
    if (context.purpose !== "output") return readShape(node, context);
    const input = readShape(node, context.fork("input"));
    const value = valueIn(input);
    const result = resultOfZod(context.runInSlices?.(intersection, value) ?? runnerOf(intersection)(value));
    return input instanceof Failure ? whenSettled(result, (settled) => withIssuesOf(input, settled)) : result;
  };
}

/** Where text could not be read, the reader knows why. Elsewhere zod's issues stand. */
function withIssuesOf(unread: Failure, settled: unknown): Failure {
  if (!(settled instanceof Failure)) return unread;
  const byPlace = new Map(unread.issues.map((issue) => [formatPath(issue.path), issue]));
  const issues = settled.issues.map((issue) => byPlace.get(formatPath(issue.path)) ?? issue);
  return new Failure(settled.value, [...new Set(issues)]);
}
