// A call whose schema has files. It is loaded by the first such call.
import { type Call, JSON_PART, METHOD_OVERRIDE_HEADER, type Method } from "@aerogram/contract";
import { planOf, referencedFile, toJson, withFileReferences } from "@aerogram/text";
import type { OutgoingRequest } from "../types/transport.js";
import { encodeMultipart, type FormPart } from "./multipart.js";
import { paramsOf, routeParams, tryEncode, writeCallRequest } from "./request.js";
import { routeUrl } from "./routes.js";
import type { RequestTarget } from "./target.js";

/** A file of a request, with the names and positions that lead to it on the wire. */
type PlacedFile = readonly [path: readonly string[], reference: string, file: Blob];

/** Writes a multipart form. A request that happens to hold no file is an ordinary call. */
export function writeUpload(target: RequestTarget, given: Call, method: Method): OutgoingRequest {
  const schema = withFileReferences(given.message.request);
  const call = { message: { ...given.message, name: given.message.name, request: schema }, request: given.request };
  const { message } = call;
  const { json } = target.format;
  const text = toJson(schema, call.request, json.options);
  const files = filesIn(text ? JSON.parse(text) : undefined, []);
  if (!files.length && message.body === undefined) return writeCallRequest(target, call, method);

  const headers: OutgoingRequest["headers"] = { accept: target.format.accept };
  let body: Blob | undefined;
  let url: string;
  if (message.body === undefined) {
    const plan = planOf(schema);
    const params = tryEncode(() => routeParams(target, call, plan.kind === "object" ? plan.fields : [])) ?? [];
    url = routeUrl(target, json, message, method, params, false);
    body = encodeMultipart(textParts(target, call, files) ?? jsonParts(text, files));
  } else {
    url = routeUrl(target, json, message, method, paramsOf(target, call, [message.body]));
    body = files[0]?.[2];
    if (body) headers["content-disposition"] = dispositionOf(body);
  }
  if (body) headers["content-type"] = body.type || "application/octet-stream";
  if (method === "GET") headers[METHOD_OVERRIDE_HEADER.toLowerCase()] = method;
  return { method: method === "GET" ? "POST" : method, url, headers, body };
}

function filesIn(data: unknown, path: readonly string[]): PlacedFile[] {
  const file = referencedFile(data);
  if (file) return [[path, data as string, file]];
  if (typeof data !== "object" || !data) return [];
  return Object.entries(data).flatMap(([step, part]) => filesIn(part, [...path, step]));
}

/** The form that any server reads: a part for each field, and then the files. Nothing if that would change a value. */
function textParts(target: RequestTarget, call: Call, files: readonly PlacedFile[]): FormPart[] | undefined {
  const params = tryEncode(() => paramsOf(target, call));
  const texts: FormPart[] = [];
  const attached: FormPart[] = [];
  for (const [name, text] of params ?? []) {
    const own = files.filter(([path]) => path[0] === name);
    const references = own.map(([, reference]) => reference).join();
    if (!own.length) texts.push([name, text]);
    else if (text === references || text === `[${references}]`) {
      // One item of a list could also be the value itself, so it says that it is an item.
      const partName = text !== references && isAmbiguous(call, name) ? `${name}[]` : name;
      for (const [, , file] of own) attached.push([partName, file]);
    } else return undefined;
  }
  // A host takes a backslash in what looks like JSON for an escape.
  const isMistakable = ([name, text]: FormPart) => name === JSON_PART || /^[[{].*\\/s.test(text as string);
  return attached.length === files.length && !texts.some(isMistakable) ? [...texts, ...attached] : undefined;
}

function isAmbiguous({ message }: Call, name: string): boolean {
  const plan = planOf(message.request);
  return plan.kind !== "object" || plan.fields.find((field) => field.name === name)?.plan.kind === "union";
}

/** The whole request as JSON, in which each file is the name of its part. */
function jsonParts(json: string, files: readonly PlacedFile[]): FormPart[] {
  // No text of the caller's may pass for such a name.
  const taken = new Set(json.match(/#\d+"/g));
  const names = new Map<string, string>();
  const parts: FormPart[] = [];
  let number = 0;
  for (const [path, reference, file] of files) {
    if (names.has(reference)) continue;
    while (taken.has(`#${number}"`)) number++;
    const [field, ...steps] = path.map((step) => step.replace(/["\\#[\].\p{Cc}\p{Cs}]/gu, "_"));
    const name = `${field}${steps.map((step) => `[${step}]`).join("")}#${number++}`;
    names.set(reference, name);
    parts.push([name, file]);
  }
  return [[JSON_PART, json.replace(/(?<=")[\w-]+(?=")/g, (text) => names.get(text) ?? text)], ...parts];
}

function dispositionOf({ name = "" }: Blob & Partial<File>): string {
  const escaped = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename*=UTF-8''${escaped}`;
}
