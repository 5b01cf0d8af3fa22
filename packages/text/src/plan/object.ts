// Sorts the fields of an object schema by how they travel.
import { textError } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import type { WireAnnotations } from "./annotations.js";
import { isDictionary, isList } from "./kinds.js";
import { layersOf } from "./layers.js";
import type { Field, ObjectPlan, Plan } from "./types.js";
import { checksOnly, defOf } from "./zod.js";

type ObjectDetails = Pick<ObjectPlan, "fields" | "rest" | "flattened" | "strict" | "rows" | "ignored" | "prototype">;

export function objectDetails(
  core: Schema,
  annotations: WireAnnotations,
  part: (child: Schema, step?: string) => Plan,
): ObjectDetails {
  const { shape, catchall } = defOf(core);
  const strict = catchall !== undefined && defOf(catchall).type === "never";
  let rest = catchall && !strict ? part(catchall) : undefined;
  let flattened: Field | undefined;
  const fields: Field[] = [];
  const ignored: Field[] = [];

  for (const [key, schema] of Object.entries(shape)) {
    const layers = layersOf(schema);
    const { name = key, ignore, flatten } = layers.annotations;
    if (ignore) {
      // Its type need not be one that text can carry: only what it makes of an absent value matters.
      const standIn = part(checksOnly());
      ignored.push({ key, name, plan: { ...standIn, schema } });
    } else if (flatten) {
      const def = defOf(layers.core);
      if (def.type !== "record") throwUnsupported(`"${key}" is marked flatten, but is not a z.record`);
      if (rest) throwUnsupported(`"${key}" is marked flatten, but its parent takes undeclared fields already`);
      flattened = { key, name, plan: part(schema, key) };
      rest = part(def.valueType, key);
    } else {
      if (fields.some((field) => field.name === name))
        throwUnsupported(`two fields have the name "${name}" on the wire`);
      fields.push({ key, name, plan: part(schema, key) });
    }
  }
  const prototype = annotations.class?.prototype as object | undefined;
  return { fields, rest, flattened, strict, rows: findRowsField(fields, annotations.rows), ignored, prototype };
}

function findRowsField(fields: readonly Field[], rows: WireAnnotations["rows"]): Field | undefined {
  if (rows === undefined) return undefined;
  if (rows !== true)
    return fields.find(({ key }) => key === rows) ?? throwUnsupported(`rows names "${rows}", which is not a field`);
  const candidates = fields.filter(({ key }) => key.toLowerCase() !== "responsestatus");
  const first = (test: (plan: Plan) => boolean): Field | undefined => candidates.find(({ plan }) => test(plan));
  // An object of scalars alone is its own row.
  return first(isList) ?? first(isDictionary) ?? first(({ kind }) => kind === "object" || kind === "union");
}

function throwUnsupported(message: string): never {
  throw textError("Unsupported", message);
}
