// Messages with zod schemas, for a frontend that cannot import the host's own.
import { message as define, type MessageInfo } from "@aerogram/contract";
import { generatedRequestOf, reachableTypes, requestFieldsOf } from "../model/inspect.js";
import type { Api, ApiOperation, NamedType } from "../model/shape.js";
import type { TypeSelection } from "./file.js";
import { braceBlock, literalSource, propertyName, withDocComment } from "./syntax.js";
import { typeText } from "./type-text.js";
import { ZodWriter } from "./zod.js";

export function zodMessages(api: Api, { operations, types, excluded }: TypeSelection): string[] {
  const writer = new ZodWriter(api, excluded);
  const shapes = [...types.map(({ shape }) => shape), ...operations.flatMap((each) => [each.request, each.response])];
  const gaps = reachableTypes(api, shapes).filter(({ name }) => excluded.has(name));

  const schemas = types.map((type) => {
    const schema = writer.schema(type.shape);
    writer.declared.add(type.name);
    return { type, schema };
  });
  const messages = operations.map((operation) => messageOf(writer, operation));
  const spelledOut = reachableTypes(
    api,
    [...writer.recursive].map((name) => ({ kind: "ref", name })),
  );

  const fromContract = [
    ...(operations.some(({ isLive }) => isLive) ? ["eventsOf"] : []),
    ...(messages.length ? ["message"] : []),
    ...(writer.imports.has("streamOf") ? ["streamOf"] : []),
  ];
  const imports = [
    ...(fromContract.length ? [`import { ${fromContract.join(", ")} } from "@aerogram/contract";`] : []),
    ...(writer.imports.has("wire") ? ['import { wire } from "@aerogram/text";'] : []),
    'import * as z from "zod";',
  ];
  return [
    imports.join("\n"),
    ...gaps.map(({ name }) => `const ${name} = z.any();\ntype ${name} = z.output<typeof ${name}>;`),
    ...schemas.map(({ type, schema }) => {
      const { name, shape } = type;
      const alias = spelledOut.includes(type) ? programType(api, type) : `z.output<typeof ${name}>`;
      return withDocComment([shape.description], `export const ${name} = ${schema};\nexport type ${name} = ${alias};`);
    }),
    ...messages,
  ];
}

function programType(api: Api, { shape }: NamedType): string {
  if (shape.kind !== "object") return typeText(api, shape, "program");
  const { fields, rest, flattened } = shape;
  const lines = fields.map(({ key, shape }) => {
    const type = typeText(api, shape, "program");
    return shape.optional ? `${propertyName(key)}?: ${type} | undefined;` : `${propertyName(key)}: ${type};`;
  });
  if (rest && flattened !== undefined) {
    lines.push(`${propertyName(flattened)}: { [key: string]: ${typeText(api, rest, "program")} };`);
  }
  return braceBlock(lines);
}

function messageOf(writer: ZodWriter, operation: ApiOperation): string {
  const { message, name, response, isLive } = operation;
  const request = generatedRequestOf(operation);
  const body = requestFieldsOf(operation).find(({ key }) => key === message.body)?.shape;
  const streamed = message.streamedRow && (body ?? request);
  const lines = [
    ...Object.entries(settingsOf(message)).flatMap(([key, value]) =>
      value === undefined ? [] : [`${key}: ${literalSource(value)},`],
    ),
    `request: ${writer.schema(request, streamed)},`,
    ...(response ? [`response: ${isLive ? `eventsOf(${writer.schema(response)})` : writer.schema(response)},`] : []),
  ];
  return withDocComment(
    [message.description],
    `export const ${name} = message(${literalSource(message.name)}, ${braceBlock(lines)});`,
  );
}

/** Returns the options, other than schemas, that `message()` needs to define the same message. */
function settingsOf({ name, routes, method, errors, auth, body, patch, idempotent, tags }: MessageInfo): object {
  const route = routes.map(({ methods, path }) => `${methods.join()} ${path}`);
  const implied = define(name, { route, method });
  return {
    route: route.length > 1 ? route : route[0],
    method: method === define(name, { route }).method ? undefined : method,
    errors: Object.keys(errors).length ? errors : undefined,
    auth: auth && (auth.roles.length || auth.permissions.length ? auth : true),
    body,
    patch: patch === implied.patch ? undefined : patch,
    idempotent: idempotent === implied.idempotent ? undefined : idempotent,
    tags: tags.length ? tags : undefined,
  };
}
