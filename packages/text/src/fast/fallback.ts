import { TextError } from "../core/errors.js";

/** Runs the general lane on one value. Its error is dropped: it will be raised again, with its place, for the whole. */
export function tryGeneralLane<Result>(run: () => Result, otherwise: Result): Result {
  try {
    return run();
  } catch (error) {
    if (error instanceof TextError) return otherwise;
    throw error;
  }
}
