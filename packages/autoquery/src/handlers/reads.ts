// The handlers of the query and get messages.
import { ServiceError } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import type { MessageContext } from "@aerogram/server";
import type { Column } from "../messages/columns.js";
import { queryResponse } from "../messages/schemas.js";
import { aggregateReader, TOTAL } from "../query/aggregates.js";
import { checkAskable, conditionReader } from "../query/conditions.js";
import { badRequest, quoted } from "../query/errors.js";
import { type ShapeRequest, shapeReader } from "../query/fields-and-order.js";
import type { Query } from "../query/query.js";
import type { Row } from "../sources/source.js";
import { scopeOf } from "./scope.js";
import type { Binding } from "./served-resource.js";
import { summarize } from "./summary.js";

type QueryRequest = Row & ShapeRequest & { skip?: number; take?: number; include?: string };

/** These formats hold rows alone, so a page would pass for the whole. */
const EXPORT_FORMATS = ["csv", "jsonl"];
const CACHED_SCHEMAS = 100;

export function queryHandler({ resource, columns, source, scope }: Binding, pageRows: number) {
  const readConditions = conditionReader(columns.visible);
  const readShape = shapeReader(columns);
  const readAggregates = aggregateReader(columns.visible);
  const schemas = new Map<string, Schema>();

  function responseWith(fields: readonly Column[]): Schema {
    const id = fields.map((column) => columns.visible.indexOf(column)).join();
    if (!schemas.has(id) && schemas.size === CACHED_SCHEMAS) schemas.clear();
    const schema = schemas.get(id) ?? queryResponse(resource.name, fields);
    schemas.set(id, schema);
    return schema;
  }

  return async (request: QueryRequest, ctx: MessageContext) => {
    // A batch's items and in-process calls share a URL and a response that are not theirs alone.
    const direct = !ctx.batch && ctx.format !== undefined;
    const exporting = direct && EXPORT_FORMATS.includes(ctx.format ?? "");
    const asked = readConditions(request, direct ? ctx.query : new URLSearchParams());
    const shape = readShape(request);
    const aggregates = readAggregates(request.include);
    const { skip = 0, take = Infinity } = request;
    if (exporting && shape.orderBy === "random" && take > pageRows) {
      throw badRequest("ArgumentException", "take", `An export in random order needs a take of at most ${pageRows}.`);
    }

    const where = [...(await scope(ctx)).where, ...asked];
    const query: Query = { ...shape, where, skip, take: exporting ? take : Math.min(take, pageRows) };
    // A page for people needs the total for its links.
    const summary = await summarize(
      source,
      query,
      direct && ctx.format === "html" ? [...aggregates, TOTAL] : aggregates,
    );
    if (direct && shape.fields !== columns.visible) ctx.responseSchema = responseWith(shape.fields);
    return { offset: skip, ...summary, results: exporting ? source.stream(query) : await source.select(query) };
  };
}

export function getHandler({ resource, columns, source, scope }: Binding) {
  const key = columns.key as Column;
  return async (request: Row, ctx: MessageContext): Promise<Row> => {
    const value = request[key.key];
    const where = [...(await scope(ctx)).where, ...scopeOf(columns.all, { [key.key]: value }).where];
    checkAskable(key.name, value);
    const [row] = await source.select({
      where,
      fields: columns.visible,
      distinct: false,
      orderBy: [],
      skip: 0,
      take: 1,
    });
    if (!row) throw notFound(resource.name, key, value);
    return row;
  };
}

export function notFound(name: string, key: Column, value: unknown): ServiceError {
  const text = value instanceof Date ? value.toISOString() : String(value);
  return new ServiceError(404, `There is no ${name} whose ${key.name} is ${quoted(text)}.`);
}
