// DTO classes as ServiceStack generates them. They describe plain JSON, and import nothing.
import { planOf } from "@aerogram/text";
import {
  audienceOf,
  isRequired,
  isScalarShape,
  offeredRequest,
  resolve,
  typeNamed,
  typesIn,
} from "../model/inspect.js";
import type { Api, NamedType, ObjectShape, Operation, Shape } from "../model/shape.js";
import type { Selection } from "./file.js";
import { block, documented, inlineObject, literal, propertyName } from "./syntax.js";
import { typeText } from "./type-text.js";

const INTERFACES = [
  "export interface IReturn<T> {\n  createResponse(): T;\n}",
  "export interface IReturnVoid {\n  createResponse(): void;\n}",
];

const METHODS = /^(getTypeName|getMethod|createResponse|toJSON|constructor)$/;

export function dtoClasses(api: Api, { operations, types, excluded }: Selection): string[] {
  const errors = typesIn(api, [api.error]).filter((type) => !types.includes(type) && !excluded.has(type.name));
  const mentioned = typesIn(api, [
    ...[...errors, ...types].map(({ shape }) => shape),
    ...operations.flatMap(({ request, response }) => [request, response]),
  ]);
  return [
    ...INTERFACES,
    ...mentioned.filter(({ name }) => excluded.has(name)).map(({ name }) => `type ${name} = unknown;`),
    ...[...errors, ...types].map((type) => documented([type.shape.description], declarationOf(api, type))),
    ...operations.map((operation) => requestClass(api, operation, excluded)),
  ];
}

function declarationOf(api: Api, { name, shape, tag }: NamedType): string {
  if (shape.kind === "object") {
    const named = tag?.always ? [`public readonly __type = ${literal(tag.name)};`] : [];
    return `export class ${name} ${block([...named, ...fieldsOf(api, shape), initializer(`init?: Partial<${name}>`)])}`;
  }
  const alias = `export type ${name} = ${typeText(api, shape, "json")};`;
  if (shape.kind !== "enum") return alias;
  const constants = shape.choices.map(({ name, json }) => `${propertyName(name ?? String(json))}: ${literal(json)}`);
  const isDistinct = new Set(shape.choices.map(({ name, json }) => name ?? String(json))).size === constants.length;
  return isDistinct ? `${alias}\nexport const ${name} = ${inlineObject(constants)} as const;` : alias;
}

function fieldsOf(api: Api, { members, rest }: ObjectShape): string[] {
  const fields = members.map(({ name, shape }) =>
    documented(
      [shape.description, shape.fallback === undefined ? undefined : `@default ${JSON.stringify(shape.fallback)}`],
      `public ${propertyName(name)}${isRequired(shape) ? "!" : "?"}: ${typeText(api, shape, "json")};`,
    ),
  );
  const lines = rest ? [...fields, "[key: string]: unknown;"] : fields;
  return lines.length ? [...lines, ""] : [];
}

function initializer(parameter: string): string {
  return `public constructor(${parameter}) ${block(["Object.assign(this, init);"])}`;
}

function requestClass(api: Api, operation: Operation, excluded: ReadonlySet<string>): string {
  const { message, name } = operation;
  const response = responseOf(api, operation, excluded);
  const method = (signature: string, result?: string) =>
    `public ${signature} ${block(result === undefined ? [] : [`return ${result};`])}`;
  const body = [
    ...contentsOf(api, operation),
    "",
    method("getTypeName(): string", literal(message.name)),
    method("getMethod(): string", literal(message.method)),
    method(`createResponse(): ${response?.type ?? "void"}`, response?.blank),
  ];
  return documented(
    [
      message.description,
      ...message.routes.map(({ methods, path }) => `@route ${methods.join()} ${path}`),
      message.auth && `@auth ${audienceOf(message)}`,
    ],
    `export class ${name} implements ${response ? `IReturn<${response.type}>` : "IReturnVoid"} ${block(body)}`,
  );
}

function contentsOf(api: Api, operation: Operation): string[] {
  const { name } = operation;
  const request = offeredRequest(operation);
  if (request.kind === "object") {
    // Hosts read names in any letter case, so a member can make way for a method.
    const members = request.members.map((member) =>
      METHODS.test(member.name) ? { ...member, name: member.name.toUpperCase() } : member,
    );
    return [...fieldsOf(api, { ...request, members }), initializer(`init?: Partial<${name}>`)];
  }
  const type = typeText(api, request, "json");
  if (hasMembers(api, request)) return [initializer(`init: ${type}`)];
  const keep = block(["this.toJSON = () => value;"]);
  return [`public readonly toJSON: () => ${type};`, "", `public constructor(value: ${type}) ${keep}`];
}

function hasMembers(api: Api, shape: Shape): boolean {
  const type = resolve(api, shape);
  if (isScalarShape(type)) return false;
  switch (type.kind) {
    case "object":
    case "record":
    case "map":
      return true;
    case "union":
      return type.variants.every((variant) => hasMembers(api, variant.shape));
    case "enum":
    case "array":
    case "set":
    case "tuple":
    case "unknown":
      return false;
  }
}

/** Clients choose how to decode a body by the blank response: a string or bytes means that it is raw. */
function responseOf(api: Api, { message, response }: Operation, excluded: ReadonlySet<string>) {
  if (!message.response || !response) return undefined;
  const plan = planOf(message.response);
  const { kind, converted } = plan;
  if (kind === "string" && !converted) return { type: "string", blank: '""' };
  if (kind === "bytes" && !converted) return { type: "Uint8Array", blank: "new Uint8Array()" };
  const type = typeText(api, { ...response, nullable: !isRequired(response) }, "json");
  const named = response.kind === "ref" && !excluded.has(response.name) ? typeNamed(api, response.name) : undefined;
  if (named?.shape.kind === "object") return { type, blank: `new ${named.name}()` };
  return { type, blank: "item" in plan && isRequired(response) ? "[]" : "null as never" };
}
