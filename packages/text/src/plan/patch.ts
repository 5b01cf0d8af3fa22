// The schema of a patch, in which a field that is left out stays out.
import { $constructor, $ZodOptional, type ParsePayload } from "zod/v4/core";
import { cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import { defsOf, innerOf, isOptional, isPreprocess, takesEmpty, withInner } from "./wrappers.js";
import { cloneKeepingId, cloneWith, defOf, type ZodDef } from "./zod.js";

/** A schema that reads only the fields that were sent. Defaults and nulls are not filled in. */
export function asPatch<S extends Schema>(schema: S): S {
  return patches(schema) as S;
}

const patches: (schema: Schema) => Schema = /* @__PURE__ */ cached((schema: Schema): Schema => {
  const inner = innerOf(schema);
  if (inner) return withInner(schema, inner, patches(inner));
  const def = defOf(schema);
  if (def.type === "union") return cloneKeepingId(schema, { options: def.options.map(patches) });
  if (def.type === "intersection")
    return cloneKeepingId(schema, { left: patches(def.left), right: patches(def.right) });
  if (def.type !== "object") return schema;
  const fields = Object.entries(def.shape).map(([key, field]) => [key, patchField(field)]);
  return cloneKeepingId(schema, { shape: Object.fromEntries(fields) });
});

function patchField(field: Schema): Schema {
  const defs = defsOf(field);
  const isRequired = !isOptional(field) && !takesEmpty(field, null);
  const staysOut = defOf(field).type === "optional" && !defs.some(mayMakeValue);
  if (staysOut || (isRequired && !defs.some(isPreprocess))) return field;
  const def = { type: "optional", innerType: withoutDefault(field), isRequired };
  return new UnsentField(def as $ZodOptional["_zod"]["def"]);
}

/** Whether a wrapper or a core could make a value of an absent one, or find fault with it. */
function mayMakeValue({ type, innerType, checks }: ZodDef): boolean {
  return innerType ? !/optional|nullable/.test(type) || Boolean(checks) : /pipe|lazy|union|transform/.test(type);
}

/** Like `.optional()`, but nothing inside it can make a value of a field that is absent. */
const UnsentField = /* @__PURE__ */ $constructor<$ZodOptional>("UnsentField", (instance, def) => {
  $ZodOptional.init(instance, def);
  const { isRequired } = def as { isRequired?: boolean };
  // An object would overlook the issues of an absent field whose output is optional.
  if (isRequired) Object.assign(instance._zod, { optout: undefined });
  const asAbsent = (payload: ParsePayload): ParsePayload => Object.assign(payload, { value: undefined });
  instance._zod.parse = (payload, context) => {
    if (payload.value !== undefined) return def.innerType._zod.run(payload, context);
    if (!isRequired) return payload;
    // Only its `z.preprocess` can tell whether the field may be left out.
    const result = def.innerType._zod.run(payload, context);
    return result instanceof Promise ? result.then(asAbsent) : asAbsent(result);
  };
});

function withoutDefault(schema: Schema): Schema {
  const def = defOf(schema);
  if (def.type === "pipe") return cloneWith(schema, { in: withoutDefault(def.in) });
  if (!def.innerType) return schema;
  const innerType = withoutDefault(def.innerType);
  if (def.type !== "default" && def.type !== "prefault") return cloneWith(schema, { innerType });
  // An optional in its place keeps the refinements and annotations that stood on the default.
  return cloneWith(new $ZodOptional({ type: "optional", innerType }), { checks: def.checks, wire: def.wire });
}
