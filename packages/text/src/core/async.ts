// Reading is synchronous. A read that meets a promise throws what is left of it, for `readAsync` to take up.
import { TextError } from "./errors.js";

/** Thrown by a read whose schema has returned a promise. */
export class UnfinishedRead extends TypeError {
  /** @param resume Finishes the read. */
  constructor(readonly resume: () => Promise<unknown>) {
    super("The schema has an asynchronous refinement or transform; use `await readAsync(() => ...)` around this call");
  }
}

const schemaExceptions = /* @__PURE__ */ new WeakSet<object>();

export function markSchemaException(error: unknown): void {
  if (typeof error === "object" && error !== null && !(error instanceof TextError)) schemaExceptions.add(error);
}

/**
 * Whether an error that a read threw comes from the schema, and says nothing about the input: it is what a refinement
 * or transform threw, or the one that `readAsync` takes up. Code that wraps a read's errors has to let these through.
 */
export function isSchemaException(error: unknown): boolean {
  return error instanceof UnfinishedRead || schemaExceptions.has(error as object);
}

/**
 * Lets a read wait for asynchronous refinements and transforms. Returns a promise only if one of them did. `read` is
 * called once, and has to return the result of one reading function, such as `fromJson` or `decode`, as it is.
 *
 * @example
 * const user = await readAsync(() => fromJson(User, text));
 */
export function readAsync<Value>(read: () => Value): Value | Promise<Value> {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnfinishedRead) return error.resume() as Promise<Value>;
    throw error;
  }
}
