// What comes of reading: a value as it is, a `Failure`, or a `Pending` one of the two.
import type { TextIssue } from "../core/errors.js";

/** Something wrong with a value, with its path from that value. */
export interface Issue extends Omit<TextIssue, "message"> {
  /** A function where wording it takes time, since a union discards most of the issues that it finds. */
  readonly message: string | (() => string);
  /** As in zod: `true` lets the checks on the values around it run, and `false` stops even those with a `when`. */
  readonly continue?: boolean | undefined;
}

/** A result that is not a value. */
export abstract class Incomplete {}

export class Failure extends Incomplete {
  /** @param value As much of the value as there is, for the checks on a whole that zod runs in spite of its parts. */
  constructor(
    readonly value: unknown,
    readonly issues: readonly Issue[],
  ) {
    super();
  }
}

/** A result that waits for an asynchronous refinement or transform. */
export class Pending extends Incomplete {
  constructor(readonly promise: Promise<unknown>) {
    super();
    // The read may end, by another error, before anything awaits this one.
    promise.catch(() => {});
  }
}

/** Takes the next step with a value or a `Failure`, now or when it is there. */
export function whenSettled(result: unknown, next: (settled: unknown) => unknown): unknown {
  return result instanceof Pending
    ? new Pending(result.promise.then((settled) => promised(next(settled))))
    : next(result);
}

/** A result as `await` takes it. */
export function promised(result: unknown): unknown {
  return result instanceof Pending ? result.promise : result;
}

/** The value of a settled result, be it a wrong one. */
export function valueIn(settled: unknown): unknown {
  return settled instanceof Failure ? settled.value : settled;
}

/** Changes each issue of a result, if it has any. */
export function mapIssues(result: unknown, change: (issue: Issue) => Issue): unknown {
  if (!(result instanceof Incomplete)) return result;
  return whenSettled(result, (settled) =>
    settled instanceof Failure ? new Failure(settled.value, settled.issues.map(change)) : settled,
  );
}

/** Puts an issue under a field or a position. */
export function underStep(issue: Issue, step: string | number | undefined): Issue {
  return step === undefined ? issue : { ...issue, path: [step, ...issue.path] };
}

export function toTextIssue(issue: Issue): TextIssue {
  const { message } = issue;
  const worded = { ...issue, message: typeof message === "string" ? message : message() };
  delete worded.continue;
  return worded;
}
