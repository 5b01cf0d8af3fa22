// Which kind of plan a zod schema becomes.
import type { Schema } from "../core/format.js";
import type { Plan } from "./types.js";
import { classOf, defOf } from "./zod.js";

/** The zod types that each kind stands for. `z.instanceof` depends on its class. */
const ZOD_TYPES: Readonly<Record<Plan["kind"], readonly string[]>> = {
  string: ["string", "template_literal"],
  number: ["number"],
  bigint: ["bigint"],
  boolean: ["boolean"],
  date: ["date"],
  bytes: [],
  enum: ["enum", "literal", "null", "undefined", "void", "never"],
  unknown: ["any", "unknown", "transform"],
  object: ["object"],
  array: ["array"],
  set: ["set"],
  tuple: ["tuple"],
  record: ["record"],
  map: ["map"],
  union: ["union"],
};

/** Returns undefined for a type that no text can carry. */
export function kindOf(core: Schema): Plan["kind"] | undefined {
  const def = defOf(core);
  if (def.type === "union" && def.options.every((each) => defOf(each).type === "literal")) return "enum";
  if (def.type === "custom") {
    const type = classOf(core);
    if (!type) return "unknown";
    return type === Date ? "date" : type === Uint8Array || type.prototype instanceof Uint8Array ? "bytes" : undefined;
  }
  for (const kind in ZOD_TYPES) if (ZOD_TYPES[kind as Plan["kind"]].includes(def.type)) return kind as Plan["kind"];
  return undefined;
}
