// For URLs that are not services with messages.
import { EXACT_CSV } from "@aerogram/contract";
import { type CsvOptions, csv, type Format, json, type Output, type Schema, type Writable } from "@aerogram/text";
import * as z from "zod/mini";
import { describe } from "./errors/call-errors.js";
import { Connection, type Exchange } from "./http/sender.js";
import { withDeadline } from "./http/deadline.js";
import { Session } from "./http/session.js";
import type { HttpRequest, TransportOptions } from "./types/transport.js";
import { httpUrl } from "./http/url.js";
import type { AuthOptions, CallOptions } from "./types/options.js";
import { successful, unreadable } from "./wire/response-errors.js";
import { Dialect, mediaTypeOf } from "./wire/format.js";
import { unwritable, withQuery } from "./wire/request.js";

/** The options of a request to a plain URL. */
export interface UrlOptions<Response extends Schema | undefined = undefined>
  extends Omit<CallOptions, "batch">,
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
type Sent<S, Otherwise> = string | (S extends Schema ? Writable<S> : Otherwise);
type AnyOptions = PostOptions<Schema | undefined, Schema | undefined>;

/** Gets CSV: as text, or as the values of `options.response`. */
export async function getCsvFromUrl<Response extends Schema | undefined = undefined>(
  url: string | URL,
  options: UrlOptions<Response> = {},
): Promise<Received<Response, string>> {
  return (await call(csv, url, options)) as Received<Response, string>;
}

/** Posts CSV text, or rows as CSV. Without `options.request`, the columns are the rows' own members. */
export async function postCsvToUrl<
  Request extends Schema | undefined = undefined,
  Response extends Schema | undefined = undefined,
>(
  url: string | URL,
  body: NoInfer<Sent<Request, readonly object[]>>,
  options: PostOptions<Request, Response> = {},
): Promise<Received<Response, string>> {
  const write = () => {
    const request: Schema = options.request ?? schemaOf(body as object[]);
    return csv.codec(request, { exact: true, nullAsEmpty: !options.request, ...options.textOptions }).encode(body);
  };
  const exact = typeof body !== "string" && options.textOptions?.exact !== false;
  return (await call(csv, url, options, exact ? EXACT_CSV : csv.mediaType, textOr(body, write))) as Received<
    Response,
    string
  >;
}

/** Gets JSON: parsed as it is, or as the value of `options.response`. */
export async function getJsonFromUrl<Response extends Schema | undefined = undefined>(
  url: string | URL,
  options: UrlOptions<Response> = {},
): Promise<Received<Response, unknown>> {
  return (await call(json, url, options)) as Received<Response, unknown>;
}

/** Posts JSON text, or any other value as JSON. */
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
  return (await call(json, url, options, json.mediaType, textOr(body, write))) as Received<Response, unknown>;
}

function call(
  format: Format,
  url: string | URL,
  options: AnyOptions,
  contentType?: string,
  body?: Uint8Array,
): Promise<unknown> {
  const request: HttpRequest = {
    method: body ? "POST" : "GET",
    url: withQuery(httpUrl(url).href.split("#", 1)[0]!, [], options.query),
    headers: { accept: format.mediaType, ...(contentType && { "content-type": contentType }) },
    body,
  };
  const connection = new Connection(options, new Session(options));
  const attempt = connection.begin({ signal: options.signal }, !body, false);
  const read = async (exchange: Exchange) => {
    const bytes = await (await successful(exchange, new Dialect(format))).bytes();
    try {
      return decode(format, exchange, bytes, options);
    } catch (error) {
      throw unreadable(exchange, error, bytes);
    }
  };
  return withDeadline(attempt, describe(request), (signal) => connection.send(request, attempt, signal, read));
}

function decode(format: Format, exchange: Exchange, bytes: Uint8Array, { response, textOptions }: AnyOptions): unknown {
  const label = exchange.headers.get("content-type") ?? "";
  const encoding = textOptions?.encoding ?? /charset="?([\w-]+)/i.exec(label)?.[1];
  if (response) {
    const reader: Format<CsvOptions> = mediaTypeOf(exchange) === json.mediaType ? json : format;
    return reader.codec(response, { exact: /profile="?exact/.test(label), ...textOptions, encoding }).decode(bytes);
  }
  const decoded = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  if (format !== json) return decoded;
  return decoded ? JSON.parse(decoded) : undefined;
}

function textOr(body: unknown, write: () => Uint8Array): Uint8Array {
  try {
    return typeof body === "string" ? utf8(body) : write();
  } catch (error) {
    throw unwritable("The body", error);
  }
}

function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** A column for each member that any row has, typed by its values. One of mixed or nested values is plain JSV. */
function schemaOf(rows: readonly object[]): Schema {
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
