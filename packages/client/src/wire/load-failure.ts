import { NetworkError } from "../errors/call-errors.js";
import { reasonOf } from "../errors/describe.js";

/** For an `import()` that a page could not fetch. */
export function failToLoad(cause: unknown): never {
  throw new NetworkError(`A part of the client could not be loaded: ${reasonOf(cause)}`, { cause });
}
