// DTO classes as ServiceStack generates them. They describe plain JSON, and import nothing.
import { planOf } from "@aerogram/text";
import {
  audienceOf,
  generatedRequestOf,
  isAlwaysPresent,
  isScalarShape,
  reachableTypes,
  resolveRef,
  typeNamed,
} from "../model/inspect.js";
import type { Api, ApiOperation, NamedType, ObjectShape, ValueShape } from "../model/shape.js";
import type { TypeSelection } from "./file.js";
import { braceBlock, inlineObject, literalSource, propertyName, withDocComment } from "./syntax.js";
import { globalName, typeText } from "./type-text.js";

const INTERFACES = [
  "export interface IReturn<T> {\n  createResponse(): T;\n}",
  "export interface IReturnVoid {\n  createResponse(): void;\n}",
];

const METHODS = /^(getTypeName|getMethod|createResponse|toJSON|constructor)$/;

export function dtoClasses(api: Api, { operations, types, excluded }: TypeSelection): string[] {
  const errors = reachableTypes(api, [api.error]).filter((type) => !types.includes(type) && !excluded.has(type.name));
  const mentioned = reachableTypes(api, [
    ...[...errors, ...types].map(({ shape }) => shape),
    ...operations.flatMap(({ request, response }) => [request, response]),
  ]);
  return [
    ...INTERFACES,
    ...mentioned.filter(({ name }) => excluded.has(name)).map(({ name }) => `type ${name} = unknown;`),
    ...[...errors, ...types].map((type) => withDocComment([type.shape.description], declarationOf(api, type))),
    ...operations.map((operation) => requestClass(api, operation, excluded)),
  ];
}

function declarationOf(api: Api, { name, shape, tag }: NamedType): string {
  if (shape.kind === "object") {
    const named = tag?.always ? [`public readonly __type = ${literalSource(tag.name)};`] : [];
    const body = [...named, ...classFields(api, shape), initializer(`init?: Partial<${name}>`)];
    return `export class ${name} ${braceBlock(body)}`;
  }
  const alias = `export type ${name} = ${typeText(api, shape, "json")};`;
  if (shape.kind !== "enum") return alias;
  const constants = shape.choices.map(
    ({ name, json }) => `${propertyName(name ?? String(json))}: ${literalSource(json)}`,
  );
  const isDistinct = new Set(shape.choices.map(({ name, json }) => name ?? String(json))).size === constants.length;
  return isDistinct ? `${alias}\nexport const ${name} = ${inlineObject(constants)} as const;` : alias;
}

function classFields(api: Api, { fields, rest }: ObjectShape): string[] {
  const declared = fields.map(({ name, shape }) =>
    withDocComment(
      [
        shape.description,
        shape.defaultValue === undefined ? undefined : `@default ${JSON.stringify(shape.defaultValue)}`,
      ],
      `public ${propertyName(name)}${isAlwaysPresent(shape) ? "!" : "?"}: ${typeText(api, shape, "json")};`,
    ),
  );
  const lines = rest ? [...declared, "[key: string]: unknown;"] : declared;
  return lines.length ? [...lines, ""] : [];
}

function initializer(parameter: string): string {
  return `public constructor(${parameter}) ${braceBlock(["Object.assign(this, init);"])}`;
}

function requestClass(api: Api, operation: ApiOperation, excluded: ReadonlySet<string>): string {
  const { message, name } = operation;
  const response = responseOf(api, operation, excluded);
  const method = (signature: string, result?: string) =>
    `public ${signature} ${braceBlock(result === undefined ? [] : [`return ${result};`])}`;
  const body = [
    ...requestClassBody(api, operation),
    "",
    method("getTypeName(): string", literalSource(message.name)),
    method("getMethod(): string", literalSource(message.method)),
    method(`createResponse(): ${response?.type ?? "void"}`, response?.blank),
  ];
  return withDocComment(
    [
      message.description,
      ...message.routes.map(({ methods, path }) => `@route ${methods.join()} ${path}`),
      message.auth && `@auth ${audienceOf(message)}`,
    ],
    `export class ${name} implements ${response ? `IReturn<${response.type}>` : "IReturnVoid"} ${braceBlock(body)}`,
  );
}

function requestClassBody(api: Api, operation: ApiOperation): string[] {
  const { name } = operation;
  const request = generatedRequestOf(operation);
  if (request.kind === "object") {
    // Hosts read names in any letter case, so a field that collides with a method is upper-cased.
    const fields = request.fields.map((field) =>
      METHODS.test(field.name) ? { ...field, name: field.name.toUpperCase() } : field,
    );
    return [...classFields(api, { ...request, fields }), initializer(`init?: Partial<${name}>`)];
  }
  const type = typeText(api, request, "json");
  if (isJsonObjectShape(api, request)) return [initializer(`init: ${type}`)];
  const keep = braceBlock(["this.toJSON = () => value;"]);
  return [`public readonly toJSON: () => ${type};`, "", `public constructor(value: ${type}) ${keep}`];
}

function isJsonObjectShape(api: Api, shape: ValueShape): boolean {
  const type = resolveRef(api, shape);
  if (isScalarShape(type)) return false;
  switch (type.kind) {
    case "object":
    case "record":
    case "map":
      return true;
    case "union":
      return type.variants.every((variant) => isJsonObjectShape(api, variant.shape));
    case "enum":
    case "array":
    case "set":
    case "tuple":
    case "unknown":
      return false;
  }
}

/** Clients choose how to decode a body by the blank response: a string or bytes means that it is raw. */
function responseOf(api: Api, { message, response, isLive }: ApiOperation, excluded: ReadonlySet<string>) {
  if (!message.response || !response) return undefined;
  if (isLive) return { type: "string", blank: '""' };
  if (resolveRef(api, response).kind === "file") {
    const blob = globalName(api, "Blob");
    return { type: blob, blank: `new ${blob}()` };
  }
  const plan = planOf(message.response);
  const { kind, converted } = plan;
  if (kind === "string" && !converted) return { type: "string", blank: '""' };
  if (kind === "bytes" && !converted) return { type: "Uint8Array", blank: "new Uint8Array()" };
  const type = typeText(api, { ...response, nullable: !isAlwaysPresent(response) }, "json");
  const named = response.kind === "ref" && !excluded.has(response.name) ? typeNamed(api, response.name) : undefined;
  if (named?.shape.kind === "object") return { type, blank: `new ${named.name}()` };
  return { type, blank: "item" in plan && isAlwaysPresent(response) ? "[]" : "null as never" };
}
