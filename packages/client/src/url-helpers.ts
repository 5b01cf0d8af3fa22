// For URLs that are not services with messages.
import { EXACT_CSV } from "@aerogram/contract";
import {
  type CsvOptions,
  csv,
  type Format,
  json,
  type Output,
  readAsync,
  type Schema,
  type Writable,
} from "@aerogram/text";
import * as z from "zod/mini";
import { createTransport } from "#platform";
import { describeRequest } from "./errors/describe.js";
import { CredentialStore } from "./http/credentials.js";
import { withDeadline } from "./http/deadline.js";
import { withRetries } from "./http/retry.js";
import { createHttpSender, type ReceivedResponse } from "./http/sender.js";
import { mergeSettings } from "./http/settings.js";
import { parseHttpUrl } from "./http/url.js";
import type { AuthOptions, CallOptions } from "./types/options.js";
import type { OutgoingRequest, TransportOptions } from "./types/transport.js";
import { charsetOf, decodeCharset } from "./wire/charset.js";
import { ConfiguredFormat, mediaTypeOf } from "./wire/format.js";
import { toInvalidRequestError } from "./wire/request.js";
import { toInvalidResponseError, throwIfHttpError } from "./wire/response-errors.js";
import { withQuery } from "./wire/routes.js";

/** The options of a request to a plain URL. */
export interface UrlOptions<Response extends Schema | undefined = undefined>
  extends Omit<CallOptions, "batch" | "idempotencyKey">,
    TransportOptions,
    Pick<AuthOptions, "userName" | "password" | "bearerToken"> {
  /** Reads and validates the response: `z.array(Row)` for the rows of a CSV file. */
  response?: Response;
  /** How values are written and read. */
  textOptions?: CsvOptions;
}

/** The options of a POST to a plain URL. */
export interface PostOptions<
  Request extends Schema | undefined = undefined,
  Response extends Schema | undefined = undefined,
> extends UrlOptions<Response> {
  /** The schema that the body is written by. */
  request?: Request;
}

type Received<S, Otherwise> = S extends Schema ? Output<S> : Otherwise;
type Sent<S, Otherwise> = string | Blob | (S extends Schema ? Writable<S> : Otherwise);
type AnyOptions = PostOptions<Schema | undefined, Schema | undefined>;

/** Gets CSV: as text, or as the values of `options.response`. */
export async function getCsvFromUrl<Response extends Schema | undefined = undefined>(
  url: string | URL,
  options: UrlOptions<Response> = {},
): Promise<Received<Response, string>> {
  return (await requestUrl(csv, url, options)) as Received<Response, string>;
}

/** Posts CSV text or a file as it is, or rows as CSV. Without `options.request`, the columns are the rows' own fields. */
export async function postCsvToUrl<
  Request extends Schema | undefined = undefined,
  Response extends Schema | undefined = undefined,
>(
  url: string | URL,
  body: NoInfer<Sent<Request, readonly object[]>>,
  options: PostOptions<Request, Response> = {},
): Promise<Received<Response, string>> {
  const write = () => {
    const request: Schema = options.request ?? inferRowsSchema(body as object[]);
    return csv.codec(request, { exact: true, nullAsEmpty: !options.request, ...options.textOptions }).encode(body);
  };
  const exact = !isWritten(body) && options.textOptions?.exact !== false;
  return (await requestUrl(
    csv,
    url,
    options,
    exact ? EXACT_CSV : csv.mediaType,
    encodeTextOr(body, write),
  )) as Received<Response, string>;
}

/** Gets JSON: parsed as it is, or as the value of `options.response`. */
export async function getJsonFromUrl<Response extends Schema | undefined = undefined>(
  url: string | URL,
  options: UrlOptions<Response> = {},
): Promise<Received<Response, unknown>> {
  return (await requestUrl(json, url, options)) as Received<Response, unknown>;
}

/** Posts JSON text or a file as it is, or any other value as JSON. */
export async function postJsonToUrl<
  Request extends Schema | undefined = undefined,
  Response extends Schema | undefined = undefined,
>(
  url: string | URL,
  body: NoInfer<Sent<Request, unknown>>,
  options: PostOptions<Request, Response> = {},
): Promise<Received<Response, unknown>> {
  const request: Schema | undefined = options.request;
  const write = () => (request ? json.codec(request, options.textOptions).encode(body) : utf8(JSON.stringify(body)));
  return (await requestUrl(json, url, options, json.mediaType, encodeTextOr(body, write))) as Received<
    Response,
    unknown
  >;
}

function requestUrl(
  format: Format,
  url: string | URL,
  options: AnyOptions,
  contentType?: string,
  body?: Uint8Array | Blob,
): Promise<unknown> {
  const request: OutgoingRequest = {
    method: body ? "POST" : "GET",
    url: withQuery(parseHttpUrl(url).href.split("#", 1)[0]!, options.query),
    headers: { accept: format.mediaType, ...(contentType && { "content-type": contentType }) },
    body,
  };
  const store = new CredentialStore(options);
  const sendHttp = createHttpSender(createTransport(options), options, store);
  const { signal, onUploadProgress, timeoutMs = body instanceof Blob ? Infinity : undefined } = options;
  const settings = mergeSettings(options, store, { signal, onUploadProgress, timeoutMs }, !body, false);
  const read = async (received: ReceivedResponse) => {
    const bytes = await (await throwIfHttpError(received, { format: new ConfiguredFormat(format) })).bytes();
    try {
      return await readAsync(() => decodeBody(format, received, bytes, options));
    } catch (error) {
      throw toInvalidResponseError(received, error, bytes);
    }
  };
  return withDeadline(settings, describeRequest(request), (deadline) =>
    withRetries(store, settings, deadline, (current) => sendHttp(request, current, deadline.signal).then(read)),
  );
}

function decodeBody(
  format: Format,
  received: ReceivedResponse,
  bytes: Uint8Array,
  { response, textOptions }: AnyOptions,
): unknown {
  const label = received.headers.get("content-type") ?? "";
  // Without a label, the encoding of CSV is detected.
  const encoding =
    textOptions?.encoding ?? charsetOf(received) ?? (/charset="?utf-?8/i.test(label) ? "utf-8" : undefined);
  if (response) {
    const reader: Format<CsvOptions> = mediaTypeOf(received) === json.mediaType ? json : format;
    return reader.codec(response, { exact: /profile="?exact/.test(label), ...textOptions, encoding }).decode(bytes);
  }
  const decoded = decodeCharset(bytes, encoding ?? "utf-8");
  if (format !== json) return decoded;
  return decoded ? JSON.parse(decoded) : undefined;
}

/** Whether a body is a document already, and no value to write. */
function isWritten(body: unknown): body is string | Blob {
  return typeof body === "string" || body instanceof Blob;
}

function encodeTextOr(body: unknown, write: () => Uint8Array): Uint8Array | Blob {
  try {
    if (!isWritten(body)) return write();
    return typeof body === "string" ? utf8(body) : body;
  } catch (error) {
    throw toInvalidRequestError("The body", error);
  }
}

function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** A column for each field that any row has, typed by its values. One of mixed or nested values is plain JSV. */
function inferRowsSchema(rows: readonly object[]): Schema {
  const kinds = new Map<string, Set<string>>();
  for (const row of rows) {
    for (const [key, value] of Object.entries(row)) {
      if (!kinds.has(key)) kinds.set(key, new Set());
      if (value != null) kinds.get(key)!.add(value instanceof Date ? "date" : typeof value);
    }
  }
  const scalars: Record<string, Schema> = { string: z.string(), date: z.date(), bigint: z.bigint() };
  const columns = Array.from(kinds, ([key, found]) => [key, z.nullish(scalars[[...found].join()] ?? z.unknown())]);
  return z.array(z.object(Object.fromEntries(columns)));
}
