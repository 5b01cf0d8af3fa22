import { ErrorResponse, IDEMPOTENCY_KEY_HEADER, type Route } from "@aerogram/contract";
import { IdentifierPool, pascalCase } from "../model/identifiers.js";
import { formatsForSchema, routesOf } from "../model/inspect.js";
import type { Api } from "../model/shape.js";
import type { Site } from "../site/site.js";
import { contentOf, OperationWriter, viewsOf } from "./operation.js";
import { componentName, definitionOf, jsonSchemaOf } from "./schema.js";

const IDEMPOTENCY_KEY = {
  name: IDEMPOTENCY_KEY_HEADER,
  in: "header",
  description:
    "Makes the request safe to repeat. A repeat gets the first response, a 409 while that is still running, or a 422 if it differs.",
  schema: { type: "string", minLength: 1, maxLength: 255 },
};

/** The host as an OpenAPI 3.1 document. Fields that are `undefined` are for `JSON.stringify` to drop. */
export function openApiDocument(site: Site, basePath: string): object {
  const { api, title, options, securitySchemes } = site;
  const tags = new Set(api.operations.flatMap(({ message }) => message.tags));
  const schemas = [
    ...api.operations.map(({ name, request }) => [componentName(name), jsonSchemaOf(api, request)]),
    ...[...api.types.values()].map((type) => [componentName(type.name), definitionOf(api, type)]),
  ];
  const format = {
    name: "format",
    in: "query",
    description:
      "The format of the response. Below /api/ this is the way to choose it, since Accept is not read there.",
    schema: { type: "string", enum: site.host.contentTypes.list().map(({ name }) => name) },
  };
  const error = {
    description: "An error.",
    content: contentOf([...formatsForSchema(site.host, ErrorResponse), ...viewsOf(site)], jsonSchemaOf(api, api.error)),
  };
  return {
    openapi: "3.1.0",
    info: { title, description: options.description, version: options.version ?? "1.0.0" },
    // Relative, so that it is right behind any proxy.
    servers: [{ url: basePath || "/" }],
    tags: [...tags].map((name) => ({ name })),
    paths: pathsOf(site, api),
    components: {
      schemas: Object.fromEntries(schemas),
      parameters: { format, idempotencyKey: site.hasLedger ? IDEMPOTENCY_KEY : undefined },
      responses: { Error: error },
      securitySchemes,
    },
  };
}

/** Reads and live messages ignore the key. */
function withIdempotencyKey(operation: { parameters?: object[] }, site: Site, isRead: boolean): object {
  if (isRead || !site.hasLedger) return operation;
  const parameters = [...(operation.parameters ?? []), { $ref: "#/components/parameters/idempotencyKey" }];
  return { ...operation, parameters };
}

function pathsOf(site: Site, api: Api): object {
  const paths: Record<string, Record<string, object>> = {};
  const ids = new IdentifierPool();
  for (const { name } of api.operations) ids.claim(name);
  // OpenAPI takes /a/{id} and /a/{key} for one path, which may stand only once.
  const spellings = new Map<string, Route>();

  for (const operation of api.operations) {
    const { message, name } = operation;
    const writer = new OperationWriter(site, api, operation);
    const ways = routesOf(site.host, message).flatMap((route) => route.methods.map((method) => ({ route, method })));
    const preferred = ways.find(({ method }) => method === message.method) ?? ways[0];
    for (const way of ways) {
      const { route, method } = way;
      const outline = route.path.replace(/\{.*?\}/g, "{}");
      const spelling = spellings.get(outline) ?? route;
      spellings.set(outline, spelling);
      const operationId = way === preferred ? name : ids.claim(name + pascalCase(method.toLowerCase()));
      const item = (paths[spelling.path.replace("*}", "}")] ??= {});
      item[method.toLowerCase()] ??= {
        operationId,
        ...withIdempotencyKey(
          writer.single(route, method, spelling.variables),
          site,
          method === "GET" || operation.isLive,
        ),
      };
    }
    if (!operation.outcomes || !site.host.hasPredefinedRoutes(message)) continue;
    paths[`/api/${message.name}[]`] = {
      post: {
        operationId: ids.claim(`${name}Batch`),
        ...withIdempotencyKey(writer.batch(operation.outcomes), site, message.method === "GET"),
      },
    };
  }
  return paths;
}
