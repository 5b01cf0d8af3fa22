// Long work is a generator, which yields wherever it may be set aside. Whoever runs it decides whether it is.

/** Work in short steps. It yields a promise where the next step has to wait for one. */
export type Steps<Result = void> = Generator<Promise<void> | undefined, Result, void>;

/** Thrown by steps that have printed something which they would now have to take back. */
export class WholeWriteNeeded extends Error {}

/** Runs steps that wait for nothing. */
export function allAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs steps, and returns their outcome as a function, which returns their result or throws their error. */
export function* outcomeOf<Result>(steps: Steps<Result>): Steps<() => Result> {
  try {
    const result = yield* steps;
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
