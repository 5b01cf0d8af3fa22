// One way of calling a message, as an OpenAPI Operation Object.
import {
  BATCH_COMPLETED_HEADER,
  BATCH_MODE_HEADER,
  batchOutcomes,
  ENVELOPE_HEADER,
  type Method,
  type Route,
} from "@aerogram/contract";
import type { View } from "@aerogram/server";
import { listOf, planOf, rowsField, type Schema } from "@aerogram/text";
import { audienceOf, formatsOf, isNamed, isRequired, isScalarShape, membersOf, resolve } from "../model/inspect.js";
import type { Api, Member, Operation, Shape } from "../model/shape.js";
import type { Site } from "../site/site.js";
import { type JsonSchema, refTo, schemaOf } from "./schema.js";

const ERROR = "#/components/responses/Error";
const TEXT = { schema: { type: "string" } };
const ENVELOPE = {
  ...TEXT,
  description: "In CSV and JSON Lines the body is the rows, and this has the other members as a query.",
};
const BYTES = { "application/octet-stream": { schema: { type: "string", format: "binary" } } };

export class OperationWriter {
  readonly #site: Site;
  readonly #api: Api;
  readonly #operation: Operation;

  constructor(site: Site, api: Api, operation: Operation) {
    this.#site = site;
    this.#api = api;
    this.#operation = operation;
  }

  /** @param variables The names under which the document knows the route's variables. */
  single(route: Route, method: Method, variables: readonly string[]): object {
    const { message, request } = this.#operation;
    const members = membersOf(this.#operation);
    const inPath = route.variables.map((variable) => members.find((member) => isNamed(member, variable)));
    const others = members.filter((member) => !inPath.includes(member));
    const bodyMember = method === "GET" ? undefined : members.find(({ key }) => key === message.body);
    const takesBody = bodyMember || (method !== "GET" && (method !== "DELETE" || message.streamedRow));
    const inQuery = bodyMember || !takesBody ? others.filter((member) => member !== bodyMember) : [];
    const parameters = [
      ...variables.map((name, index) => this.#pathParameter(name, inPath[index])),
      ...inQuery.map((member) => this.#queryParameter(member)),
      ...(takesBody || request.kind === "object" ? [] : [{ name: "request", in: "query", schema: this.#request }]),
      ...(members.some((member) => isNamed(member, "format")) ? [] : [{ $ref: "#/components/parameters/format" }]),
    ];
    const requestBody = bodyMember ? this.#memberBody(bodyMember) : takesBody ? this.#body(others) : undefined;
    return { ...this.#common(message.description), parameters, requestBody, responses: this.#responses() };
  }

  batch(): object {
    const { message, response, outcomes } = this.#operation;
    const list = (items: JsonSchema) => ({ type: "array", items });
    const results = response ? schemaOf(this.#api, { ...response, nullable: !isRequired(response) }) : { type: "null" };
    const mode = {
      name: BATCH_MODE_HEADER,
      in: "header",
      description: "With `settle`, each item has its own outcome. Otherwise the first error ends the batch.",
      schema: { type: "string", enum: ["settle"] },
    };
    return {
      ...this.#common(`Many calls of ${message.name} in one request.`),
      parameters: [mode, { $ref: "#/components/parameters/format" }],
      requestBody: { required: true, content: this.#content(listOf(message.request), list(this.#request)) },
      responses: {
        200: {
          description: "Every item succeeded. The responses are in the order of the requests.",
          headers: { [BATCH_COMPLETED_HEADER]: { schema: { type: "integer" } } },
          content: message.response
            ? this.#content(listOf(message.response), list(results))
            : { "application/json": { schema: list(results) } },
        },
        207: {
          description: "An item of a settled batch failed. There is an outcome for each.",
          content: this.#content(batchOutcomes(message), schemaOf(this.#api, outcomes)),
        },
        ...this.#errors(),
      },
    };
  }

  get #request(): JsonSchema {
    return refTo(this.#operation.name);
  }

  #common(description: string | undefined): object {
    const { message } = this.#operation;
    const { auth, tags } = message;
    const needs = auth ? [...auth.roles, ...auth.permissions] : [];
    // The list of an OAuth scheme names scopes, which roles are not.
    const security = Object.entries(this.#site.securitySchemes).map(([name, scheme]) => ({
      [name]: "flows" in scheme || "openIdConnectUrl" in scheme ? [] : needs,
    }));
    return {
      summary: message.name,
      description:
        [description, auth && `Who may call it: ${audienceOf(message)}.`].filter(Boolean).join("\n\n") || undefined,
      tags: tags.length ? tags : undefined,
      security: auth && security.length ? security : undefined,
    };
  }

  #pathParameter(name: string, member: Member | undefined): object {
    return { ...(member ? this.#parameter(member.shape) : TEXT), name, in: "path", required: true };
  }

  #queryParameter({ name, shape }: Member): object {
    return { name, in: "query", required: isRequired(shape), ...this.#parameter(shape) };
  }

  #parameter({ description, ...shape }: Shape): object {
    const type = resolve(this.#api, shape);
    const isOneText = (each: Shape) => isScalarShape(each) || each.kind === "enum";
    const isPlain = (each: Shape) =>
      isOneText(each) || (each.kind === "union" && each.variants.every(({ shape }) => isOneText(shape)));
    if (isPlain("item" in type ? resolve(this.#api, type.item) : type)) {
      return { description, schema: schemaOf(this.#api, { ...shape, nullable: false }) };
    }
    return { description: `${description ?? ""} In JSV, like {name:Bo,tags:[a,b]}.`.trim(), ...TEXT };
  }

  #body(members: readonly Member[]): object | undefined {
    const { message, request } = this.#operation;
    if (request.kind !== "object") {
      return { required: !request.optional, content: this.#content(message.request, this.#request) };
    }
    if (!members.length && !request.rest) return undefined;
    const isWhole = members.length === request.members.length;
    const schema = isWhole ? this.#request : schemaOf(this.#api, { ...request, members });
    return {
      required: members.some(({ shape }) => isRequired(shape)),
      content: this.#content(message.request, schema),
    };
  }

  #memberBody({ key, shape }: Member): object {
    const request = planOf(this.#operation.message.request);
    const plan = (request.kind === "object" && request.fields.find((field) => field.key === key)?.plan) || request;
    const required = isRequired(shape);
    if (plan.kind === "bytes" && !plan.converted) return { required, content: BYTES };
    const text = plan.kind === "string" && !plan.converted && { "text/plain": TEXT };
    return { required, content: { ...text, ...this.#content(plan.schema, schemaOf(this.#api, shape)) } };
  }

  #responses(): object {
    const { message, response } = this.#operation;
    const nothing = { 204: { description: "No content." } };
    if (!message.response || !response) return { ...nothing, ...this.#errors() };
    const { kind, converted } = planOf(message.response);
    const raw = converted ? undefined : kind;
    const formats = raw === "string" ? [{ mediaType: "text/plain" }] : formatsOf(this.#site.host, message.response);
    const ok = {
      description: response.description ?? "The response.",
      headers: rowsField(message.response) && { [ENVELOPE_HEADER]: ENVELOPE },
      content: raw === "bytes" ? BYTES : contentOf([...formats, ...viewsOf(this.#site)], schemaOf(this.#api, response)),
    };
    return { 200: ok, ...(!isRequired(response) && nothing), ...this.#errors() };
  }

  #errors(): object {
    const { auth, errors } = this.#operation.message;
    const reasons: Record<number, string[]> = { 400: ["The request is invalid."] };
    if (auth) reasons[401] = ["The caller is not signed in."];
    if (auth?.roles.length || auth?.permissions.length) reasons[403] = ["The caller lacks a role or a permission."];
    for (const [code, status] of Object.entries(errors)) (reasons[status] ??= []).push(`The error code \`${code}\`.`);
    const listed = Object.entries(reasons).map(([status, all]) => [
      status,
      { $ref: ERROR, description: all.join(" ") },
    ]);
    return { ...Object.fromEntries(listed), default: { $ref: ERROR } };
  }

  #content(schema: Schema, json: JsonSchema): object {
    return contentOf(formatsOf(this.#site.host, schema), json);
  }
}

/** Every format holds the same value. A schema of their own, as text, would weaken the types of generated clients. */
export function contentOf(types: readonly { mediaType: string }[], schema: JsonSchema): object {
  return Object.fromEntries(types.map(({ mediaType }) => [mediaType, { schema }]));
}

export function viewsOf({ host }: Site): View[] {
  return host.contentTypes.list().filter((type) => "render" in type);
}
