// From a form's value to an HTTP request.
import type { ExploredMessage } from "../model/explored-message.js";
import type { ValueShape } from "../model/shape.js";
import type { FormEntry, FormValue } from "./values.js";
import { NULL_VALUE, objectValue } from "./values.js";

export type MultipartPart = readonly [name: string, value: string | File];

export interface HttpCall {
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
  /** Whether `body` is the base64 of the bytes to send. */
  readonly isBase64?: boolean;
  /** In place of `body`: a file as it is, or the parts of a multipart form. */
  readonly file?: File;
  readonly form?: readonly MultipartPart[];
  /** Whether the response is a stream of events, which may never end. */
  readonly isLive?: boolean;
}

interface CallUrl {
  /** For a call that sends `rest` as its body. */
  readonly bare: string;
  /** With `rest` in the query. */
  readonly withQuery: string;
  /** The fields that are not in the path. */
  readonly rest: FormEntry[];
}

/** @param format The name of the format to ask the response in. */
export function httpCallOf(message: ExploredMessage, value: FormValue | undefined, format: string): HttpCall {
  const { method, body: bodyKey } = message;
  const entries = value?.entries ?? [];
  const headers = { "Content-Type": "application/json" };
  const field = method === "GET" ? undefined : entries.find(({ key }) => key === bodyKey);
  if (field) {
    const url = callUrlOf(
      message,
      entries.filter((entry) => entry !== field),
      format,
    ).withQuery;
    const file = field.value.files?.[0]?.[1];
    if (file) return { method, url, headers: fileHeaders(file), file };
    if (fieldShapeOf(message, field)?.kind !== "bytes") return { method, url, headers, body: field.value.json };
    const raw = { "Content-Type": "application/octet-stream" };
    return { method, url, headers: raw, body: field.value.param, isBase64: true };
  }

  const { bare, withQuery, rest } = callUrlOf(message, entries, format);
  // A query has no way to tell null from absent, nor to hold a request that is no object.
  const losesNull = entries.some((entry) => entry.value === NULL_VALUE && fieldShapeOf(message, entry)?.optional);
  if (value?.files?.length) {
    const form = (losesNull ? undefined : plainForm(rest)) ?? [["$json", objectValue(rest).json], ...value.files];
    if (method !== "GET") return { method, url: bare, headers: {}, form };
    return { method: "POST", url: bare, headers: { "X-Http-Method-Override": "GET" }, form };
  }
  const fitsQuery = !losesNull && (!value || value.entries !== undefined);
  const lacksBody = method === "GET" ? fitsQuery : bodyKey !== undefined || (method === "DELETE" && fitsQuery);
  if (lacksBody) return { method, url: withQuery, headers: {} };
  const body = value?.entries ? objectValue(rest).json : value?.json;
  if (method !== "GET") return { method, url: bare, headers, body };
  return { method: "POST", url: bare, headers: { ...headers, "X-Http-Method-Override": "GET" }, body };
}

function fileHeaders({ name, type }: File): Record<string, string> {
  const disposition = `attachment; filename*=UTF-8''${encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;
  return { "Content-Type": type || "application/octet-stream", "Content-Disposition": disposition };
}

/** A part for each field or file. Returns `undefined` for a request that only JSON can carry exactly. */
function plainForm(entries: readonly FormEntry[]): MultipartPart[] | undefined {
  const parts: MultipartPart[] = [];
  for (const { name, value } of entries) {
    const { json, param, files = [] } = value;
    const names = files.map(([each]) => JSON.stringify(each)).join();
    if (json === names) parts.push([name, files[0]![1]]);
    else if (files.length && json === `[${names}]`)
      parts.push(...files.map(([, file]) => [`${name}[]`, file] as const));
    else if (files.length || param.includes("\\")) return undefined;
    else if (value !== NULL_VALUE) parts.push([name, param]);
  }
  return parts;
}

/** The declared route that takes the most fields, or else the predefined one. */
export function callUrlOf(message: ExploredMessage, entries: FormEntry[], format: string): CallUrl {
  const { basePath, name, routes, request, fallbackFormat } = message;
  // A field named `format` would receive `?format=`, so a suffix has to choose the format.
  const hasFormat = "fields" in request && request.fields.some(({ wireName }) => /^format$/i.test(wireName));
  const choosesByPath = hasFormat && format !== fallbackFormat;
  const filled = (choosesByPath ? [] : routes).flatMap((route) => fillRoute(route.path, entries) ?? []);
  const predefined = { path: `/api/${encodeURIComponent(name)}${choosesByPath ? `.${format}` : ""}`, rest: entries };
  const { path, rest } = filled.sort((a, b) => a.rest.length - b.rest.length)[0] ?? predefined;

  const chosen = format === fallbackFormat || choosesByPath ? [] : [`format=${encodeURIComponent(format)}`];
  const params = rest.flatMap(({ name, value }) =>
    value === NULL_VALUE ? [] : [name, value.param].map(encodeURIComponent).join("="),
  );
  const url = (query: string[]) => location.origin + basePath + path + (query.length ? `?${query.join("&")}` : "");
  return { bare: url(chosen), withQuery: url([...params, ...chosen]), rest };
}

/** Returns `undefined` if a variable has no value, or one that a path might not deliver unchanged. */
function fillRoute(template: string, entries: FormEntry[]): { path: string; rest: FormEntry[] } | undefined {
  let rest = entries;
  let fits = true;
  const path = template.replace(
    /\{([^{}*]+)(\*?)\}(?=(.?))/g,
    (_, variable: string, wildcard: string, next: string) => {
      const entry = entries.find(({ name }) => name.toLowerCase() === variable.toLowerCase());
      const text = entry?.value.param ?? "";
      const segments = wildcard ? text.split("/") : [text];
      const isCut = next === "/" ? false : text.includes(next || ".");
      if (isCut || segments.some((segment) => /^\.{0,2}$/.test(segment))) fits = false;
      rest = rest.filter((other) => other !== entry);
      return segments.map(encodeURIComponent).join("/");
    },
  );
  return fits ? { path, rest } : undefined;
}

function fieldShapeOf({ request }: ExploredMessage, { key }: FormEntry): ValueShape | undefined {
  return "fields" in request ? request.fields.find((field) => field.key === key)?.shape : undefined;
}
