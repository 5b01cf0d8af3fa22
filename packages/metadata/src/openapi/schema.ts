// Shapes as JSON Schema 2020-12.
import { isAlwaysPresent, isScalarShape, resolveRef } from "../model/inspect.js";
import type { Api, NamedType, ObjectShape, ScalarShape, ShapeVariant, UnionShape, ValueShape } from "../model/shape.js";
import { constraintsOf } from "./constraints.js";

export type JsonSchema = Record<string, unknown>;

const SCALARS: Record<Exclude<ScalarShape["kind"], "string" | "date" | "file">, JsonSchema> = {
  decimal: { type: "number", format: "decimal" },
  number: { type: "number" },
  integer: { type: "integer" },
  duration: { type: "string", format: "duration" },
  bigint: { type: "string", pattern: "^-?\\d+$" },
  boolean: { type: "boolean" },
  bytes: { type: "string", contentEncoding: "base64" },
};

const DATES: Record<Api["dates"], JsonSchema> = {
  iso: { type: "string", format: "date-time" },
  wcf: { type: "string", pattern: "^/Date\\(-?\\d+\\)/$" },
  unix: { type: "number", format: "unix-time" },
  unixMs: { type: "integer", format: "unix-time-ms" },
};

/** JSON Schema's names for zod's formats. Its `date-time` demands a zone, which zod's may forbid. */
const FORMATS: Readonly<Record<string, string>> = {
  email: "email",
  url: "uri",
  uuid: "uuid",
  guid: "uuid",
  date: "date",
  duration: "duration",
  ipv4: "ipv4",
  ipv6: "ipv6",
  hostname: "hostname",
};

/** OpenAPI allows only ASCII in the name of a component. */
export function componentName(name: string): string {
  return name.replace(/\W/gu, (letter) => `-${letter.codePointAt(0)?.toString(16)}-`);
}

export function refTo(name: string): { $ref: string } {
  return { $ref: `#/components/schemas/${componentName(name)}` };
}

export function jsonSchemaOf(api: Api, shape: ValueShape): JsonSchema {
  const schema = { ...typeSchemaOf(api, shape), ...constraintsOf(shape) };
  return { ...(shape.nullable ? orNull(schema) : schema), description: shape.description, default: shape.defaultValue };
}

export function definitionOf(api: Api, { name, shape, tag }: NamedType): JsonSchema {
  if (isAnyJson(name, shape)) return { description: shape.description };
  const schema = jsonSchemaOf(api, shape);
  if (!tag) return schema;
  const __type = tag.always ? { type: "string", const: tag.name } : { type: "string" };
  return { ...schema, properties: { __type, ...(schema.properties as object) } };
}

/** `z.json()`. Written in full it is a recursive union, which client generators handle badly. */
function isAnyJson(name: string, shape: ValueShape): boolean {
  const kinds = (shape.kind === "union" ? shape.variants : []).map(({ shape }) => {
    const part = "item" in shape ? shape.item : "value" in shape ? shape.value : undefined;
    return shape.checks?.length || (part && (part.kind !== "ref" || part.name !== name)) ? "other" : shape.kind;
  });
  return kinds.join() === "string,number,boolean,array,record";
}

function typeSchemaOf(api: Api, shape: ValueShape): JsonSchema {
  if (isScalarShape(shape)) return scalarSchemaOf(api, shape);
  switch (shape.kind) {
    case "ref":
      return refTo(shape.name);
    case "enum": {
      const values = shape.choices.map((choice) => choice.json);
      const [type, another] = new Set(values.map((value) => typeof value));
      return values.length ? { type: another ? undefined : type, enum: values } : { type: "null" };
    }
    case "object":
      return objectOf(api, shape);
    case "array":
    case "set":
      return { type: "array", items: itemOf(api, shape.item), uniqueItems: shape.kind === "set" || undefined };
    case "tuple": {
      const { items, rest } = shape;
      return {
        type: "array",
        prefixItems: items.length ? items.map((item) => itemOf(api, item)) : undefined,
        minItems: items.findLastIndex((item) => !item.optional) + 1,
        ...(rest ? { items: itemOf(api, rest) } : { maxItems: items.length }),
      };
    }
    case "record":
    case "map":
      return { type: "object", additionalProperties: itemOf(api, shape.value) };
    case "union":
      return unionOf(api, shape);
    case "unknown":
      return {};
  }
}

function scalarSchemaOf(api: Api, { kind, format = "", file }: ScalarShape): JsonSchema {
  if (kind === "file") {
    const contentMediaType = file?.mediaTypes?.length === 1 ? file.mediaTypes[0] : undefined;
    return { type: "string", format: "binary", contentMediaType, minLength: file?.minBytes, maxLength: file?.maxBytes };
  }
  if (kind === "string") return { type: "string", format: FORMATS[format] };
  return kind === "date" ? DATES[api.dates] : SCALARS[kind];
}

/** An item cannot be left out, so an absent one is null. */
function itemOf(api: Api, item: ValueShape): JsonSchema {
  return jsonSchemaOf(api, { ...item, nullable: !isAlwaysPresent(item) });
}

function objectOf(api: Api, { fields, rest, strict }: ObjectShape): JsonSchema {
  const required = fields.filter(({ shape }) => isAlwaysPresent(shape)).map(({ name }) => name);
  return {
    type: "object",
    properties: Object.fromEntries(fields.map(({ name, shape }) => [name, jsonSchemaOf(api, shape)])),
    required: required.length ? required : undefined,
    additionalProperties: rest ? jsonSchemaOf(api, rest) : strict ? false : undefined,
  };
}

function unionOf(api: Api, { variants, discriminator }: UnionShape): JsonSchema {
  const schemas = variants.map(({ shape, tagged }) =>
    tagged ? { allOf: [jsonSchemaOf(api, shape), withTag(api, shape)] } : jsonSchemaOf(api, shape),
  );
  if (discriminator === undefined) return { anyOf: schemas };
  const tags = variants.map((variant) => discriminatorOf(api, variant, discriminator));
  const propertyName = tags[0]?.name;
  const mapping = tags.every((each) => each !== undefined) && Object.fromEntries(tags.flatMap((each) => each.mapping));
  return { oneOf: schemas, discriminator: mapping ? { propertyName, mapping } : undefined };
}

function withTag(api: Api, shape: ValueShape): JsonSchema {
  const tag = shape.kind === "ref" ? api.types.get(shape.name)?.tag?.name : undefined;
  return { type: "object", properties: { __type: { type: "string", const: tag } }, required: ["__type"] };
}

/** OpenAPI's discriminator works only where every variant is a component with a required field of text. */
function discriminatorOf(api: Api, { shape }: ShapeVariant, key: string) {
  const type = resolveRef(api, shape);
  const field = type.kind === "object" ? type.fields.find((each) => each.key === key) : undefined;
  const tag = field && isAlwaysPresent(field.shape) ? resolveRef(api, field.shape) : undefined;
  if (shape.kind !== "ref" || tag?.kind !== "enum" || tag.choices.some(({ json }) => typeof json !== "string")) {
    return undefined;
  }
  return { name: field?.name, mapping: tag.choices.map(({ json }) => [json, refTo(shape.name).$ref]) };
}

function orNull(schema: JsonSchema): JsonSchema {
  if (schema.type === "null" || !Object.keys(schema).length) return schema;
  if (typeof schema.type === "string" && !schema.enum) return { ...schema, type: [schema.type, "null"] };
  return { anyOf: [schema, { type: "null" }] };
}
