import type { Call } from "@aerogram/contract";
import { planOf } from "@aerogram/text";
import { findField } from "./plans.js";

/**
 * To ServiceStack's AutoQuery, null in a patch means "leave alone", and the parameter `reset` names the fields to clear.
 * Returns those names and the request without them, if there are any.
 */
export function splitResets({ message, request }: Call): { resets: string[]; rest: object } | undefined {
  const plan = message.patch ? planOf(message.request) : undefined;
  const list = plan && findField(plan, "reset");
  if (plan?.kind !== "object" || list?.plan.kind !== "array") return undefined;
  const { [list.key]: given, ...rest } = request as Record<string, unknown>;
  const resets = [...((given ?? []) as string[])];
  for (const { key, name } of plan.fields) {
    if (rest[key] !== null) continue;
    resets.push(name);
    delete rest[key];
  }
  return resets.length ? { resets, rest } : undefined;
}
