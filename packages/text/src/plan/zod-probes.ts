// How the installed zod behaves, which only asking or trying it can show.
import { $ZodObject, globalConfig, safeParse, util } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { checksOnly, defOf } from "./zod.js";

/** Whether zod generates code here: it does unless the application, or a Content Security Policy, forbids it. */
export function mayGenerateCode(): boolean {
  return !globalConfig.jitless && util.allowsEval.value;
}

/** Whether an object satisfies its schema only if it has this field's key, be the value undefined. */
export function needsKey(field: Schema): boolean {
  requiresKeys ??= !safeParse(new $ZodObject({ type: "object", shape: { any: checksOnly() } }), {}).success;
  return requiresKeys && field._zod.optin === undefined && defOf(field).type !== "intersection";
}

/** Older releases of zod take an absent key for one whose value is undefined. */
let requiresKeys: boolean | undefined;
