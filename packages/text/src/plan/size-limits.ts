import type { Schema } from "../core/format.js";
import { checksOnly, defOf } from "./zod.js";

/** The bounds on size that a list or a map begins with, before any check that might change it, each as a schema. */
export function leadingSizeLimits(schema: Schema): { limit: number; check: Schema }[] {
  const { checks = [], error } = defOf(schema);
  const end = checks.findIndex(({ _zod: { def } }) => !/_(length|size)$|_equals$/.test(def.check ?? ""));
  return checks.slice(0, end < 0 ? undefined : end).flatMap((check) => {
    const { maximum, length, size } = check._zod.def;
    const limit = maximum ?? length ?? size;
    return limit === undefined ? [] : { limit, check: checksOnly([check], error) };
  });
}
