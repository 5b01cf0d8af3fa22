// Questions about shapes and operations that several generators ask.
import type { MessageInfo, Route } from "@aerogram/contract";
import type { AppHost, ContentType } from "@aerogram/server";
import { type Plan, planOf, type Schema, TextError, withFileReferences } from "@aerogram/text";
import type { Api, ApiOperation, InlineShape, NamedType, ScalarShape, ShapeField, ValueShape } from "./shape.js";

/** The plan of a message's request or response, which may have files. */
export function planWithFiles(schema: Schema): Plan {
  return planOf(withFileReferences(schema));
}

/** JSON leaves a null out, and a reader takes a nullable field that is absent for null. */
export function isAlwaysPresent({ optional, nullable }: Pick<ValueShape, "optional" | "nullable">): boolean {
  return !optional && !nullable;
}

const IS_SCALAR: { readonly [Kind in ValueShape["kind"]]: Kind extends ScalarShape["kind"] ? true : false } = {
  string: true,
  decimal: true,
  number: true,
  integer: true,
  duration: true,
  bigint: true,
  boolean: true,
  date: true,
  bytes: true,
  file: true,
  ref: false,
  enum: false,
  object: false,
  array: false,
  set: false,
  tuple: false,
  record: false,
  map: false,
  union: false,
  unknown: false,
};

export function isScalarShape(shape: ValueShape): shape is ScalarShape {
  return IS_SCALAR[shape.kind];
}

export function typeNamed(api: Api, name: string): NamedType {
  return api.types.get(name) as NamedType;
}

/** Returns the shape that a `ref` names, and any other shape unchanged. */
export function resolveRef(api: Api, shape: ValueShape): InlineShape {
  return shape.kind === "ref" ? typeNamed(api, shape.name).shape : shape;
}

function childShapesOf(shape: InlineShape): readonly ValueShape[] {
  if (isScalarShape(shape)) return [];
  switch (shape.kind) {
    case "enum":
      return [];
    case "object":
      return [...shape.fields.map((field) => field.shape), ...(shape.rest ? [shape.rest] : [])];
    case "array":
    case "set":
      return [shape.item];
    case "tuple":
      return [...shape.items, ...(shape.rest ? [shape.rest] : [])];
    case "record":
    case "map":
      return [shape.key, shape.value];
    case "union":
    case "unknown":
      return shape.variants.map((variant) => variant.shape);
  }
}

/** The named types that some shapes lead to, each after those that it needs, as far as cycles allow. */
export function reachableTypes(api: Api, shapes: readonly (ValueShape | undefined)[]): NamedType[] {
  const seen = new Set<string>();
  const found: NamedType[] = [];
  const visit = (shape: ValueShape): void => {
    if (shape.kind !== "ref") return childShapesOf(shape).forEach(visit);
    if (seen.has(shape.name)) return;
    seen.add(shape.name);
    visit(resolveRef(api, shape));
    found.push(typeNamed(api, shape.name));
  };
  for (const shape of shapes) if (shape) visit(shape);
  return found;
}

export function returnsFile(api: Api, { response }: ApiOperation): boolean {
  return !!response && resolveRef(api, response).kind === "file";
}

export function requestFieldsOf({ request }: ApiOperation): readonly ShapeField[] {
  return request.kind === "object" ? request.fields : [];
}

/** The request for generated code. A query loses its undeclared fields, so that a misspelt name is a type error. */
export function generatedRequestOf({ message, request }: ApiOperation): ValueShape {
  const isQuery = request.kind === "object" && message.method === "GET" && request.flattened === undefined;
  return isQuery && request.fields.length ? { ...request, rest: undefined } : request;
}

export function matchesVariable(field: ShapeField, variable: string): boolean {
  return field.wireName.toLowerCase() === variable.toLowerCase();
}

/** The route that a message has without declaring it. */
export function predefinedRoute({ name, methods }: MessageInfo): Route {
  return { methods, path: `/api/${name}`, variables: [] };
}

/** The declared routes, or else the predefined one if the host serves it. */
export function routesOf(host: AppHost, message: MessageInfo): readonly Route[] {
  return message.routes.length || !host.hasPredefinedRoutes(message) ? message.routes : [predefinedRoute(message)];
}

/** The formats that can carry a schema. A host answers the others in its fallback format. */
export function formatsForSchema(host: AppHost, schema: Schema): ContentType[] {
  return host.contentTypes.list().filter((type): type is ContentType => "codec" in type && canEncode(type, schema));
}

function canEncode(type: ContentType, schema: Schema): boolean {
  try {
    type.codec(schema);
    return true;
  } catch (error) {
    if (error instanceof TextError) return false;
    throw error;
  }
}

export function audienceOf({ auth }: MessageInfo): string {
  if (!auth) return "Anyone";
  const list = (noun: string, names: readonly string[]) =>
    names.length ? [`the ${noun}${names.length > 1 ? "s" : ""} ${names.join(", ")}`] : [];
  const needs = [...list("role", auth.roles), ...list("permission", auth.permissions)];
  return needs.length ? `Signed-in users with ${needs.join(" and ")}` : "Signed-in users";
}
