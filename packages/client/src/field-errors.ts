import { type MessageInfo, ServiceError } from "@aerogram/contract";
import { inputIssues, keyPath } from "@aerogram/text/core";
import type { input } from "zod/v4/core";
import { unsentCalls } from "./errors/call-errors.js";
import { reasonOf } from "./errors/describe.js";

type Leaf = Date | Blob | Uint8Array | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

type PathFrom<Key extends string, Value, Above extends unknown[]> = Key | `${Key}.${PathIn<Value, [...Above, Key]>}`;

/** The depth is bounded for the sake of recursive schemas. */
type PathIn<Value, Above extends unknown[] = []> = Above["length"] extends 8
  ? never
  : Value extends Leaf
    ? never
    : Value extends readonly unknown[]
      ? number extends Value["length"]
        ? PathFrom<`${number}`, Value[number], Above>
        : FieldsIn<Value, keyof Value & `${number}`, Above>
      : Value extends object
        ? FieldsIn<Value, keyof Value & string, Above>
        : never;

type FieldsIn<Value, Key extends keyof Value & string, Above extends unknown[]> = Key extends unknown
  ? PathFrom<Key, Value[Key], Above>
  : never;

/** A field of a message's request, as forms name it: `email`, `items.0.qty`. `root` is the form as a whole. */
export type FieldName<M extends MessageInfo> = PathIn<input<M["request"]>> | "root";

interface FieldFault {
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

/**
 * What a form should show for a failed call: the first message of each bad field, whoever found it. What belongs to no
 * field, such as a network error, is under `root`. Without an error the map is empty.
 *
 * @example
 * const { error } = await client.api(SignUp(values));
 * for (const [name, message] of fieldErrors(SignUp, error)) setError(name, { message });
 */
export function fieldErrors<M extends MessageInfo>({ request }: M, error: unknown): Map<FieldName<M>, string> {
  const messages = new Map<string, string>();
  if (error != null) {
    const faults = faultsOf(error);
    for (const { path, message } of faults.length ? faults : [{ path: [], message: reasonOf(error) }]) {
      const name = keyPath(request, path.map(String)).join(".") || "root";
      if (!messages.has(name)) messages.set(name, message);
    }
  }
  return messages as Map<FieldName<M>, string>;
}

function faultsOf(error: { issues?: unknown }): readonly FieldFault[] {
  if (error instanceof ServiceError) {
    return error.errors.map(({ fieldName, message }) => ({ path: fieldName?.match(/[^.[\]]+/g) ?? [], message }));
  }
  const call = unsentCalls.get(error);
  if (call) return inputIssues(call.message.request, call.request);
  // Those of zod's own error, for a page that has validated the form itself.
  return Array.isArray(error.issues) ? error.issues : [];
}
