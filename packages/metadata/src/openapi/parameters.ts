// Fields in a URL, described so that what a generated client sends is what the host reads.
import { isAlwaysPresent, isScalarShape, resolveRef } from "../model/inspect.js";
import type { Api, ShapeField, ValueShape } from "../model/shape.js";
import { jsonSchemaOf } from "./schema.js";

/** Kinds of string that never hold a comma, a quote or a bracket. */
const PLAIN_FORMATS = ["uuid", "guid", "date", "datetime", "ipv4", "cuid", "cuid2", "ulid", "nanoid"];

const SUFFIX_NOTE = "An ending such as .csv picks the format, so add .json to a value that has one.";

export function pathParameter(api: Api, name: string, field: ShapeField | undefined, endsPath: boolean): object {
  let shape = field?.shape;
  if (shape && endsPath && isOneText(api, shape) && !isSafeInList(api, shape))
    shape = { ...shape, description: `${shape.description ?? ""} ${SUFFIX_NOTE}`.trim() };
  const spelling = shape ? spellingOf(api, shape) : { schema: { type: "string" } };
  return { ...spelling, name, in: "path", required: true };
}

/**
 * The host splits `names=a,b` into two items, as ServiceStack does. So a list of free text is also offered as
 * `names[]`, where each value is one item. Neither is required: only JSV can say that the list is empty.
 */
export function queryParameters(api: Api, { name, shape }: ShapeField): object[] {
  const item = itemOf(api, shape);
  const parameter = { name, in: "query", required: isAlwaysPresent(shape), ...spellingOf(api, shape) };
  if (!item || !isOneText(api, item) || isSafeInList(api, item)) return [parameter];
  return [
    { name: `${name}[]`, in: "query", required: false, ...typed(api, shape) },
    { ...parameter, required: false },
  ];
}

function spellingOf(api: Api, shape: ValueShape): object {
  const item = itemOf(api, shape);
  if (item ? isOneText(api, item) && isSafeInList(api, item) : isOneText(api, shape)) return typed(api, shape);
  return inJsv(shape, item && isOneText(api, item) ? `[a,"b, c"]` : "{name:Bo,tags:[a,b]}");
}

function typed(api: Api, { description, ...shape }: ValueShape): object {
  return { description, schema: jsonSchemaOf(api, { ...shape, nullable: false }) };
}

function inJsv({ description = "" }: ValueShape, example: string): object {
  return { description: `${description} In JSV, like ${example}.`.trim(), schema: { type: "string" } };
}

function itemOf(api: Api, shape: ValueShape): ValueShape | undefined {
  const type = resolveRef(api, shape);
  return "item" in type ? type.item : undefined;
}

function alternativesOf(api: Api, shape: ValueShape): ValueShape[] {
  const type = resolveRef(api, shape);
  return type.kind === "union" ? type.variants.map((variant) => resolveRef(api, variant.shape)) : [type];
}

function isOneText(api: Api, shape: ValueShape): boolean {
  return alternativesOf(api, shape).every((each) => isScalarShape(each) || each.kind === "enum");
}

/** Whether no value could be taken for several items, or for JSV's quotes and brackets. */
function isSafeInList(api: Api, shape: ValueShape): boolean {
  return alternativesOf(api, shape).every((each) => {
    if (each.kind === "enum") return each.choices.every(({ json }) => /^[\w.+-]+$/.test(String(json)));
    return each.kind !== "string" || PLAIN_FORMATS.includes(each.format ?? "");
  });
}
