// Splits a whole body into the fields of a form and a document.

import type { CallContext } from "../call/call-context.js";
import type { ParamPairs } from "../call/params.js";
import type { Awaitable } from "../types/awaitable.js";
import type { UploadedFile } from "../types/context.js";
import { RequestDocument } from "./document.js";
import { type Form, readMultipart, readUrlEncoded } from "./form.js";
import { formatForReading, MULTIPART, sniffType, URL_ENCODED } from "./format.js";
import { assertWasForm, assertWasNoForm, fieldsOfParsed, filesOfParsed, partNameOf } from "./parsed-form.js";
import { looksLikeForm } from "./sniff.js";

/** A body, which may have the fields of a form, a document, or both. */
export interface BodyParts {
  readonly fields?: ParamPairs | undefined;
  readonly document?: RequestDocument | undefined;
}

/** Where rows are expected, a form's file is the document, and unlabelled text may be CSV. */
export function splitBody(
  ctx: CallContext,
  source: RequestDocument["source"],
  expectsRows: boolean,
): Awaitable<BodyParts> {
  const { exchange } = ctx;
  const { contentType: parsedType, host } = exchange;
  if (!(source instanceof Uint8Array)) return partsOfParsed(source, ctx, expectsRows);
  const bytes = source;
  // An empty body is no document, except in a format such as JSON Lines, where it is an empty list.
  const mayBeEmpty = expectsRows && parsedType.type?.rowsOnly && !parsedType.type.binary && ctx.method !== "GET";
  if (!bytes.length && !mayBeEmpty) return {};
  const header = exchange.header("content-type") ?? "";
  if (parsedType.mediaType === MULTIPART)
    return readMultipart(bytes, header, host.limits.formFields).then((form) => partsOfForm(form, ctx, expectsRows));
  if (parsedType.mediaType === URL_ENCODED && looksLikeForm(bytes))
    return readUrlEncoded(bytes, host.limits.formFields);
  const labelled = parsedType.charset && exchange.body.isDecoded ? { ...parsedType, charset: "utf-8" } : parsedType;
  return {
    document: new RequestDocument(formatForReading(ctx, labelled, header, bytes, expectsRows), bytes, exchange),
  };
}

/** The parts of a body that other middleware has made plain data of. */
function partsOfParsed(data: object, ctx: CallContext, expectsRows: boolean): Awaitable<BodyParts> {
  const { exchange } = ctx;
  const { contentType, host, request } = exchange;
  const isMultipart = contentType.mediaType === MULTIPART;
  const isForm = isMultipart || contentType.mediaType === URL_ENCODED;
  const fields = isForm ? fieldsOfParsed(data, host.limits.depth) : undefined;
  const document = fields
    ? undefined
    : new RequestDocument(host.formats.bind(host.formats.fallback, "", ctx), data, exchange);
  if (!isMultipart) {
    if (fields) assertWasForm(fields, exchange);
    else assertWasNoForm(data);
    return { fields, document };
  }
  return filesOfParsed(request).then((files) => {
    const named = (fields ?? []).map(([name, text]): ParamPairs[number] => [partNameOf(name), text]);
    if (Array.isArray(files)) {
      const parts = partsOfForm({ fields: named, files }, ctx, expectsRows);
      return { ...parts, document: parts.document ?? document };
    }
    if (expectsRows || exchange.route.operation?.hasBytesField) throw files;
    exchange.files = files;
    return { fields: named, document };
  });
}

export function partsOfForm({ fields, files }: Form, ctx: CallContext, expectsRows: boolean): BodyParts {
  const { exchange } = ctx;
  const { operation, batch } = exchange.route;
  exchange.files = files;
  const documentField = batch ? undefined : (operation?.bodyField ?? operation?.rowsField);
  for (const { field, bytes } of files) {
    if (operation?.field(field)?.plan.kind === "bytes") fields.push([field, Buffer.from(bytes).toString("base64")]);
  }
  const file =
    files.find(({ field }) => documentField && operation?.field(field) === documentField) ??
    files.find(({ field }) => batch || !operation?.field(field));
  return { fields, document: expectsRows && file ? documentOfFile(file, ctx) : undefined };
}

/** Browsers label a file by what the user's machine has installed, so its name and its first bytes count too. */
function documentOfFile({ filename, contentType, bytes }: UploadedFile, ctx: CallContext): RequestDocument {
  const { formats } = ctx.exchange.host;
  const parsedType = formats.negotiation.parseContentType(contentType);
  const type = parsedType.type ?? formats.forFile(filename) ?? sniffType(ctx, bytes, true);
  return new RequestDocument(
    formatForReading(ctx, { ...parsedType, type }, contentType, bytes, true),
    bytes,
    ctx.exchange,
  );
}
