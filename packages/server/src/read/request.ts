// One validated request from a path, a query and a body, which win over one another in that order.
import { type Field, fromParts, fromPlain, type Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { type Params, unreadable } from "../call/params.js";
import { isList, type Operation } from "../registry/operation.js";
import { isPromise } from "../types/awaitable.js";
import { type Content, formatOf, MULTIPART, receive, URL_ENCODED } from "./document.js";
import { asRequestError } from "./invalid.js";
import { firstCharacter, jsonKeysOf, looksLikeForm, opensObject } from "./sniff.js";
import { reportingRows, withListAsRows, withRows } from "./streamed.js";

const OPEN_KINDS = /^(record|map|union|unknown)$/;
const RESERVED = /^(format|jsconfig|x-http-method-override)$/i;

export async function bind(operation: Operation, ctx: CallContext): Promise<unknown> {
  const { message, plan, bodyField, rowsField } = operation;
  const { exchange } = ctx;
  try {
    const params = paramsOf(operation, ctx);
    if (message.streamedRow && exchange.body.unread) {
      const streamed = await bindStream(operation, message.streamedRow, params, ctx);
      if (streamed) return streamed.request;
    }
    if (bodyField && (await takesRawBody(bodyField, ctx))) return await bindRaw(operation, bodyField, params, ctx);

    const expectsRows = isList(bodyField?.plan ?? rowsField?.plan ?? plan);
    const hasBody = exchange.request.bodyState !== "none" || expectsRows;
    const received = hasBody ? receive(ctx, await exchange.body.whole(), expectsRows) : {};
    const { fields, content } = isPromise(received) ? await received : received;
    if (fields) params.push(fields);
    const request = assemble(operation, params, content, ctx);
    return message.streamedRow ? withListAsRows(message, request) : request;
  } catch (error) {
    throw asRequestError(error);
  }
}

function paramsOf(operation: Operation, { exchange }: CallContext): Params[] {
  const layers: Params[] = [];
  if (exchange.target.params.length) {
    const variables = exchange.params.map(([name, text]) => [operation.field(name)?.name, text]);
    layers.push(variables.filter(([name]) => name !== undefined) as Params);
  }
  if (exchange.line.queryText) {
    const query = [...exchange.query].filter(([name]) => !RESERVED.test(name) || operation.field(name));
    if (query.length) layers.push(query);
  }
  return layers;
}

function assemble(operation: Operation, params: Params[], content: Content | undefined, ctx: CallContext): unknown {
  const { message, plan } = operation;
  const { options } = ctx.exchange.host.formats;
  const takesParams = plan.kind === "object" || plan.kind === "union" || plan.kind === "record";
  if (!content) {
    if (takesParams) return fromParts(message.request, { params }, options);
    if (plan.optional) return fromParts(message.request, { params: [] }, options);
    throw unreadable(`${message.name} needs a body`);
  }
  const bodyMember = memberOf(operation, content, ctx)?.key;
  if (!takesParams || (!params.length && !bodyMember)) return content.decode(message.request);
  return fromParts(message.request, { params, bodyMember, body: (schema) => content.decode(schema) }, options);
}

/** The member that a document is, unless it is the whole request. */
function memberOf({ bodyField, rowsField }: Operation, content: Content, ctx: CallContext): Field | undefined {
  if (!bodyField) {
    // A bare list can only be the rows.
    return rowsField && (content.format.type.rowsOnly || content.isList) ? rowsField : undefined;
  }
  if (ctx.method === "GET") return undefined;
  const isWhole = isList(bodyField.plan) ? content.isObject : wrapsMember(content.source, bodyField, ctx);
  return isWhole ? undefined : bodyField;
}

/** ServiceStack's clients know nothing of `body`, and post the whole request to a predefined route. */
function wrapsMember(source: Content["source"], { name, plan }: Field, { exchange }: CallContext): boolean {
  const named = (key: string) => key.toLowerCase() === name.toLowerCase();
  const mayHaveItself =
    plan.kind === "object" ? plan.rest || plan.fields.some((field) => named(field.name)) : OPEN_KINDS.test(plan.kind);
  return exchange.target.predefined && !mayHaveItself && jsonKeysOf(source, exchange.host.limits).some(named);
}

/** Bytes are always the body as it is. So is text, unless it is labelled as a format, and really is in it. */
async function takesRawBody(field: Field, ctx: CallContext): Promise<boolean> {
  const { body, label, host } = ctx.exchange;
  const { kind, converted } = field.plan;
  if (converted || ctx.method === "GET" || label.mediaType === MULTIPART) return false;
  if (kind !== "string") return kind === "bytes";
  if (body.parsedData) return false;
  if (label.type && label.type !== host.formats.json) return false;
  // ServiceStack's JavaScript client may label raw text as JSON, and JSON as text.
  const bytes = await body.bytes();
  return !(label.type && firstCharacter(bytes) === '"') && !wrapsMember(bytes, field, ctx);
}

async function bindRaw({ message }: Operation, field: Field, params: Params[], ctx: CallContext): Promise<unknown> {
  const { body, label, host } = ctx.exchange;
  const bytes = await body.bytes();
  const value = field.plan.kind === "bytes" ? bytes : decodeText(bytes, label.charset);
  const read = (schema: Schema) => fromPlain(schema, value, host.formats.options);
  return fromParts(message.request, { params, bodyMember: field.key, body: read }, host.formats.options);
}

function decodeText(bytes: Uint8Array, charset = "utf-8"): string {
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw unreadable(`The body is not ${charset} text`);
  }
}

/** Gives nothing if the body has to be read whole: a form, a format without `readRows`, or the whole request. */
async function bindStream({ message }: Operation, row: Schema, params: Params[], ctx: CallContext) {
  const { exchange } = ctx;
  const { body, label, host } = exchange;
  if (label.mediaType === MULTIPART) return undefined;
  const head = await body.peek();
  if (!head.length || (label.mediaType === URL_ENCODED && looksLikeForm(head))) return undefined;
  const { type, options } = formatOf(ctx, label, exchange.header("content-type") ?? "", head, true);
  if (!type.readRows || opensObject(head, type)) return undefined;
  const parts = { params, bodyMember: message.body, body: () => [] };
  const others = message.body === undefined ? [] : fromParts(message.request, parts, host.formats.options);
  return { request: withRows(message, others, reportingRows(type.readRows(row, body.stream(), options))) };
}
