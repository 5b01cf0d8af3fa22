// Turns a received upload into the fields and the document from which its request is read.
import { createHash } from "node:crypto";
import { JSON_PART } from "@aerogram/contract";
import { referenceToFile } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { malformedRequest, tooManyFields } from "../call/errors.js";
import type { HostOperation } from "../registry/operation.js";
import { leafPlansOf } from "../registry/plan-traits.js";
import { type BodyParts, partsOfForm } from "./body-parts.js";
import { RequestDocument } from "./document.js";
import type { Form } from "./form.js";
import { JSON_FILE_SUFFIX, receiveUpload, type UploadPart } from "./upload.js";

/** The longest text that `asJsv` hands to `JSON.parse`, which knows nothing of the host's limits. */
const LONGEST_ESCAPED = 1024 * 1024;

/** Each file of the request becomes a reference to it, which the operation's schema reads as that file. */
export async function splitUpload(operation: HostOperation, ctx: CallContext): Promise<BodyParts> {
  const { exchange } = ctx;
  const form: Form = { fields: [], files: [] };
  const filesOfJson = new Map<string, string>();
  const parts = await receiveUpload(operation, exchange);
  const json = parts.find(([name, value]) => name === JSON_PART && typeof value === "string")?.[1] as
    | string
    | undefined;
  for (const [name, value] of parts) {
    if (typeof value === "string") {
      if (name !== JSON_PART) form.fields.push([name, isStructured(operation, name) ? asJsv(value) : value]);
    } else if (value instanceof Blob) {
      if (json && JSON_FILE_SUFFIX.test(name)) filesOfJson.set(`"${name}"`, `"${referenceToFile(value)}"`);
      else form.fields.push([name, referenceToFile(value)]);
    } else if (value.contentType === "application/json" && isStructured(operation, name)) {
      // Clients that are generated from OpenAPI send an object as a `Blob` of JSON.
      form.fields.push([name, asJsv(new TextDecoder().decode(value.bytes))]);
    } else form.files.push(value);
  }
  if (json === undefined) return partsOfForm(form, ctx, !!operation.rowsField);
  const { formats, limits } = exchange.host;
  const bytes = Buffer.from(withReferences(json, filesOfJson, limits.formFields));
  return {
    fields: form.fields,
    document: new RequestDocument(formats.bind(formats.fallback, "", ctx), bytes, exchange),
  };
}

/** A reference is longer than the name that it replaces, so their number is bounded. */
function withReferences(json: string, references: ReadonlyMap<string, string>, maxFiles: number): string {
  let count = 0;
  return json.replace(/"[^"#]*#\d+"/g, (name) => {
    if (references.has(name) && ++count > maxFiles) throw tooManyFields(maxFiles);
    return references.get(name) ?? name;
  });
}

function isStructured(operation: HostOperation, name: string): boolean {
  const plan = operation.field(name)?.plan;
  return !!plan && leafPlansOf(plan).every(({ kind }) => /^(object|record|map|array|set|tuple|unknown)$/.test(kind));
}

/** OpenAPI has objects in a form as JSON. That is JSV too, but for the escapes in its strings. */
function asJsv(text: string): string {
  if (!/^[[{]/.test(text) || !text.includes("\\")) return text;
  if (text.length > LONGEST_ESCAPED) throw malformedRequest(`JSON of this length has to be in the part ${JSON_PART}`);
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  const unescape = (literal: string) => `"${(JSON.parse(literal) as string).replaceAll('"', '""')}"`;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, unescape);
}

/** The parts as JSON, with a hash in place of each file's bytes. Ledgers store hashes of it, so it must never change. */
export async function describeUpload(parts: readonly UploadPart[]): Promise<Uint8Array> {
  const described: unknown[] = [];
  for (const [name, value] of parts) {
    if (typeof value === "string") described.push([name, value]);
    else if (value instanceof Blob) described.push([name, value.name, value.type, await hashOf(value.stream())]);
    else described.push([name, value.filename, value.contentType, await hashOf([value.bytes])]);
  }
  return Buffer.from(JSON.stringify(described));
}

async function hashOf(chunks: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}
