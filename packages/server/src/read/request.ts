// Builds one validated request from the path, the query and the body, in that order of precedence.
import { type Field, fromParts, fromPlain, readAsync, type Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { malformedRequest } from "../call/errors.js";
import { decodeVariable, type ParamPairs } from "../call/params.js";
import type { HostOperation } from "../registry/operation.js";
import { isRowList, mayHaveAnyKey, takesParams } from "../registry/plan-traits.js";
import { isPromise } from "../types/awaitable.js";
import { readRawBody, takesRawBody, wrapsBodyField } from "./body-field.js";
import { splitBody } from "./body-parts.js";
import type { RequestDocument } from "./document.js";
import { formatForReading, MULTIPART, URL_ENCODED } from "./format.js";
import { asRequestError } from "./invalid.js";
import { looksLikeForm, opensJsonValue, opensObject } from "./sniff.js";
import { isUpload } from "./upload.js";
import { splitUpload } from "./upload-parts.js";
import { withListAsStream, withRequestErrors, withStreamedRows } from "./streamed.js";

const PROTOCOL_PARAMS = /^(format|jsconfig|x-http-method-override)$/i;

export async function readRequest(operation: HostOperation, ctx: CallContext): Promise<unknown> {
  const { message, plan, bodyField, expectsRows } = operation;
  const { exchange } = ctx;
  try {
    const params = paramsOf(operation, ctx);
    if (message.streamedRow && exchange.body.unread) {
      const streamed = await readStreamedRequest(operation, message.streamedRow, params, ctx);
      if (streamed) return streamed.request;
    }
    if (bodyField && !operation.hasFiles && (await takesRawBody(bodyField, ctx))) {
      const { options } = exchange.host.formats;
      const value = await readRawBody(bodyField, exchange);
      const body = (schema: Schema) => fromPlain(schema, value, options);
      return await readAsync(() => fromParts(message.request, { params, bodyMember: bodyField.key, body }, options));
    }

    const hasBody = exchange.request.bodyState !== "none" || expectsRows;
    const parts = isUpload(operation, exchange)
      ? splitUpload(operation, ctx)
      : hasBody
        ? splitBody(ctx, await exchange.body.whole(), expectsRows)
        : {};
    const { fields, document } = isPromise(parts) ? await parts : parts;
    if (fields) params.push(fields);
    const waiting = document?.makeRoom(plan);
    if (waiting) await waiting;
    const pending = readAsync(() => mergeParts(operation, params, document, ctx));
    const request = pending instanceof Promise ? ((await pending) as unknown) : pending;
    return message.streamedRow ? withListAsStream(message, request) : request;
  } catch (error) {
    throw asRequestError(error);
  }
}

function paramsOf(operation: HostOperation, { exchange }: CallContext): ParamPairs[] {
  const layers: ParamPairs[] = [];
  if (exchange.route.params.length) {
    const variables: ParamPairs = [];
    for (const { name, text } of exchange.route.params) {
      const decoded = decodeVariable(name, text);
      const field = operation.field(name);
      if (field) variables.push([field.name, decoded]);
    }
    layers.push(variables);
  }
  if (exchange.line.queryText) {
    const query = [...exchange.query].filter(([name]) => !PROTOCOL_PARAMS.test(name) || operation.field(name));
    if (query.length) layers.push(query);
  }
  return layers;
}

function mergeParts(
  operation: HostOperation,
  params: ParamPairs[],
  document: RequestDocument | undefined,
  ctx: CallContext,
): unknown {
  const { message, plan, requestSchema } = operation;
  const { options } = ctx.exchange.host.formats;
  if (!document) {
    const isAbsent = plan.optional && !params.some((layer) => layer.some(([name]) => operation.takesParam(name)));
    if (isAbsent) return fromPlain(requestSchema, undefined, options);
    const isInParams = takesParams(plan) || (mayHaveAnyKey(plan) && (params.length > 0 || ctx.method === "GET"));
    if (isInParams) return fromParts(requestSchema, { params, inSlices: true }, options);
    throw malformedRequest(`${message.name} needs a body`);
  }
  const bodyField = bodyFieldOf(operation, document, ctx);
  document.assertExact(bodyField?.plan ?? plan);
  const bodyMember = bodyField?.key;
  if ((!params.length && !bodyMember) || !takesParams(plan)) return document.decode(operation.documentSchema);
  const body = (schema: Schema) => document.decode(schema);
  return fromParts(requestSchema, { params, bodyMember, body, inSlices: true }, options);
}

/** Returns the field that the document fills, or nothing if the document is the whole request. */
function bodyFieldOf(
  { bodyField, rowsField }: HostOperation,
  document: RequestDocument,
  ctx: CallContext,
): Field | undefined {
  if (!bodyField) {
    // A bare list can only be the rows.
    return rowsField && (document.format.type.rowsOnly || document.isList) ? rowsField : undefined;
  }
  if (ctx.method === "GET") return undefined;
  const isWhole = isRowList(bodyField.plan) ? document.isObject : wrapsBodyField(document.source, bodyField, ctx);
  return isWhole ? undefined : bodyField;
}

/** Returns nothing if the body has to be read whole: a form, a format without `readRows`, or the whole request. */
async function readStreamedRequest({ message }: HostOperation, row: Schema, params: ParamPairs[], ctx: CallContext) {
  const { exchange } = ctx;
  const { body, contentType, host } = exchange;
  if (contentType.mediaType === MULTIPART) return undefined;
  // A first row may be shorter than what is needed to guess a format, and must not wait for the second.
  const head = await body.peek(contentType.type && opensJsonValue);
  if (!head.length || (contentType.mediaType === URL_ENCODED && looksLikeForm(head))) return undefined;
  const { type, options } = formatForReading(ctx, contentType, exchange.header("content-type") ?? "", head, true);
  if (!type.readRows || opensObject(head, type)) return undefined;
  const parts = { params, bodyMember: message.body, body: () => [] };
  const others =
    message.body === undefined ? [] : await readAsync(() => fromParts(message.request, parts, host.formats.options));
  return { request: withStreamedRows(message, others, withRequestErrors(type.readRows(row, body.stream(), options))) };
}
