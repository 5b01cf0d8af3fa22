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
    const result = resultOfZod(runnerOf(intersection)(valueIn(input)));
    return input instanceof Failure ? whenSettled(result, (settled) => withIssuesOf(input, settled)) : result;
  };
}

/** Where text could not be read, the reader knows why; elsewhere zod's issues stand. */
function withIssuesOf(unread: Failure, settled: unknown): Failure {
  const places = new Set(unread.issues.map(({ path }) => formatPath(path)));
  const others = settled instanceof Failure ? settled.issues.filter(({ path }) => !places.has(formatPath(path))) : [];
  return new Failure(valueIn(settled), [...unread.issues, ...others]);
}
