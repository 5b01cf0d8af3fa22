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
import {
  audienceOf,
  formatsForSchema,
  isAlwaysPresent,
  matchesVariable,
  requestFieldsOf,
  resolveRef,
  returnsFile,
} from "../model/inspect.js";
import type { Api, ApiOperation, ShapeField, ValueShape } from "../model/shape.js";
import type { Site } from "../site/site.js";
import { pathParameter, queryParameters } from "./parameters.js";
import { type JsonSchema, jsonSchemaOf, refTo } from "./schema.js";

const ERROR = "#/components/responses/Error";
const TEXT = { schema: { type: "string" } };
const ENVELOPE = {
  ...TEXT,
  description: "In CSV and JSON Lines the body is the rows, and this has the other fields as a query.",
};
const EVENTS =
  "Server-sent events. The schema is that of the JSON in each event that has no name. An event named `error` ends the " +
  "stream, and has a `status` and a `responseStatus`.";
const LAST_EVENT_ID = {
  name: "Last-Event-ID",
  in: "header",
  description: "The last id that was received, to resume after it.",
  ...TEXT,
};
const BYTES = { "application/octet-stream": { schema: { type: "string", format: "binary" } } };

export class OperationWriter {
  readonly #site: Site;
  readonly #api: Api;
  readonly #operation: ApiOperation;

  constructor(site: Site, api: Api, operation: ApiOperation) {
    this.#site = site;
    this.#api = api;
    this.#operation = operation;
  }

  /** @param variables The names under which the document knows the route's variables. */
  single(route: Route, method: Method, variables: readonly string[]): object {
    const { message, request } = this.#operation;
    const fields = requestFieldsOf(this.#operation);
    const inPath = route.variables.map((variable) => fields.find((field) => matchesVariable(field, variable)));
    const others = fields.filter((field) => !inPath.includes(field));
    const bodyField = method === "GET" ? undefined : fields.find(({ key }) => key === message.body);
    const takesBody =
      bodyField ||
      (method !== "GET" && this.#operation.takesFiles) ||
      (method !== "GET" && (method !== "DELETE" || message.streamedRow));
    const inQuery = bodyField || !takesBody ? others.filter((field) => field !== bodyField) : [];
    const { isLive } = this.#operation;
    const hasFormatField = fields.some((field) => matchesVariable(field, "format"));
    const parameters = [
      ...variables.map((name, index) =>
        pathParameter(this.#api, name, inPath[index], route.path.endsWith(`/{${route.variables[index]}}`)),
      ),
      ...inQuery.flatMap((field) => queryParameters(this.#api, field)),
      ...(takesBody || request.kind === "object" ? [] : [{ name: "request", in: "query", schema: this.#request }]),
      ...(isLive ? [LAST_EVENT_ID] : hasFormatField ? [] : [{ $ref: "#/components/parameters/format" }]),
    ];
    const requestBody = bodyField ? this.#fieldBody(bodyField) : takesBody ? this.#body(others) : undefined;
    return { ...this.#common(message.description), parameters, requestBody, responses: this.#responses() };
  }

  batch(outcomes: ValueShape): object {
    const { message, response } = this.#operation;
    const list = (items: JsonSchema) => ({ type: "array", items });
    const results = response
      ? jsonSchemaOf(this.#api, { ...response, nullable: !isAlwaysPresent(response) })
      : { type: "null" };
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
          content: this.#content(batchOutcomes(message), jsonSchemaOf(this.#api, outcomes)),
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

  #body(fields: readonly ShapeField[]): object | undefined {
    const { message, request, takesFiles } = this.#operation;
    const contentFor = (schema: JsonSchema) =>
      takesFiles ? this.#form(fields, schema) : this.#content(message.request, schema);
    if (request.kind !== "object") return { required: !request.optional, content: contentFor(this.#request) };
    if (!fields.length && !request.rest) return undefined;
    const isWhole = fields.length === request.fields.length;
    const schema = isWhole ? this.#request : jsonSchemaOf(this.#api, { ...request, fields });
    return {
      required: fields.some(({ shape }) => isAlwaysPresent(shape)),
      content: contentFor(schema),
    };
  }

  #form(fields: readonly ShapeField[], schema: JsonSchema): object {
    const encoding = fields.flatMap(({ name, shape }) => {
      const type = resolveRef(this.#api, shape);
      const mediaTypes = this.#mediaTypesOf("item" in type ? type.item : type);
      return mediaTypes ? [[name, { contentType: mediaTypes.join(", ") }]] : [];
    });
    return { "multipart/form-data": { schema, encoding: encoding.length ? Object.fromEntries(encoding) : undefined } };
  }

  #mediaTypesOf(shape: ValueShape): readonly string[] | undefined {
    const type = resolveRef(this.#api, shape);
    return type.kind === "file" ? type.file?.mediaTypes : undefined;
  }

  /** The content of a body that is one file. */
  #file(shape: ValueShape, anyType: string): object {
    const types = (this.#mediaTypesOf(shape) ?? [anyType]).map((mediaType) => ({ mediaType }));
    return contentOf(types, jsonSchemaOf(this.#api, { ...shape, nullable: false }));
  }

  #fieldBody({ key, shape }: ShapeField): object {
    if (this.#operation.takesFiles)
      return { required: isAlwaysPresent(shape), content: this.#file(shape, "application/octet-stream") };
    const request = planOf(this.#operation.message.request);
    const plan = (request.kind === "object" && request.fields.find((field) => field.key === key)?.plan) || request;
    const required = isAlwaysPresent(shape);
    if (plan.kind === "bytes" && !plan.converted) return { required, content: BYTES };
    const text = plan.kind === "string" && !plan.converted && { "text/plain": TEXT };
    return { required, content: { ...text, ...this.#content(plan.schema, jsonSchemaOf(this.#api, shape)) } };
  }

  #responses(): object {
    const { message, response } = this.#operation;
    const nothing = { 204: { description: "No content." } };
    if (!message.response || !response) return { ...nothing, ...this.#errors() };
    if (this.#operation.isLive) {
      const content = { "text/event-stream": { schema: jsonSchemaOf(this.#api, response) } };
      const over = { description: "The stream that was resumed has ended." };
      return { 200: { description: EVENTS, content }, 204: over, ...this.#errors() };
    }
    const others = { ...(!isAlwaysPresent(response) && nothing), ...this.#errors() };
    if (returnsFile(this.#api, this.#operation))
      return {
        200: { description: response.description ?? "The file.", content: this.#file(response, "*/*") },
        ...others,
      };
    const { kind, converted } = planOf(message.response);
    const raw = converted ? undefined : kind;
    const formats =
      raw === "string" ? [{ mediaType: "text/plain" }] : formatsForSchema(this.#site.host, message.response);
    const ok = {
      description: response.description ?? "The response.",
      headers: rowsField(message.response) && { [ENVELOPE_HEADER]: ENVELOPE },
      content:
        raw === "bytes" ? BYTES : contentOf([...formats, ...viewsOf(this.#site)], jsonSchemaOf(this.#api, response)),
    };
    return { 200: ok, ...others };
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
    return contentOf(formatsForSchema(this.#site.host, schema), json);
  }
}

/** Every format holds the same value. A schema of their own, as text, would weaken the types of generated clients. */
export function contentOf(types: readonly { mediaType: string }[], schema: JsonSchema): object {
  return Object.fromEntries(types.map(({ mediaType }) => [mediaType, { schema }]));
}

export function viewsOf({ host }: Site): View[] {
  return host.contentTypes.list().filter((type) => "render" in type);
}
