import { batchOutcomes, ErrorResponse, liveEventOf, type MessageInfo, ResponseStatus } from "@aerogram/contract";
import {
  type ListPlan,
  type ObjectPlan,
  planOf,
  type Schema,
  type TextOptions,
  withFileReferences,
} from "@aerogram/text";
import { TypeCatalog } from "./catalog.js";
import { planWithFiles } from "./inspect.js";
import type { Api, NamedType } from "./shape.js";

/** Describes some messages, and further types by name, as a host with these options writes them. */
export function describeApi(
  messages: readonly MessageInfo[],
  exportTypes: Readonly<Record<string, Schema>>,
  options: TextOptions,
): Api {
  const catalog = new TypeCatalog(options);
  // Names from the user are claimed first, so that generated names cannot take them.
  const named = messages.map((message) => ({ message, name: catalog.names.claim(message.name) }));
  const exported = Object.entries(exportTypes).map(([name, schema]) => catalog.name(planWithFiles(schema), name));
  const errorTypes = nameErrorTypes(catalog);
  for (const [name, schema] of Object.entries(exportTypes)) catalog.describe(planWithFiles(schema), name);

  const operations = named.map(({ message, name }) => {
    const takesFiles = hasFiles(message.request);
    const event = liveEventOf(message);
    const response = event ?? message.response;
    const hasBatches = !event && !takesFiles && !(message.response && hasFiles(message.response));
    return {
      message,
      name,
      takesFiles,
      isLive: !!event,
      response: response && catalog.describe(planWithFiles(response), name + (event ? "Event" : "Response")),
      request: catalog.describeInline(planWithFiles(message.request), name),
      outcomes: hasBatches ? catalog.describeInline(planOf(batchOutcomes(message)), `${name}Batch`) : undefined,
    };
  });
  const error = catalog.describe(planOf(ErrorResponse), "ErrorResponse");

  const { types } = catalog;
  for (const name of errorTypes) types.set(name, withoutDefaults(types.get(name) as NamedType));
  return { operations, types, exported, error, dates: options.dates ?? "iso" };
}

function hasFiles(schema: Schema): boolean {
  return withFileReferences(schema) !== schema;
}

/** ServiceStack's names, which its users' code expects. */
function nameErrorTypes(catalog: TypeCatalog): string[] {
  const status = planOf(ResponseStatus) as ObjectPlan;
  const errors = status.fields.find(({ key }) => key === "errors")?.plan as ListPlan;
  return [catalog.name(status, "ResponseStatus"), catalog.name(errors.item, "ResponseError")];
}

/** An error's schema has defaults for the sake of other servers. This host always sends those fields. */
function withoutDefaults(type: NamedType): NamedType {
  if (type.shape.kind !== "object") return type;
  const fields = type.shape.fields.map((field) => {
    const { defaultValue, ...shape } = field.shape;
    return defaultValue === undefined ? field : { ...field, shape: { ...shape, optional: false } };
  });
  return { ...type, shape: { ...type.shape, fields } };
}
