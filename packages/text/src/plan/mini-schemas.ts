// Which schemas `miniCodec` takes.
import type { Schema } from "../core/format.js";
import { innerOf, isPreprocess } from "./wrappers.js";
import { defOf } from "./zod.js";

const CORES = /^(string|number|bigint|boolean|date|enum|literal|null|undefined|void|never|object|array|record)$/;

/** Throws a `TypeError` at the first part of a schema that needs the full reader or writer. */
export function assertMiniSchema(root: Schema): void {
  const schemas = new Set([root]);
  for (const schema of schemas) {
    const def = defOf(schema);
    const { type, options, catchall } = def;
    const inner = innerOf(schema);
    // Among other variants than these, the writer may have to name its choice.
    const hasKnownShape = inner ?? def.discriminator ?? options?.every(({ _zod }) => _zod.values) ?? CORES.test(type);
    const isRespelled = def.wire?.as || def.wire?.ignore || def.wire?.flatten || def.reverseTransform;
    // The members of a numeric enum travel by name.
    if (!hasKnownShape || isRespelled || isPreprocess(def) || Object.values(def.entries ?? {}).some(Number.isFinite)) {
      throw new TypeError(`its ${type} needs JsonServiceClient`);
    }
    // A `.catch` for undeclared fields, as AutoQuery's requests have, is there to let anything pass.
    const rest = catchall && defOf(catchall).type !== "catch" && catchall;
    for (const part of [inner, def.element, def.valueType, rest, options, Object.values(def.shape ?? {})].flat()) {
      if (part) schemas.add(part);
    }
  }
}
