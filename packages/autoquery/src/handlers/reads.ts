// The handlers of the query and get messages.
import type { AppHost, ContentTypes, MessageContext } from "@aerogram/server";
import { csv, jsonl, type Schema } from "@aerogram/text";
import type { Column } from "../messages/columns.js";
import { queryResponse } from "../messages/schemas.js";
import { aggregateReader, TOTAL } from "../query/aggregates.js";
import { conditionReader } from "../query/conditions.js";
import { badRequest } from "../query/errors.js";
import { type FieldsAndOrderRequest, fieldsAndOrderReader } from "../query/fields-and-order.js";
import type { Query } from "../query/query.js";
import { pickFields } from "../sources/rows.js";
import type { Row } from "../sources/source.js";
import { keyReader, rowNotFound } from "./keys.js";
import { scopeOf } from "./scope.js";
import type { ServedResource } from "./served-resource.js";
import { summarize } from "./summary.js";

type QueryParameters = Row & FieldsAndOrderRequest & { skip?: number; take?: number; include?: string };

const CACHED_SCHEMAS = 100;

export function queryHandler({ resource, columns, store, scope }: ServedResource, host: AppHost) {
  const { pageRows, cellBytes } = host.limits;
  const readConditions = conditionReader(columns);
  const readFieldsAndOrder = fieldsAndOrderReader(columns);
  const readAggregates = aggregateReader(columns.visible);
  const schemas = new Map<string, Schema>();

  function responseWith(fields: readonly Column[]): Schema {
    const id = fields.map((column) => columns.visible.indexOf(column)).join();
    if (!schemas.has(id) && schemas.size === CACHED_SCHEMAS) schemas.clear();
    const schema = schemas.get(id) ?? queryResponse(resource.name, fields);
    schemas.set(id, schema);
    return schema;
  }

  return async (request: QueryParameters, ctx: MessageContext) => {
    // For a batch's items and in-process calls, the URL and the response belong to the outer request.
    const ownsResponse = !ctx.batch && ctx.format !== undefined;
    const exporting = ownsResponse && carriesRowsOnly(host.contentTypes, ctx.format);
    const conditions = readConditions(request, ownsResponse ? ctx.query : new URLSearchParams());
    const fieldsAndOrder = readFieldsAndOrder(request);
    const aggregates = readAggregates(request.include);
    const { skip = 0, take = Infinity } = request;
    if (exporting && fieldsAndOrder.orderBy === "random" && take > pageRows) {
      throw badRequest("ArgumentException", "take", `An export in random order needs a take of at most ${pageRows}.`);
    }

    const where = [...(await scope(ctx)).where, ...conditions.where];
    const query: Query = {
      ...fieldsAndOrder,
      ...conditions,
      where,
      skip,
      take: exporting ? take : Math.min(take, pageRows),
    };
    // A view, such as HTML, needs the total for its paging links.
    const paged = ownsResponse && isView(host.contentTypes, ctx.format);
    const reader = store.readerFor(ctx);
    const summary = await summarize(reader, query, paged ? [...aggregates, TOTAL] : aggregates, cellBytes);
    if (ownsResponse && fieldsAndOrder.fields !== columns.visible)
      ctx.responseSchema = responseWith(fieldsAndOrder.fields);
    return { offset: skip, ...summary, results: exporting ? reader.stream(query) : await reader.select(query) };
  };
}

/** In such a format a page would pass for the whole result, so a query exports every row. */
function carriesRowsOnly(contentTypes: ContentTypes, format: string): boolean {
  // A replacement like `{ ...csv, codec }` declares nothing, and must not have its exports cut short.
  return contentTypes.get(format)?.rowsOnly ?? (format === csv.name || format === jsonl.name);
}

function isView(contentTypes: ContentTypes, format: string): boolean {
  return contentTypes.list().some((type) => type.name === format && "render" in type);
}

export function getHandler(served: ServedResource) {
  const { columns, store } = served;
  return async (request: Row, ctx: MessageContext): Promise<Row> => {
    const scope = await served.scope(ctx);
    const key = pickFields(keyReader(served, scope)(request) as Row, columns.keys);
    const where = [...scope.where, ...scopeOf(columns.keys, key).where];
    const [row] = await store.readerFor(ctx).select({
      where,
      fields: columns.visible,
      distinct: false,
      orderBy: [],
      skip: 0,
      take: 1,
    });
    if (!row) throw rowNotFound(served, request);
    return row;
  };
}
